#include "p_property/cheap_proofs.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "matrix/reductions.hpp"
#include "p_property/arguments.hpp"

namespace zform::detail {

Record p_method(std::string method) {
  return Record{}.with("method", std::move(method));
}

Record to_claim(PProof proof) {
  const bool hidden_k =
      proof.argument == Argument::z_pattern || proof.argument == Argument::hidden_k;
  Record record = claim(hidden_k ? "hidden-k" : "p-property");
  std::vector<Field>& keys = proof.method.fields;
  std::move(keys.begin() + (hidden_k ? 1 : 0), keys.end(), std::back_inserter(record.fields));
  return record;
}

bool is_sizeable_square(const BlockMatrix& a) {
  return a.rows() > 40 && has_diagonal_first_basis(a);
}

std::optional<Record> cheap_proof(const Context& context, const BlockMatrix& a) {
  constexpr double kModerateWork = 2e7;
  auto proof = prove_dominant(context, a, Patience::brief);
  const bool definite_first = !proof && is_sizeable_square(a);
  if (definite_first) proof = prove_definite(context, a, Patience::brief);
  if (!proof && dense_work(a) <= kModerateWork) proof = prove_hidden_k(context, a);
  if (!proof && !definite_first) proof = prove_definite(context, a, Patience::brief);
  if (!proof) return std::nullopt;
  return to_claim(std::move(*proof));
}

std::optional<RationalVector> cheap_refutation(const Context& context, const BlockMatrix& a) {
  auto found = refute_sparsely(context, a);
  if (!found) found = refute_by_search(context, a, Patience::brief);
  if (!found) return std::nullopt;
  return std::move(found->y);
}

}  // namespace zform::detail
