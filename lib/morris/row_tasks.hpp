// The rows of X̄, exact or cut off, as tasks: so they run in parallel, are kept in checkpoints, and
// are shared among machines. Also what a few rows say about the size of all.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "runtime/context.hpp"
#include "zform/effort.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

struct FoundRow {
  enum class End { not_reached, row, witness, given_up };

  End end = End::not_reached;
  /// The row, or a y that refutes the P-property.
  RationalVector vector = {};
  Effort effort = {};
};

/// What a row takes in memory and in a certificate, roughly.
double stored_bits(const RationalVector& row);

struct RowTasks {
  /// Shown as progress.
  std::string name;
  /// Whatever the rows depend on beside A.
  std::string variant;
  std::function<FoundRow(std::size_t)> find;
  /// Is told of each row, found or loaded, from any thread. False spares the later rows.
  std::function<bool(const RationalVector&)> goes_on;
};

/// Fills in the rows that are not reached yet, at least up to the first that ends otherwise than in
/// a row. Sparse rows go in batches.
void run_rows(const Context& context, const BlockMatrix& a, const RowTasks& tasks,
              std::vector<FoundRow>& rows);

/// Finds rows that are spread over all. After each, `goes_on` gets an estimate of the sum of `size`
/// over all rows, which leaves out the two largest: a few long rows are common. False if that or a
/// row has ended the sampling.
bool sample_rows(const std::function<FoundRow(std::size_t)>& find,
                 const std::function<double(const RationalVector&)>& size,
                 const std::function<bool(double)>& goes_on, std::vector<FoundRow>& rows);

}  // namespace zform::detail
