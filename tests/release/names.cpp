// Every public name of the release d0fc99f, used as a program of that time would use it.
// NEVER EDIT THIS FILE: if it fails, mend the library. CI checks its checksum.
//
// Each header is included just before its names are used, so that no later one can stand in for it.
// The library may grow: by members at the end of an aggregate, enumerators, and overloads.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace {

using Indices = std::vector<std::size_t>;
using Words = std::vector<std::string>;

// Whether these are the first members of the aggregate, in this order and with none between.
template <class Whole, class... Members>
bool begins_with(const Whole& whole, const Members&... members) {
  static_assert(std::is_aggregate_v<Whole>);
  [[maybe_unused]] const Whole by_position{members...};
  std::size_t end = 0;
  const auto follows = [&](const void* member, std::size_t size, std::size_t alignment) {
    const std::size_t start = (end + alignment - 1) / alignment * alignment;
    end = start + size;
    return member == reinterpret_cast<const char*>(&whole) + start;
  };
  return (follows(&members, sizeof(Members), alignof(Members)) && ...);
}

template <class... Enumerators>
constexpr bool rise(Enumerators... enumerators) {
  const std::array list{enumerators...};
  return std::adjacent_find(list.begin(), list.end(), std::greater_equal()) == list.end();
}

template <class Write>
std::string written(const Write& write) {
  std::ostringstream out;
  write(out);
  return out.str();
}

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

class Release : public testing::Test {
 protected:
  void SetUp() override {
    std::string pattern = testing::TempDir() + "zform-release-XXXXXX";
    ASSERT_NE(mkdtemp(pattern.data()), nullptr);
    folder = pattern;
  }
  void TearDown() override { std::filesystem::remove_all(folder); }

  [[nodiscard]] std::filesystem::path file(const char* name, const char* text) const {
    std::ofstream(folder / name) << text;
    return folder / name;
  }

  std::filesystem::path folder;
};

}  // namespace

#include "zform/export.hpp"

ZFORM_API int marked_for_export();

#include "zform/error.hpp"

using namespace zform;

TEST_F(Release, Error) {
  const Error error("m.blk:4", "too short");
  const std::runtime_error& base = error;
  EXPECT_STREQ(base.what(), "m.blk:4: too short");
  EXPECT_EQ(error.place(), "m.blk:4");
  EXPECT_EQ(error.cause(), "too short");
}

#include "zform/rational.hpp"

using Numbers = std::vector<mpq_class>;
static_assert(std::is_same_v<RationalMatrix, std::vector<RationalVector>>);
static_assert(std::is_same_v<Rows, std::vector<Numbers>>);

TEST_F(Release, Rational) {
  const RationalVector v({2, -6}, 4);
  EXPECT_EQ(RationalVector().size(), 0U);
  EXPECT_EQ(v.numerators(), (std::vector<mpz_class>{2, -6}));
  EXPECT_EQ(v.denominator(), 4);
  EXPECT_EQ(v[1], mpq_class(-3, 2));
  EXPECT_EQ(v.entries(), (Numbers{{1, 2}, {-3, 2}}));
  EXPECT_EQ(v.reduced().denominator(), 2);
  EXPECT_TRUE(v == RationalVector(v.entries()));
  EXPECT_THROW(RationalVector({1}, 0), Error);
}

#include "zform/problem.hpp"

static_assert(std::is_same_v<SparseColumn, std::vector<Entry>>);
static_assert(std::is_same_v<Basis, Indices>);

namespace {

// Example 1 of the paper, for which d = 33/70.
const Problem kExample{BlockMatrix::from_rows(
    {2, 2, 2}, {{4, 4, -1, -3, -2, -1}, {-2, -1, 4, 4, -1, -1}, {-1, -2, -1, 0, 4, 4}})};
// The determinant of M is −3.
const Problem kNotP{BlockMatrix::from_square({{1, 2}, {2, 1}})};
// A P-matrix that is not hidden K.
const Problem kCyclic{BlockMatrix::from_square({{1, 2, 0}, {0, 1, 2}, {2, 0, 1}})};
// The LCP with M = (2 1; 0 3) and q = (1, −6), which z = −v = (0, 2) solves.
const Problem kSolvable{BlockMatrix::from_square({{2, 0}, {1, 3}}), {0, 1, 0, -6}};
const RationalVector kV({0, -2}, 1);

}  // namespace

