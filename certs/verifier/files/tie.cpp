// Which format a file has, and whether a certificate is about the matrix or the LCP in it.
#include <algorithm>

#include "files.hpp"
#include "lcp/variables.hpp"

namespace zform::verifier {
namespace {

Format detected(const Options& options) {
  std::string head = lowered(options.problem.value().substr(0, 100));
  head.erase(0, head.find_first_not_of(" \t\r\n\xEF\xBB\xBF"));
  if (head.starts_with('%')) return Format::matrix_market;
  if (head.starts_with('@') || head.starts_with("//")) return Format::drn;
  const std::string name = lowered(options.problem_name);
  const bool tra =
      name.ends_with(".tra") || name.ends_with(".tra.gz") || head.starts_with("# transitions (");
  return tra ? Format::tra : Format::blk;
}

// The LCP of a matrix from a file. A square M has been read as (I, M), and a tall one by its rows.
Problem with_q(const MatrixFile& file, std::string_view text) {
  const Matrix& a = file.problem.a;
  const Indices columns = columns_of_w(a);
  std::vector<Column> rows;
  Indices sizes;
  for (size_t j = 0; j < a.m(); ++j) {
    WELL_FORMED((file.tall() || a.size(j) == 2) && a.columns[a.start[j]] == make_column({{j, 1}}) &&
                    file.problem.costs.empty() && !file.problem.reversed[j],
                "only a square or tall matrix without costs has a q");
    sizes.push_back(a.size(j) - 1);
  }
  for (const size_t c : columns) rows.push_back(a.columns[c]);
  if (!file.tall()) rows = transposed(rows, a.m());
  const auto q = within([&] { return read_q(text, columns.size()); }, "the file of q");
  return lcp_problem(std::move(rows), sizes, q);
}

}  // namespace

bool is_tra(const Options& options) {
  return detected(options) == Format::tra;
}

Format format_of(const Options& options) {
  const Format format = detected(options);
  WELL_FORMED(format == Format::tra || (!options.labels && options.rewards.empty()),
              "only a .tra file has files of labels and rewards");
  WELL_FORMED(format <= Format::matrix_market || !options.q, "a model has no q");
  WELL_FORMED(format <= Format::matrix_market || options.blocks.empty(),
              "a model has no blocks to give");
  return format;
}

void require_same_problem(const Problem& stated, const Problem& given) {
  REQUIRE(stated.a.start == given.a.start, kAnother, "the block sizes differ");
  for (size_t c = 0; c < stated.a.n(); ++c) {
    REQUIRE(stated.a.columns[c] == given.a.columns[c], kAnother, "column (", stated.a.name(c),
            ") differs");
  }
  REQUIRE(stated.costs == given.costs, kAnother, "the costs differ");
  REQUIRE(stated.reversed == given.reversed, kAnother, "the reversed blocks differ");
}

MatrixFile read_matrix_file(const Matrix& stated, const Options& options, Report& report) {
  const auto read = [&] {
    return format_of(options) == Format::blk ? read_blk(*options.problem, stated)
                                             : read_matrix_market(*options.problem, stated, report);
  };
  const bool known = detected(options) != Format::blk || options.problem_name.empty() ||
                     lowered(options.problem_name).find(".blk") != std::string::npos;
  MatrixFile file = within(
      read, "the problem file",
      known ? ""
            : ", taken for .blk as it is no Matrix Market, DRN or .tra (zform convert can help)");
  WELL_FORMED(file.tall() || options.blocks.empty(), "blocks are given only for a tall matrix");
  if (!file.tall()) return file;
  std::string sizes;
  for (size_t j = 0; j < stated.m(); ++j) sizes += words(j > 0 ? "," : "", stated.size(j) - 1);
  REQUIRE(options.blocks.empty() || options.blocks == sizes, kAnother, "its blocks are ",
          excerpt(sizes));
  report.choices["blocks"] = "the rows fall into blocks of " + sizes;
  return file;
}

Subject tie_problem(const Replay& replay, const Options& options, Report& report) {
  const Problem& stated = replay.problem;
  if (format_of(options) >= Format::drn) return tie_discounted(stated, options, report);
  const MatrixFile file = read_matrix_file(stated.a, options, report);
  const Problem lcp = options.q ? with_q(file, options.q->text) : Problem();
  const bool as_lcp = options.q && !stated.costs.empty();
  // A square M with costs is the LCP of its transpose.
  REQUIRE(as_lcp || !replay.lcp || file.shape == MatrixFile::Shape::blocks, kAnother,
          "an LCP needs its q too");
  if (replay.lcp && !as_lcp)
    report.subject = ", whose block j has e_j and then rows of M as its columns";
  require_same_problem(stated, as_lcp ? lcp : file.problem);
  if (file.tall() && !as_lcp) report.subject = "; block j is e_j and the file's rows of block j";
  if (options.q && !as_lcp)
    report.choices["q"] = file.tall() ? "plays no part" : "plays no part, and A = (I, M)";
  return {as_lcp ? Subject::Kind::lcp : Subject::Kind::matrix};
}

}  // namespace zform::verifier
