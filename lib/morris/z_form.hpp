// The rows of X̄, for the questions that build on them.
#pragma once

#include <cstddef>
#include <vector>

#include "certificate/claim.hpp"
#include "complementarity/fast_path.hpp"
#include "runtime/context.hpp"
#include "zform/z_form.hpp"

namespace zform::detail {

/// `z_form` without the certificate: yes or no, or it throws Undecided.
ZFormResult z_form_rows(const Context& context, const BlockMatrix& a);

/// The `z-form` or the `not-p` claim of such a result.
Record z_form_claim(const ZFormResult& form);

/// The system whose solution is row i of X̄.
class RowSystem {
 public:
  RowSystem(const BlockMatrix& a, std::size_t i);
  RowSystem(const RowSystem&) = delete;
  RowSystem& operator=(const RowSystem&) = delete;

  [[nodiscard]] const System& get() const { return system_; }

 private:
  std::vector<mpq_class> costs_;
  std::vector<bool> reversed_;
  System system_;
};

/// Rows are swept in batches of this many. It is fixed, so that guesses do not vary with threads.
constexpr std::size_t kSweptRows = 48;

/// Whether guessing many rows at once is likely to beat a factorisation for each.
bool sweeps_pay(const ScaledMatrix<double>& a);

/// Where a named rule starts. Throws Error if the options do not fit the matrix.
Basis stated_start(const Context& context, const BlockMatrix& a);

}  // namespace zform::detail