TEST_F(Release, Problem) {
  const Entry entry{1, 5};
  EXPECT_TRUE(begins_with(entry, entry.row, entry.value));
  const BlockMatrix a = BlockMatrix::from_columns({1, 2}, {{{0, 1}}, {entry}, {{0, 2}, {1, 3}}});
  EXPECT_TRUE(a == BlockMatrix::from_rows({1, 2}, {{1, 0, 2}, {0, 5, 3}}));
  EXPECT_EQ((Indices{a.rows(), a.columns(), a.nonzeros()}), (Indices{2, 3, 4}));
  EXPECT_EQ((Indices{a.block_size(1), a.block_start(1)}), (Indices{2, 1}));
  EXPECT_EQ(a.block_sizes(), (Indices{1, 2}));
  EXPECT_EQ(a.at(0, 2), 2);
  EXPECT_TRUE(a.column(1).at(0) == entry);
  EXPECT_EQ((RationalVector({1, 1}, 1) * a).entries(), (Numbers{1, 5, 5}));

  const Problem problem{a, {1, 2, 3}, {false, false}};
  EXPECT_TRUE(begins_with(problem, problem.matrix, problem.costs, problem.reversed));
  EXPECT_TRUE((problem == Problem{a, {1, 2, 3}}));
}

#include "zform/certificate.hpp"

TEST_F(Release, EmptyCertificate) {
  const Certificate none;
  EXPECT_TRUE(none.empty());
  EXPECT_THROW(static_cast<void>(none.json()), Error);
}

#include "zform/options.hpp"

static_assert(rise(Verdict::yes, Verdict::no, Verdict::undecided));
static_assert(rise(Proof::automatic, Proof::explicit_duals, Proof::compact, Proof::bounds));
static_assert(rise(Rule::automatic, Rule::dantzig, Rule::howard, Rule::strategy, Rule::least_index,
                   Rule::lemke));
static_assert(rise(Method::automatic, Method::enumerate));

TEST_F(Release, Options) {
  const Progress progress{"rows", 1, 2};
  EXPECT_TRUE(begins_with(progress, progress.step, progress.done, progress.total));
  const Pivot pivot{1, 2, std::nullopt};
  EXPECT_TRUE(begins_with(pivot, pivot.round, pivot.entering, pivot.leaving));

  const Options given{2,
                      Proof::bounds,
                      {1, 10},
                      std::chrono::duration<double>(1.5),
                      std::stop_source().get_token(),
                      [](const Progress&) {},
                      Rule::lemke,
                      Basis{1},
                      Numbers{1},
                      [](const Pivot&) {},
                      Method::enumerate,
                      folder,
                      [](TaskBatch&) {}};
  EXPECT_TRUE(begins_with(given, given.threads, given.proof, given.tolerance, given.time_limit,
                          given.stop, given.on_progress, given.rule, given.start, given.covering,
                          given.on_pivot, given.method, given.checkpoint, given.distribute));
  const Options plain;
  EXPECT_EQ(plain.threads, 0U);
  EXPECT_EQ(plain.tolerance, mpq_class(1, 1000000));
  EXPECT_EQ(plain.proof, Proof::automatic);
  EXPECT_EQ(plain.rule, Rule::automatic);
  EXPECT_EQ(plain.method, Method::automatic);
}

#include "zform/witness.hpp"

TEST_F(Release, Witness) {
  const Minor singular{{0, 1}, 0};
  EXPECT_TRUE(begins_with(singular, singular.basis, singular.determinant));
  const Witness witness{kV, {singular}};
  EXPECT_TRUE(begins_with(witness, witness.y, witness.minors));
}

#include "zform/rational_lu.hpp"

