// The data of the published examples, and what their sources say of them.
#include <fmt/format.h>

#include <array>
#include <tuple>

#include "zform/examples.hpp"

namespace zform {
namespace {

using Example = PublishedExample;
using Files = std::vector<Example::File>;
using Finding = Example::Finding;
using Run = Example::Run;

const std::string kQuantEconLcp = "after `test_lcp_lemke.py` of QuantEcon.py";
const std::string kDrake = "after `unrevised_lemke_solver_test.cc` of Drake";
const std::string kHandbook = "the *Handbook of Test Problems in Local and Global Optimization*";
const std::string kNoSource;

// M and q go into two files, so that the first also serves `cert-verify --problem`.
Files lcp_files(const std::string& name, const std::string& m, const std::string& q) {
  return {{name + ".blk", m + "\n"}, {name + ".q.txt", q + "\n"}};
}

enum class Layout { as_generated, transposed, indices_reversed };

Files family_files(const std::string& name, const Instance& instance,
                   Layout layout = Layout::as_generated) {
  const Lcp lcp = generate_lcp(instance);
  const std::size_t n = instance.order;
  std::vector<std::vector<std::string>> cells(n, std::vector<std::string>(n, "0"));
  std::vector<std::string> q(n);
  const auto place = [&](std::size_t i) {
    return layout == Layout::indices_reversed ? n - 1 - i : i;
  };
  for (std::size_t j = 0; j < n; ++j) {
    q[place(j)] = lcp.q[j].get_str();
    for (const Entry& entry : lcp.columns[j]) {
      (layout == Layout::transposed ? cells[j][entry.row] : cells[place(entry.row)][place(j)]) =
          entry.value.get_str();
    }
  }
  std::vector<std::string> rows;
  rows.reserve(n);
  for (const auto& row : cells) rows.push_back(fmt::format("{:>3}", fmt::join(row, " ")));
  return lcp_files(name, fmt::format("{}", fmt::join(rows, "\n")),
                   fmt::format("{}", fmt::join(q, " ")));
}

// An LCP's runs of `solve` all name its q.
Example lcp(Example example) {
  for (Run& run : example.runs) {
    if (run.command.starts_with("solve")) run.command += " --q " + example.files[1].name;
  }
  return example;
}

Run solved(const std::string& z) {
  return {"solve", "solve", {{"z", "/z", z}}};
}

Run by_lemke(std::vector<Finding> findings) {
  return {"lemke", "solve --rule lemke", std::move(findings)};
}

Run by_least_index(const std::string& z, const std::string& pivots) {
  return {
      "least-index", "solve --rule least-index", {{"z", "/z", z}, {"pivots", "/pivots", pivots}}};
}

Run analyzed(const std::string& p_property = "") {
  return {"analyze", "analyze", {{"P-property", "/p_property", p_property}, {"d", "/d"}}};
}

Example morris() {
  return {
      "Morris, Examples 1 to 3",
      "Example 1 gives A and an optimal X, Example 2 the Z-form, and Example 3 the scaling.",
      "W. D. Morris, Jr., *Efficient Computation of a Canonical Form for a Generalized P-matrix*",
      {{"morris.blk", " 4  4 | -1 -3 | -2 -1\n-2 -1 |  4  4 | -1 -1\n-1 -2 | -1  0 |  4  4\n"},
       {"morris.x.txt", "111/350 37/350 37/350\n1/25 7/25 2/25\n4/35 3/35 2/7\n"}},
      {{"analyze",
        "analyze",
        {{"P-property", "/p_property", "true"},
         {"X̄", "/x_bar", "((1/3, 1/9, 1/9), (3/19, 7/19, 5/38), (4/33, 1/11, 10/33))"},
         {"row 1 of Ā", "/z_form/0", "(1, 1, 0, -5/9, -1/3, 0)"},
         {"row 2 of Ā", "/z_form/1", "(-9/38, 0, 45/38, 1, -3/19, 0)"},
         {"row 3 of Ā", "/z_form/2", "(0, -7/33, -2/33, 0, 29/33, 1)"},
         {"scaling", "/scaling", "(47/70, 38/45, 33/35)"},
         {"d", "/d", "33/70"}}},
       {"check",
        "check --x morris.x.txt",
        {{"X is optimal", "/optimal", "true"},
         {"XA is a Z-form", "/is_z_form", "false"},
         {"condition (3) fails in row", "/form_violations/0/row", "2"},
         {"and block", "/form_violations/0/block", "1"}}}}};
}

Example fathi(std::size_t n, const std::string& z) {
  const std::string name = fmt::format("fathi-{}", n);
  return lcp({fmt::format("Fathi 1979, order {}", n),
              "M = LLᵀ and q = −e. M is positive definite at every order.",
              "Fathi, after `test/fathi.m` of hnm4lcp",
              family_files(name, {"fathi", n}),
              {solved(z), analyzed("true")}});
}

Example gharbia_gilbert(std::size_t n, const std::string& start, const std::string& z) {
  return lcp({fmt::format("Ben Gharbia and Gilbert 2012, order {}", n),
              "A circulant P-matrix with q = e, on which switching all bad indices at once cycles.",
              "Ben Gharbia and Gilbert, after `test/bg2012.m` of hnm4lcp",
              family_files(fmt::format("gharbia-gilbert-{}", n), {"gharbia-gilbert", n}),
              {solved(z),
               {"howard",
                "solve --rule howard --start " + start,
                {{"ending", "/ending", "cycle"}, {"period", "/cycle#", std::to_string(n)}}},
               analyzed("true")}});
}

Example klee_minty() {
  return {"Klee and Minty's cube, order 6",
          "Block j is slack j, then x_j. The optimum x = 5⁶e₆ has x_j basic in block 6 alone. "
          "Ye's bound makes Dantzig's rule fast unless d is tiny, so it must be tiny here.",
          "Klee and Minty, after Wikipedia's article \"Klee–Minty cube\"",
          {{"klee-minty-6.blk", Instance{"klee-minty", 6}}},
          {{"dantzig",
            "solve --rule dantzig",
            {{"basis", "/policy", "(1, 1, 1, 1, 1, 2)"}, {"pivots", "/pivots", "63"}}},
           {"lp", "lp", {{"d", "/d"}}}}};
}

std::vector<Example> hard_families() {
  const std::string murty = "Murty, " + kDrake + " and `test/murty.m` of hnm4lcp";
  const std::string cyclic =
      "attributed to Morris (2002); the case of order 3 is Kostreva's, " + kQuantEconLcp;
  return {lcp({"Murty 1978, order 6",
               "L has 1 on the diagonal, 2 below it and 0 above. M = Lᵀ and q = −e.",
               murty,
               family_files("murty-6", {"murty", 6}),
               {by_least_index("(0, 0, 0, 0, 0, 1)", "63"), analyzed()}}),
          lcp({"Murty 1978, transposed",
               "On M = L the same rule is quick.",
               murty,
               family_files("murty-lower-6", {"murty", 6}, Layout::transposed),
               {by_least_index("", "1")}}),
          lcp({"Murty's example for Lemke's rule, order 6",
               "M = L and q_i = 2^(7−i) − 2⁷. The count includes the first pivot.",
               "Murty, after `lcp_exp_murty2.dat` of Siconos, with the indices reversed",
               family_files("murty-lemke-6", {"murty-lemke", 6}),
               {by_lemke({{"z", "/z", "(64, 0, 0, 0, 0, 0)"}, {"pivots", "/pivots", "64"}})}}),
          fathi(2, "(1, 0)"),
          fathi(3, "(1, 0, 0)"),
          fathi(4, "(1, 0, 0, 0)"),
          fathi(5, "(1, 0, 0, 0, 0)"),
          lcp({"Fathi 1979, order 5, with the indices reversed",
               "The least index here is the greatest in the original.",
               "Fathi, after `test/fathi.m` of hnm4lcp",
               family_files("fathi-reversed-5", {"fathi", 5}, Layout::indices_reversed),
               {by_least_index("(0, 0, 0, 0, 1)", "31")}}),
          lcp({"The cyclic LCP, order 7",
               "M has 1 on the diagonal and 2 on the cyclic superdiagonal, and q = −e.",
               cyclic,
               family_files("cyclic-7", {"cyclic", 7}),
               {by_least_index("(1/3, 1/3, 1/3, 1/3, 1/3, 1/3, 1/3)", ""), analyzed()}}),
          lcp({"The cyclic LCP, order 4",
               "At an even order the determinant of M is negative.",
               cyclic,
               family_files("cyclic-4", {"cyclic", 4}),
               {{"ptest",
                 "ptest",
                 {{"P-property", "/p_property"},
                  {"indices of the minor", "/witness/principal_minor/indices"},
                  {"its value", "/witness/principal_minor/value"}}}}}),
          gharbia_gilbert(3, "2,1,1", "(0, 0, 0)"),
          gharbia_gilbert(4, "2,1,1,1", "(0, 0, 0, 0)"),
          klee_minty()};
}

std::vector<Example> small_lcps() {
  const Finding ray{"ending", "/ending", "ray"};
  const Finding success{"ending", "/ending", "solved"};

  return {lcp({"Kostreva 1979, Example 1",
               "Lemke's rule cycles here unless ties are broken with care.",
               "Kostreva, " + kQuantEconLcp,
               family_files("kostreva-1", {"cyclic", 3}),
               {by_lemke({{"z", "/z", "(1/3, 1/3, 1/3)"}}), analyzed()}}),
          lcp({"Kostreva 1979, Example 2",
               "With careful ties, Lemke's rule ends on a ray.",
               "Kostreva, " + kQuantEconLcp,
               lcp_files("kostreva-2", "1 -1 3\n2 -1 3\n-1 -2 0", "-1 -1 -1"),
               {by_lemke({ray})}}),
          lcp({"Murty's Example 2.8",
               "Lemke's rule succeeds although M is not a P-matrix.",
               "Murty, " + kQuantEconLcp,
               lcp_files("murty-2-8", "1 -1 -1 -1\n-1 1 -1 -1\n1 1 2 0\n1 1 0 2", "3 5 -9 -5"),
               {by_lemke({success, {"z", "/z"}}), analyzed()}}),
          lcp({"Murty's Example 2.9",
               "Lemke's rule ends on a ray.",
               "Murty, " + kQuantEconLcp,
               lcp_files("murty-2-9", "-1 0 -3\n1 -2 -5\n-2 -1 -2", "-3 -2 -1"),
               {by_lemke({ray})}}),
          lcp({"Murty's Example 2.11",
               "The covering vector decides whether Lemke's rule succeeds.",
               "Murty, " + kQuantEconLcp,
               lcp_files("murty-2-11", "-3/2 2\n-4 4", "-5 17"),
               {by_lemke({success, {"z", "/z"}}),
                {"covering", "solve --rule lemke --covering 5,16", {ray}}}}),
          lcp({"Cottle, Pang and Stone, 4.4.16",
               "Lemke's rule finds z only if the artificial variable wins a tie.",
               "Cottle, Pang and Stone, " + kDrake,
               lcp_files("cottle-pang-stone", "1 -1\n-1 1", "1 -1"),
               {by_lemke({{"z", "/z", "(0, 1)"}}), analyzed("false")}}),
          lcp({"Test problem 10.2.3",
               "The diagonal of M is zero.",
               kHandbook + ", " + kDrake,
               lcp_files("handbook-10-2-3", "0 -1 2\n2 0 -2\n-1 1 0", "-3 6 -1"),
               {by_lemke({{"z", "/z", "(0, 1, 3)"}})}}),
          lcp({"Test problem 10.2.9",
               "The problem has a parameter, q₃, which is 16 here.",
               kHandbook + ", " + kDrake,
               lcp_files("handbook-10-2-9", "11 0 10 -1\n0 11 10 -1\n10 10 21 -1\n1 1 1 0",
                         "50 50 16 -6"),
               {by_lemke({{"z", "/z", "(32/13, 32/13, 14/13, 1142/13)"}})}})};
}

// Probabilities in sixteenths.
Action action(const mpq_class& reward, const std::vector<int>& sixteenths) {
  Action result{reward, {}};
  for (std::size_t state = 0; state < sixteenths.size(); ++state) {
    if (sixteenths[state] == 0) continue;
    result.transitions.push_back({state, mpq_class(sixteenths[state]) / 16});
  }
  return result;
}

Mdp puterman() {
  return {{{{action(5, {8, 8}), action(10, {0, 16})}}, {{action(-1, {0, 16})}}}, {19, 20}};
}

Mdp taxicab() {
  return {{{{action(8, {8, 4, 4}), action({11, 4}, {1, 12, 3}), action({17, 4}, {4, 2, 10})}},
           {{action(16, {8, 0, 8}), action(15, {1, 14, 1})}},
           {{action(7, {4, 4, 8}), action(4, {2, 12, 2}), action({9, 2}, {12, 1, 3})}}},
          {9, 10}};
}

Mdp grid() {
  constexpr int kSide = 5;
  const std::array<std::tuple<const char*, int, int>, 4> moves{
      {{"north", -1, 0}, {"south", 1, 0}, {"east", 0, 1}, {"west", 0, -1}}};
  const auto go_to = [](int row, int column) {
    return SparseColumn{{static_cast<std::size_t>(row * kSide + column), 1}};
  };
  Mdp mdp{{}, {9, 10}};
  for (int cell = 0; cell < kSide * kSide; ++cell) {
    const int row = cell / kSide;
    const int column = cell % kSide;
    State& state = mdp.states.emplace_back();
    state.name = fmt::format("r{}c{}", row, column);
    for (const auto& [name, down, right] : moves) {
      const bool inside =
          std::min(row + down, column + right) >= 0 && std::max(row + down, column + right) < kSide;
      state.actions.push_back(cell == 1   ? Action{10, go_to(4, 1), name}
                              : cell == 3 ? Action{5, go_to(2, 3), name}
                              : inside    ? Action{0, go_to(row + down, column + right), name}
                                          : Action{-1, go_to(row, column), name});
    }
  }
  return mdp;
}

std::vector<Example> mdps() {
  return {{"Puterman's two states",
           "At the discount 10/11 the two actions of the first state tie.",
           "Puterman, after `test_ddp.py` of QuantEcon.py",
           {{"puterman.drn", puterman()}},
           {{"solve", "solve --discount 0.95", {{"values", "/values", "(-60/7, -20)"}}},
            {"tie", "solve --discount 10/11", {{"values", "/values", "(0, -11)"}}}}},
          {"The forest",
           "Three ages of a forest that is left to grow or is cut, at the discount 0.9.",
           "`example.py` of pymdptoolbox",
           {{"forest.mdp", forest_mdp(3)}},
           {{"solve", "solve --digits 20", {{"values", "/values", "(26.244, 29.484, 33.484)"}}},
            {"mdp", "mdp", {{"least equivalent discount", "/discount"}}}}},
          {"Sutton and Barto's grid",
           "Moves on a 5 × 5 grid with two rewarding jumps, at the discount 0.9.",
           "attributed to Sutton and Barto, 2nd edition, Example 3.8",
           {{"grid.mdp", grid()}},
           {{"rounded",
             "solve --digits 3",
             {{"value of r0c0", "/values/0", "22"},
              {"r0c1", "/values/1", "24.4"},
              {"r0c2", "/values/2", "22"},
              {"r0c3", "/values/3", "19.4"},
              {"r0c4", "/values/4", "17.5"}}},
            {"solve", "solve", {{"value of r0c1", "/values/1"}}}}},
          {"Howard's taxicab",
           "A driver in three towns chooses how to find the next fare.",
           "attributed to Howard (1960)",
           {{"taxicab.drn", taxicab()}},
           {{"howard",
             "solve --discount 0.9 --rule howard",
             {{"policy", "/policy", "(2, 2, 2)"}, {"values", "/values"}}}}}};
}

std::string two_states(const std::string& discount, const std::string& body) {
  return fmt::format("discount: {}\nvalues: reward\nstates: 2\nactions: 2\n{}", discount, body);
}

std::vector<Example> pitfalls() {
  const std::string moves = "T: 0\n0.5 0.5\n0.8 0.2\nT: 1\n0 1\n0.1 0.9\n";
  const std::string rewards = "R: 0 : 0 : * 5\nR: 1 : 0 : * 10\nR: 0 : 1 : * -1\nR: 1 : 1 : * 2\n";
  const std::vector<Run> values{{"solve", "solve", {{"values", "/values"}}}};
  return {
      lcp({"One variable",
           "M = (1) and q = −9.8, which is no double.",
           kNoSource,
           lcp_files("one-variable", "1", "-9.8"),
           {solved("")}}),
      lcp({"A tie at the start",
           "A K-matrix, with all of q equal and negative.",
           kNoSource,
           lcp_files("equal-q", "5 -1\n-1 6", "-2 -2"),
           {by_lemke({{"z", "/z"}})}}),
      lcp({"Spellings of numbers",
           "M = I and z = −q, so z shows each number as it was read.",
           kNoSource,
           lcp_files("spellings",
                     "1 0 0 0 0 0\n0 1 0 0 0 0\n0 0 1 0 0 0\n0 0 0 1 0 0\n0 0 0 0 1 0\n0 0 0 0 0 1",
                     "-1.00000000001 -1e+3 -.5 -12. -0 -1.0D+03"),
           {solved("")}}),
      {"No rewards",
       "Every policy ties.",
       kNoSource,
       {{"no-rewards.mdp", two_states("0.9", moves)}},
       values},
      {"A discount near 1",
       "Value iteration that stops early is far off here.",
       kNoSource,
       {{"slow-discount.mdp", two_states("0.99", moves + rewards)}},
       values},
      {"Probabilities that fall short",
       "An action has two successors, each with probability 1/3. It is refused, not rescaled.",
       kNoSource,
       {{"short-row.tra", "2 2 3\n0 0 0 1/3 go\n0 0 1 1/3 go\n1 0 1 1 stay\n"}},
       {{"solve", "solve --discount 0.9", {{"refusal", "/error"}}}}}};
}

}  // namespace

std::vector<Example> published_examples() {
  std::vector<Example> all{morris()};
  for (const auto& group : {hard_families(), small_lcps(), mdps(), pitfalls()}) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

}  // namespace zform
