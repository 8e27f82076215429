// The right-hand side of a system, with its digits in the bases that lifting has asked for.
#pragma once

#include <map>
#include <mutex>
#include <vector>

#include "base/integers.hpp"
#include "exact/residue_system.hpp"

namespace zform::detail {

/// Cutting long entries into digits costs about as much as the lifting itself, so systems that
/// share their right-hand side, on any threads, share this. The entries must outlive it.
class RightSide {
 public:
  RightSide(const Integers& entries) : entries_(entries) {}

  [[nodiscard]] const Integers& entries() const { return entries_; }
  /// For each prime of P and then of Q: the residues of the digits in base P, a row for each digit.
  [[nodiscard]] const std::vector<ResidueMatrix>& digits(const ResidueSystem& p,
                                                         const ResidueSystem& q,
                                                         unsigned word_bits) const;

 private:
  const Integers& entries_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<mpz_class, mpz_class>, std::vector<ResidueMatrix>> digits_;
};

}  // namespace zform::detail