TEST_F(Release, RationalLu) {
  RationalLu lu(Rows{{2, 1}, {0, 3}});
  EXPECT_EQ(lu.size(), 2U);
  EXPECT_EQ(lu.solve({{3, 3}, 1}), RationalVector({1, 1}, 1));
  EXPECT_EQ(lu.solve_transposed({{2, 4}, 1}), RationalVector({1, 1}, 1));
  EXPECT_FALSE(lu.left_null_vector());
  RationalLu copy(lu);
  lu.replace_column(1, {{0, 4}});
  EXPECT_TRUE(lu.singular());
  lu = copy;
  EXPECT_EQ(lu.determinant(), 6);
  copy = RationalLu(kExample.matrix, {0, 0, 0});
  EXPECT_EQ(RationalLu(std::move(copy)).determinant(), 39);
}

#include "zform/tasks.hpp"

namespace {

// A program may stand in for a batch, so no pure virtual function can be added.
class OneTask : public TaskBatch {
 public:
  [[nodiscard]] const std::string& key() const override { return text_; }
  [[nodiscard]] std::size_t count() const override { return 1; }
  [[nodiscard]] bool finished(std::size_t /*task*/) const override { return complete(); }
  [[nodiscard]] bool complete() const override { return !text_.empty(); }
  std::optional<std::size_t> next() override { return std::nullopt; }
  void compute(std::size_t /*task*/) override {}
  [[nodiscard]] std::string result(std::size_t /*task*/) const override { return text_; }
  void accept(std::size_t /*task*/, std::string_view result) override { text_ = result; }
  void check() const override {}

 private:
  std::string text_;
};

}  // namespace

TEST_F(Release, Tasks) {
  const std::unique_ptr<TaskBatch> batch = std::make_unique<OneTask>();
  batch->accept(0, "done");
  EXPECT_TRUE(batch->complete());
  reserve_checkpoint(folder / "kept", kExample.matrix);
  EXPECT_THROW(reserve_checkpoint(folder / "kept", kNotP.matrix), Error);
}

#include "zform/z_form.hpp"

static_assert(rise(Effort::Rung::doubles, Effort::Rung::multiprecision, Effort::Rung::exact));

TEST_F(Release, ZForm) {
  const ZFormResult form = z_form(kExample);
  EXPECT_TRUE(begins_with(form, form.found, form.x_bar, form.bases, form.efforts, form.witness,
                          form.reason, form.certificate));
  ASSERT_EQ(form.found, Verdict::yes);
  EXPECT_EQ(form.x_bar.at(0).entries(), (Numbers{{1, 3}, {1, 9}, {1, 9}}));
  const Effort& effort = form.efforts.at(2);
  EXPECT_TRUE(begins_with(effort, effort.rung, effort.pivots));
  const RationalMatrix product = multiply(form.x_bar, kExample.matrix);
  EXPECT_EQ(product.at(0).entries(), (Numbers{1, 1, 0, {-5, 9}, {-1, 3}, 0}));
  EXPECT_EQ(multiply(form.x_bar, kExample.matrix, {.threads = 1}), product);
  EXPECT_EQ(z_form(kExample, {.time_limit = std::chrono::seconds(0)}).found, Verdict::undecided);
}

TEST_F(Release, Certificate) {
  Certificate certificate;
  certificate.append(z_form(kExample).certificate);
  EXPECT_EQ(certificate.kinds(), Words{"z-form"});
  EXPECT_EQ(written([&](std::ostream& out) { certificate.write(out); }), certificate.json());
  certificate.save(folder / "c.json");
  EXPECT_EQ(std::filesystem::file_size(folder / "c.json"), certificate.json().size());
}

