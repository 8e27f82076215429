// Chooses the writer for a format.
#include <algorithm>
#include <numeric>

#include "io/matrix/formats.hpp"
#include "io/mdp/formats.hpp"
#include "zform/error.hpp"

namespace zform {
namespace {

std::vector<std::string> with_loss_of_objective(const Mdp& mdp, std::vector<std::string> warnings) {
  if (mdp.objective) {
    warnings.emplace_back(
        "the file holds no objective, so ask for it again as you read it; only DRN "
        "holds the labels for that");
  }
  return warnings;
}

}  // namespace

std::vector<std::string> write_problem(std::ostream& out, const Problem& problem, Format format) {
  detail::check_problem(problem);
  if (format == Format::matrix_market) return detail::write_matrix_market(out, problem);
  if (format == Format::cassandra || format == Format::drn) {
    throw Error(std::string(format_name(format)),
                "this format holds an MDP, not a matrix; write blk or mtx, or the equivalent MDP");
  }
  if (format != Format::blk) {
    throw Error(std::string(format_name(format)),
                "this format is only read; write blk or mtx, or for an MDP cassandra or drn");
  }
  detail::write_blk(out, problem, detail::BlkLayout::automatic);
  return {};
}

std::vector<std::string> write_mdp(std::ostream& out, const Mdp& mdp, Format format) {
  return write_mdp(out, mdp, format, {{"init", {0}}});
}

std::vector<std::string> write_mdp(std::ostream& out, const Mdp& mdp, Format format,
                                   const Labels& labels) {
  if (format != Format::cassandra && format != Format::drn)
    return write_problem(out, to_problem(mdp), format);
  const Mdp plain = PackedMdp(mdp).unpacked();
  return with_loss_of_objective(mdp, format == Format::drn
                                         ? detail::write_drn(out, plain, labels)
                                         : detail::write_cassandra(out, plain, false));
}

std::vector<std::string> write_sparse(std::ostream& out, const RationalMatrix& rows,
                                      const std::vector<std::size_t>& block_sizes, Format format) {
  if (format != Format::blk && format != Format::matrix_market) {
    throw Error(std::string(format_name(format)), "a sparse matrix is written as blk or mtx");
  }
  const std::vector<std::size_t> sizes =
      block_sizes.empty() ? std::vector<std::size_t>(rows.size(), 1) : block_sizes;
  const std::size_t n = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
  const auto fits = [n](const RationalVector& row) { return row.size() == n; };
  if (rows.empty() || rows.size() != sizes.size() || !std::all_of(rows.begin(), rows.end(), fits)) {
    throw Error("rows", "there must be one for each block, with an entry for each column");
  }
  if (format == Format::matrix_market) return detail::write_matrix_market(out, rows, block_sizes);
  detail::write_blk(out, rows, sizes);
  return {};
}

std::vector<std::string> write_pomdp(std::ostream& out, const Mdp& mdp) {
  return with_loss_of_objective(mdp, detail::write_cassandra(out, PackedMdp(mdp).unpacked(), true));
}

}  // namespace zform
