// The P-property: the determinants of all bases of A have one nonzero sign. For A = (I, M) it says
// that M is a P-matrix. docs/p-property.md describes the methods and their limits.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/options.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"
#include "zform/witness.hpp"

namespace zform {

/// `name_of(argument)`, such as "z-pattern".
ZFORM_API std::string_view argument_name(Argument argument);
/// A phrase that can follow "because".
ZFORM_API std::string_view describe(Argument argument);

/// The work that an undecided test has left.
struct Remaining {
  /// The bases of the components that are still open.
  mpz_class bases;
  /// A rough time for enumerating them on the question's threads. It may be infinite.
  double seconds = 0;
  /// What was established or tried on the way, a sentence each.
  std::vector<std::string> known = {};
};

struct PResult {
  Verdict p_property = Verdict::undecided;
  Argument argument = Argument::none;
  /// Set if the answer is no.
  std::optional<Witness> witness;
  /// Set if the answer is undecided.
  std::optional<Remaining> remaining;
  /// Why it is undecided, and the option that goes on.
  std::string reason;
  /// One claim: `hidden-k`, `p-property` or `not-p`.
  Certificate certificate;
};

/// Decides the P-property, which is co-NP-complete. Cheap proofs and refutations come first, at
/// sparse cost or some tens of dense floating-point factorisations. The bases are then enumerated,
/// at about a nanosecond each, if that should take at most a minute or `options.time_limit`;
/// otherwise the result is undecided. Method::enumerate enumerates at once, however long it takes.
/// To replay over 2²⁸ bases, the verifier needs a larger `verifier::Options::budget`.
/// Throws Error if the options do not fit.
ZFORM_API PResult test_p_property(const Problem& problem, const Options& options = {});

struct PositiveVectorResult {
  /// Yes: `y` and `product` are set. No: `witness` is; a matrix without the P-property may have a
  /// positive vector in its row space all the same.
  Verdict found = Verdict::undecided;
  RationalVector y;
  /// yᵀA, which is at least 1, and equals 1 somewhere in each block.
  RationalVector product;
  std::optional<Witness> witness;
  /// Why it is undecided.
  std::string reason;
  /// One claim: `not-p`, or `sign-preserving` for all blocks at once.
  Certificate certificate;

  /// Whether `y` is set.
  explicit operator bool() const { return found == Verdict::yes; }
};

/// Finds a positive vector in the row space of A, which the P-property guarantees. It solves one
/// complementarity problem. Throws Error if the options do not fit.
ZFORM_API PositiveVectorResult positive_row_vector(const Problem& problem,
                                                   const Options& options = {});

}  // namespace zform