TEST_F(Release, TaskBatch) {
  std::map<std::pair<std::string, std::size_t>, std::string> results;
  const auto compute = [&](TaskBatch& batch) {
    while (const std::optional<std::size_t> task = batch.next()) {
      batch.check();
      batch.compute(*task);
      EXPECT_TRUE(batch.finished(*task));
      results[{batch.key(), *task}] = batch.result(*task);
    }
  };
  const auto accept = [&](TaskBatch& batch) {
    for (std::size_t task = 0; task < batch.count(); ++task) {
      batch.accept(task, results.at({batch.key(), task}));
    }
    EXPECT_TRUE(batch.complete());
  };
  const ZFormResult first = z_form(kExample, {.distribute = compute});
  EXPECT_FALSE(results.empty());
  EXPECT_EQ(z_form(kExample, {.distribute = accept}).x_bar, first.x_bar);
}

#include "zform/lp.hpp"

TEST_F(Release, Lp) {
  const LpResult lp = solve_lp(kExample, {.proof = Proof::explicit_duals});
  EXPECT_TRUE(begins_with(lp, lp.hidden_k, lp.proof, lp.d, lp.d_lower, lp.d_upper, lp.x, lp.scaling,
                          lp.duals, lp.refutation, lp.witness, lp.row_efforts, lp.scaling_effort,
                          lp.reason, lp.certificate));
  EXPECT_EQ(lp.d, mpq_class(33, 70));
  EXPECT_EQ(lp.scaling.entries(), (Numbers{{47, 70}, {38, 45}, {33, 35}}));
  EXPECT_EQ(optimal_x(lp).at(0)[0], mpq_class(47, 210));
  const Duals& duals = lp.duals.value();
  EXPECT_TRUE(begins_with(duals, duals.w, duals.y, duals.scaling_y));
  const BasicVector& w = duals.w;
  EXPECT_TRUE(begins_with(w, w.basis, w.values));
  EXPECT_EQ(w.values[0] + w.values[1] + w.values[2], 1);
  EXPECT_EQ(solve_lp(kCyclic).hidden_k, Verdict::no);
}

#include "zform/p_property.hpp"

static_assert(rise(Argument::none, Argument::z_pattern, Argument::hidden_k, Argument::negated,
                   Argument::transpose, Argument::dominance, Argument::definite,
                   Argument::components, Argument::enumeration, Argument::small_minor,
                   Argument::row_sum, Argument::eigenvalue, Argument::local_search,
                   Argument::pivoting));

TEST_F(Release, PProperty) {
  EXPECT_EQ(argument_name(Argument::z_pattern), "z-pattern");
  EXPECT_NE(describe(Argument::definite), describe(Argument::dominance));
  const Remaining left{8, 0.5, {"A is not hidden K."}};
  EXPECT_TRUE(begins_with(left, left.bases, left.seconds, left.known));
  EXPECT_EQ(test_p_property(kCyclic, {.method = Method::enumerate}).p_property, Verdict::yes);

  const PResult no = test_p_property(kNotP);
  EXPECT_TRUE(begins_with(no, no.p_property, no.argument, no.witness, no.remaining, no.reason,
                          no.certificate));
  EXPECT_EQ(no.p_property, Verdict::no);
  const BlockMatrix& a = kNotP.matrix;
  EXPECT_TRUE(stands_for_square(a));
  for (const Witness& witness : {no.witness.value(), witness_from_vector(a, {{1, -1}, 1}),
                                 witness_from_vector(a, {{1, -1}, 1}, {.threads = 1}),
                                 witness_from_bases(a, {{0, 0}, {1, 1}})}) {
    const PrincipalMinor bad = principal_minor(a, witness).value();
    EXPECT_TRUE(begins_with(bad, bad.indices, bad.value));
    EXPECT_EQ(bad.value, -3);
  }
}

TEST_F(Release, SignPreservation) {
  const SignResult sign = sign_preservation(kExample, {{-1, 0, 0}, 1});
  EXPECT_TRUE(begins_with(sign, sign.preserved, sign.product, sign.block, sign.sign, sign.witness,
                          sign.certificate));
  EXPECT_EQ(sign.block, 0U);
  EXPECT_EQ(sign.sign, -1);
  EXPECT_EQ(sign_preservation(kNotP, {{1, -1}, 1}, {.threads = 1}).preserved, Verdict::no);

  const PositiveVectorResult positive = positive_row_vector(kExample);
  EXPECT_TRUE(begins_with(positive, positive.found, positive.y, positive.product, positive.witness,
                          positive.reason, positive.certificate));
  EXPECT_EQ(positive.y * kExample.matrix, positive.product);
  EXPECT_EQ(positive_row_vector(kCyclic, {.threads = 1}).found, Verdict::yes);
}

