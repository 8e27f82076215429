// Which format a file has, and whether a certificate is about the matrix or the LCP in it.
#include <algorithm>

#include "files.hpp"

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

// The LCP w = q + Mz is the problem of (I, Mᵀ) with the costs (0, q), and z = −v.
Problem lcp_problem(const Problem& given, const std::vector<mpq_class>& q) {
  const Matrix& a = given.a;
  Problem lcp{{}, {}, std::vector<bool>(a.m())};
  std::vector<Terms> rows(a.m());
  for (size_t j = 0; j < a.m(); ++j) {
    WELL_FORMED(a.size(j) == 2 && a.columns[2 * j] == make_column({{j, 1}}) &&
                    given.costs.empty() && !given.reversed[j],
                "only a square matrix without costs has a q");
    for (const auto& [i, value] : terms_of(a.columns[2 * j + 1])) rows[i].emplace_back(j, value);
    lcp.costs.insert(lcp.costs.end(), {0, q[j]});
  }
  std::vector<Column> columns(a.m());
  std::ranges::transform(rows, columns.begin(), make_column);
  lcp.a = beside_identity(std::move(columns));
  return lcp;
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

Problem read_matrix_file(const Matrix& stated, const Options& options, Report& report) {
  const auto read = [&] {
    return format_of(options) == Format::blk ? read_blk(*options.problem)
                                             : read_matrix_market(*options.problem, stated, report);
  };
  return within(read, "the problem file");
}

Subject tie_problem(const Problem& stated, const Options& options, Report& report) {
  if (format_of(options) >= Format::drn) return tie_discounted(stated, options, report);
  Problem given = read_matrix_file(stated.a, options, report);
  Subject subject;
  report.subject =
      words("A is ", stated.a.m(), " × ", stated.a.n(), ", as stated in the problem file");
  if (const auto& q = options.q) {
    Problem lcp =
        lcp_problem(given, within([&] { return read_q(q->text, given.a.m()); }, "the file of q"));
    if (stated.costs.empty()) {
      report.subject += "; A = (I, M), and q plays no part";
    } else {
      report.subject = words("the LCP w = q + Mz of order ", stated.a.m(),
                             ", as stated in the problem file; A = (I, Mᵀ)");
      subject.kind = Subject::Kind::lcp;
      given = std::move(lcp);
    }
  }
  require_same_problem(stated, given);
  return subject;
}

}  // namespace zform::verifier