#include "zform/n_step.hpp"

TEST_F(Release, NStep) {
  const NStepResult cone = n_step_vectors(kExample);
  EXPECT_TRUE(
      begins_with(cone, cone.found, cone.generators, cone.member, cone.reason, cone.certificate));
  EXPECT_EQ(n_step_vectors(kCyclic, {.threads = 1}).found, Verdict::no);
  EXPECT_EQ(test_n_step(kExample, cone.member).is_n_step, Verdict::yes);

  const MembershipResult edge = test_n_step(kExample, cone.generators.at(0), {.threads = 1});
  EXPECT_TRUE(begins_with(edge, edge.is_n_step, edge.hidden_k, edge.weights, edge.basis, edge.block,
                          edge.reason, edge.certificate));
  EXPECT_EQ(edge.is_n_step, Verdict::no);
  EXPECT_EQ(edge.weights.entries(), (Numbers{1, 0, 0}));

  const BlockMatrix& a = kExample.matrix;
  const ZeroPattern pattern = zero_pattern(multiply(z_form(kExample).x_bar, a), a);
  EXPECT_TRUE(begins_with(pattern, pattern.zeros, pattern.diagonal_basis));
  EXPECT_EQ(pattern.zeros, (std::vector<Indices>{{2, 5}, {1, 5}, {0, 3}}));
}

#include "zform/equivalent_mdp.hpp"

TEST_F(Release, EquivalentMdp) {
  const EquivalentMdpResult same = equivalent_mdp(kExample);
  EXPECT_TRUE(begins_with(same, same.found, same.discount, same.least, same.mdp, same.transitions,
                          same.x, same.witness, same.reason, same.certificate));
  EXPECT_EQ(same.discount, mpq_class(37, 70));
  EXPECT_EQ(same.mdp.value().matrix.rows(), 4U);
  EXPECT_EQ(original_solution(same, {{1, 0, 0, 0}, 1}), same.x.at(0));
  EXPECT_EQ(equivalent_mdp(kCyclic, {.threads = 1}).found, Verdict::no);
}

#include "zform/analyze.hpp"

TEST_F(Release, Analyze) {
  const AnalysisResult all = analyze(kExample);
  EXPECT_TRUE(begins_with(all, all.p, all.form, all.lp, all.square, all.certificate));
  EXPECT_EQ(all.lp.d, mpq_class(33, 70));
  const Problem square{BlockMatrix::from_square({{2, 2, -1}, {0, 1, -1}, {1, 0, 1}})};
  const SquareClasses classes = analyze(square, {.threads = 1}).square.value();
  EXPECT_TRUE(
      begins_with(classes, classes.m_hidden_k, classes.transpose_hidden_k, classes.certificate));
  EXPECT_EQ(classes.m_hidden_k, Verdict::no);
  EXPECT_EQ(classes.transpose_hidden_k, Verdict::yes);
  EXPECT_TRUE(has(describe(classes), "hidden K"));
}

#include "zform/check.hpp"

static_assert(rise(Violation::Kind::above_one, Violation::Kind::positive,
                   Violation::Kind::not_positive, Violation::Kind::no_zero,
                   Violation::Kind::wrong_sign, Violation::Kind::not_tight));

TEST_F(Release, Check) {
  const mpq_class quarter(1, 4);
  const XCheckResult x = check_x(kExample, {{quarter, 0, 0}, {0, quarter, 0}, {0, 0, quarter}});
  EXPECT_TRUE(begins_with(x, x.feasible, x.violations, x.value, x.optimal, x.gap, x.is_z_form,
                          x.form_violations, x.lp, x.reason, x.certificate));
  EXPECT_EQ(x.gap, mpq_class(31, 140));
  const Violation worst =
      check_x(kExample, {{2, 0, 0}, {0, 0, 0}, {0, 0, 0}}, {.threads = 1}).violations.at(0);
  EXPECT_TRUE(begins_with(worst, worst.kind, worst.row, worst.block, worst.position, worst.amount));
  EXPECT_EQ(worst.kind, Violation::Kind::above_one);
  EXPECT_TRUE(has(describe(worst), "7"));

  const SolutionCheckResult near = check_solution(kSolvable, {{0, -2001}, 1000}, {.threads = 1});
  EXPECT_TRUE(begins_with(near, near.correct, near.v, near.policy, near.violations, near.corrected,
                          near.distance, near.reason, near.certificate));
  EXPECT_EQ(near.corrected, kV);
  EXPECT_EQ(near.distance, mpq_class(1, 1000));
  EXPECT_EQ(check_solution(kSolvable, kV).correct, Verdict::yes);
  EXPECT_EQ(check_policy(kSolvable, {0, 1}).correct, Verdict::yes);
  EXPECT_EQ(check_policy(kSolvable, {0, 0}, {.threads = 1}).correct, Verdict::no);
}

#include "zform/solve.hpp"

static_assert(rise(Ending::solved, Ending::enclosed, Ending::not_p, Ending::cycle, Ending::ray,
                   Ending::does_not_apply, Ending::undecided));

TEST_F(Release, Solve) {
  const SolveResult r = solve(kSolvable);
  EXPECT_TRUE(begins_with(r, r.ending, r.rule, r.v, r.policy, r.unique, r.lower, r.upper, r.loss,
                          r.pivots, r.rounds, r.cycle, r.witness, r.covering, r.reason,
                          r.certificate));
  EXPECT_EQ(r.ending, Ending::solved);
  EXPECT_EQ(r.v, kV);
  Indices entering;
  const auto trace = [&](const Pivot& pivot) { entering.push_back(pivot.entering.value()); };
  EXPECT_EQ(solve(kSolvable, {.rule = Rule::least_index, .on_pivot = trace}).pivots, 1U);
  EXPECT_EQ(entering, Indices{3});
  EXPECT_EQ(solve_n_step(kSolvable).v, kV);
  EXPECT_EQ(solve_n_step(kSolvable, {.covering = {1, 1}}).v, kV);

  const PivotBounds bounds = pivot_bounds(kExample.matrix, {33, 70});
  EXPECT_TRUE(begins_with(bounds, bounds.dantzig_pivots, bounds.strategy_rounds));
  EXPECT_EQ(bounds.dantzig_pivots, 90);
  EXPECT_EQ(bounds.strategy_rounds, 53);
}

#include "zform/models.hpp"

static_assert(rise(Sense::reward, Sense::cost));

TEST_F(Release, Mdp) {
  const Action stay{3, {{0, 1}}, "stay"};
  EXPECT_TRUE(begins_with(stay, stay.reward, stay.transitions, stay.name));
  const State home{{{1, {{0, 1}}}, stay}, "home", false};
  EXPECT_TRUE(begins_with(home, home.actions, home.name, home.opponent));
  const Mdp mdp{{home}, {1, 2}, Sense::reward};
  EXPECT_TRUE(begins_with(mdp, mdp.states, mdp.discount, mdp.sense));
  EXPECT_TRUE(home.actions[1] == stay && mdp.states[0] == home);
  EXPECT_TRUE((mdp == Mdp{{home}, {1, 2}}));
  EXPECT_EQ(state_values(mdp, solve(to_problem(mdp)).v).entries(), Numbers{6});
}

TEST_F(Release, Lcp) {
  const Lcp lcp = Lcp::from_rows({{2, 1}, {0, 3}}, {1, -6});
  EXPECT_TRUE(begins_with(lcp, lcp.columns, lcp.q));
  EXPECT_TRUE((lcp == Lcp{{{{0, 2}}, {{0, 1}, {1, 3}}}, {1, -6}}));
  EXPECT_TRUE(to_problem(lcp) == kSolvable);
  const LcpSolution solution = lcp_solution(lcp, kV);
  EXPECT_TRUE(begins_with(solution, solution.z, solution.w));
  EXPECT_EQ(solution.z.entries(), (Numbers{0, 2}));

  const VerticalLcp vertical = VerticalLcp::from_rows({1, 1}, {{2, 1}, {0, 3}}, {1, -6});
  EXPECT_TRUE(begins_with(vertical, vertical.block_sizes, vertical.columns, vertical.q));
  EXPECT_TRUE((vertical == VerticalLcp{{1, 1}, lcp.columns, lcp.q}));
  EXPECT_EQ(lcp_solution(vertical, kV).w.entries(), (Numbers{3, 0}));
  const VerticalLcp reduced = to_vertical_lcp(kSolvable);
  const RationalVector z = lcp_solution(reduced, solve(to_problem(reduced)).v).z;
  EXPECT_EQ(from_vertical_lcp(kSolvable, z), kV);
}

#include "zform/families.hpp"

TEST_F(Release, Families) {
  Words names;
  for (const Family& family : families()) {
    EXPECT_TRUE(begins_with(family, family.name, family.description));
    names.emplace_back(family.name);
  }
  for (const char* name : {"mdp", "hidden", "skew", "scaled", "sparse", "murty", "murty-lemke",
                           "fathi", "cyclic", "gharbia-gilbert", "klee-minty", "forest"}) {
    EXPECT_EQ(std::count(names.begin(), names.end(), name), 1) << name;
    EXPECT_EQ(generate({name, 5}).matrix.rows(), 5U) << name;
  }
  const Instance instance{"mdp", 4, 3, 7};
  EXPECT_TRUE(
      begins_with(instance, instance.family, instance.order, instance.actions, instance.seed));
  EXPECT_EQ(generate(instance).matrix.columns(), 12U);
  EXPECT_TRUE(has(written([&](std::ostream& out) { write_instance(out, instance); }), "mdp"));
  EXPECT_EQ(generate_lcp({"cyclic", 3}).q, Numbers(3, -1));
  EXPECT_TRUE(to_problem(forest_mdp(3)) == generate({"forest", 3}));
  EXPECT_EQ(forest_mdp(3, {1, 2}).discount, mpq_class(1, 2));
}

#include "zform/io.hpp"

static_assert(rise(Format::blk, Format::matrix_market, Format::table, Format::pasted,
                   Format::siconos, Format::cassandra, Format::drn, Format::tra));
static_assert(rise(DecimalMark::automatic, DecimalMark::point, DecimalMark::comma));
static_assert(rise(ModelKind::blocks, ModelKind::square, ModelKind::lcp, ModelKind::mdp,
                   ModelKind::game));

TEST_F(Release, Reading) {
  for (const char* name : {"blk", "mtx", "csv", "pasted", "siconos", "cassandra", "drn", "tra"}) {
    EXPECT_EQ(format_name(parse_format(name)), name);
  }
  EXPECT_EQ(format_by_extension("m.mtx.gz"), Format::matrix_market);
  const ReadOptions o{.format = Format::table, .q = file("q", "1 -6")};
  EXPECT_TRUE(begins_with(o, o.format, o.blocks, o.transpose, o.leontief, o.costs, o.q, o.decimal,
                          o.discount, o.state_rewards, o.transition_rewards, o.reward_model,
                          o.minimize, o.max_players, o.normalize, o.fix_deadlocks));
  const char* text = "2,1\n0,3\n";
  const Input in = read_file(file("m.csv", text), o);
  EXPECT_TRUE(
      begins_with(in, in.problem, in.kind, in.format, in.lcp, in.mdp, in.warnings, in.companions));
  EXPECT_EQ(in.kind, ModelKind::lcp);
  EXPECT_TRUE(problem_to_solve(in) == kSolvable);
  std::istringstream named(text);
  EXPECT_TRUE(read_stream(named, o, "m").lcp == in.lcp);
  EXPECT_TRUE(read_text(text, o, "m").lcp == in.lcp);
  std::istringstream plain(text);
  EXPECT_TRUE(read_stream(plain).problem == read_file(folder / "m.csv").problem);

  EXPECT_EQ(read_rows(folder / "m.csv"), (Rows{{2, 1}, {0, 3}}));
  EXPECT_EQ(read_rows(file("r", "0,5;1"), DecimalMark::comma), (Rows{{{1, 2}, 1}}));
  EXPECT_EQ(read_vector(folder / "q"), (Numbers{1, -6}));
  EXPECT_EQ(read_vector(folder / "r", DecimalMark::comma), (Numbers{{1, 2}, 1}));
  EXPECT_EQ(parse_number("2.5e-1"), mpq_class(1, 4));
  EXPECT_THROW(parse_number("one", "--discount"), Error);
}

TEST_F(Release, Writing) {
  const auto blk = [](std::ostream& out) { EXPECT_EQ(write_problem(out, kSolvable), Words{}); };
  EXPECT_TRUE(read_text(written(blk)).problem == kSolvable);
  save_file(folder / "a.mtx.gz",
            [](std::ostream& out) { write_problem(out, kExample, Format::matrix_market); });
  EXPECT_TRUE(read_file(folder / "a.mtx.gz").problem == kExample);
  const auto drn = [](std::ostream& out) { write_mdp(out, forest_mdp(3), Format::drn); };
  EXPECT_TRUE(read_text(written(drn)).problem == generate({"forest", 3}));
}

#include "zform/publish.hpp"

static_assert(rise(LpFormat::lp, LpFormat::mps) && rise(Latex::document, Latex::fragment));

TEST_F(Release, Publish) {
  const BlockMatrix& a = kExample.matrix;
  const LpResult lp = solve_lp(kExample, {.proof = Proof::explicit_duals});
  const auto shows = [](const char* part, const auto& write) { return has(written(write), part); };
  EXPECT_TRUE(shows("X_3_3", [&](auto& out) { write_lp(out, a, LpFormat::lp); }));
  EXPECT_TRUE(shows("ENDATA", [&](auto& out) { write_scaling_lp(out, a, lp.x, LpFormat::mps); }));
  EXPECT_TRUE(shows("33/70", [&](auto& out) { write_vipr(out, a, lp); }));
  EXPECT_TRUE(shows("{document}", [&](auto& out) { write_latex(out, a, lp); }));
  EXPECT_TRUE(shows("{document}", [&](auto& out) { write_latex(out, a, lp.x); }));
  EXPECT_TRUE(shows("{33}{70}", [&](auto& out) { write_latex(out, a, lp, Latex::fragment); }));
  EXPECT_TRUE(shows("{3}{19}", [&](auto& out) { write_latex(out, a, lp.x, Latex::fragment); }));
  EXPECT_TRUE(shows("</svg>", [&](auto& out) { write_svg(out, a, lp.x); }));
}

#include "zform/verifier.hpp"

TEST_F(Release, Verifier) {
  using verifier::Status;
  static_assert(Status::verified == Status{0} && Status::rejected == Status{1} &&
                Status::unreadable == Status{2} && Status::over_budget == Status{3});
  static_assert(verifier::kMostBytes >= 4'000'000'000);
  const std::string text =
      test_p_property(kCyclic, {.method = Method::enumerate}).certificate.json();
  const verifier::Report report = verifier::verify(text);
  EXPECT_TRUE(begins_with(report, report.status, report.subject, report.statements, report.reason));
  EXPECT_EQ(report.status, Status::verified);
  EXPECT_EQ(report.statements.size(), 1U);

  const verifier::Options other{1, 8, "1 0\n0 1\n"};
  EXPECT_TRUE(begins_with(other, other.threads, other.budget, other.problem));
  EXPECT_EQ(verifier::verify(text, other).status, Status::rejected);
  EXPECT_EQ(verifier::verify("{").status, Status::unreadable);
  EXPECT_EQ(verifier::verify(text, {.budget = 1}).status, Status::over_budget);
}
