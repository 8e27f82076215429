// LCPs and classes: a forgery for each condition, and true claims on their very edge.
#include "shorthand.hpp"

namespace zform::testing {
namespace {

using std::string;

// From rows such as "1 2; 0 1", and the entries of q.
string lcp_json(const string& m, const string& q, const string& blocks = "") {
  std::vector<string> rows;
  for (const string& line : pieces(m, ';')) {
    std::vector<string> items;
    for (const string& entry : pieces(line, ' '))
      items.push_back(std::to_string(items.size() + 1) + ",'" + entry + "'");
    rows.push_back(json_list(items));
  }
  return "{'m':" + json_list(rows) + ",'q':" + json_list(pieces(q, ' '), "'") +
         (blocks.empty() ? "" : ",'blocks':[" + blocks + "]") + "}";
}

string about_lcp(const string& lcp, const string& claims) {
  return expand("{'format':'zform-certificate','version':2,'lcp':" + lcp + ",'claims':[" + claims +
                "]}");
}

struct Forger {
  string subject;
  bool is_lcp = true;

  void ends_in(Status status, const string& claims, const string& words) const {
    const string text = is_lcp ? about_lcp(subject, claims) : certificate(subject, claims, 2);
    EXPECT_TRUE(ends(replay(text), status, words)) << text;
  }
  void proves(const string& claims, const string& words) const {
    ends_in(Status::verified, claims, words);
  }
  void fails(const string& claims, const string& words) const {
    ends_in(Status::rejected, claims, words);
  }
  void breaks(const string& claims, const string& words) const {
    ends_in(Status::unreadable, claims, words);
  }
  /// The claim holds, but not with one more key.
  void proves_strictly(const string& before, const string& claim, const string& words) const {
    proves(before + claim, words);
    breaks(before + "{'note':'1'," + claim.substr(1), "unknown key note");
  }
};

string point(const string& z, const string& w) {
  return "{'kind':'solution','z':<" + z + ">,'w':<" + w + ">}";
}
string no_solution(const string& nodes) {
  return "{'kind':'no-solution','tree':[" + nodes + "]}";
}
string listed(const string& solutions, const string& nodes) {
  return "{'kind':'all-solutions','solutions':[" + solutions + "],'tree':[" + nodes + "]}";
}
string point_leaf(const string& y, int solution, const string& zeros) {
  return "{'y':<" + y + ">,'solution':" + std::to_string(solution) + ",'zeros':[" + zeros + "]}";
}
string in_class(const string& name, const string& keys = "") {
  return "{'kind':'in-class','class':'" + name + "'" + keys + "}";
}
string not_in_class(const string& name, const string& y) {
  return "{'kind':'not-in-class','class':'" + name + "'" + (y.empty() ? "" : ",'y':<" + y + ">") +
         "}";
}

// (I, M) for M = [a b; c d].
Forger square_of_two(const string& entries) {
  const std::vector<string> m = pieces(entries, ' ');
  return {"1 " + m[0] + "|0 " + m[1] + "; 0 " + m[2] + "|1 " + m[3], false};
}

TEST(Lcps, HaveOneSpelling) {
  const string lcp = lcp_json("2", "-2");
  const string claim = point("1", "0");
  Forger{"{'note':'1'," + lcp.substr(1)}.breaks(claim, "unknown key note");
  Forger{"{'m':[],'q':[]}"}.breaks(no_solution("{'y':<>}"), "there is no unknown");
  Forger{lcp_json("2", "-2", "-1")}.breaks(claim, "not in 1..");
  Forger{lcp_json("2", "-2", "2")}.breaks(claim, "1 entries, not 2");
  Forger{lcp + ",'problem':" + problem_json("1")}.breaks(claim, "beside another subject");
  Forger{"1 2; c 0 -2", false}.breaks(claim, "unknown key z");
  Forger{"1 -3; c 0 -2", false}.fails(no_solution("{'y':<1>}"), "it needs an lcp");
}

TEST(Lcps, ASolution) {
  const Forger lcp{lcp_json("1 2; 0 1", "-1 1/2")};
  lcp.proves_strictly("", point("1 0", "0 1 /2"), "zᵀw = 0; uniqueness is not established");
  lcp.proves(string(kEnumeration) + "," + point("1 0", "0 1 /2"), "the only solution");
  lcp.fails(point("1 0", "0 1"), "w_2 is not that of q + Mz");
  lcp.fails(point("0 0", "-2 1 /2"), "w_1 must not be negative");
  lcp.fails(point("4 -1 /2", "0 0"), "z_2 must not be negative");
  lcp.fails(point("2 0", "2 1 /2"), "no zero in block 1");
  const Forger vertical{lcp_json("1 0; 2 0", "-1 -1", "2,0")};
  vertical.proves(point("1 0", "0 1"), "each block has a zero");
  vertical.fails(point("1 1", "0 1"), "no zero in block 2");
}

TEST(Lcps, ASegment) {
  const auto segment = [](const string& from, const string& to) {
    return "{'kind':'segment','from':<" + from + ">,'to':<" + to + ">}";
  };
  const Forger lcp{lcp_json("1 1; 1 1", "-1 -1")};
  lcp.proves_strictly("", segment("1 0", "0 1"), "infinitely many");
  lcp.fails(segment("1 0", "2 0 /2"), "one point");
  lcp.fails(segment("2 -1", "0 1"), "z_2 must not be negative");
  // Both ends are solutions, but nothing between them is.
  Forger{lcp_json("-1", "1")}.fails(segment("0", "1"), "no zero in block 1");
}

TEST(Lcps, NoSolution) {
  const Forger empty{lcp_json("-3", "-2")};
  empty.proves_strictly("", no_solution("{'y':<1>}"), "no z ≥ 0 has");
  empty.fails(no_solution("{'y':<0>}"), "qᵀy must be negative");
  empty.fails(no_solution(""), "a branch of the tree is missing");
  empty.fails(no_solution("{'y':<1>},{'y':<1>}"), "after the last leaf");
  empty.breaks(no_solution("{'y':<1>,'note':'1'}"), "unknown key note");
  Forger{lcp_json("3", "-2")}.fails(no_solution("{'y':<1>}"), "z_1 has a negative weight");
  Forger{lcp_json("3", "2")}.fails(no_solution("{'y':<-1>}"), "w_1 has a negative weight");

  const Forger feasible{lcp_json("0 1; 0 0", "-1 1")};
  feasible.proves(no_solution("{'split':2},{'y':<1 0>},{'y':<0 -1>}"), "has no solution");
  feasible.fails(no_solution("{'split':2},{'y':<0 -1>},{'y':<1 0>}"), "is not fixed");
  feasible.breaks(no_solution("{'split':2,'y':<1 0>}"), "unknown key y");

  // z = 2/3 lies in the branch that is left out. Nor does the first branch's zero serve there.
  const Forger solvable{lcp_json("3", "-2")};
  solvable.fails(no_solution("{'split':1},{'y':<1>}"), "a branch of the tree is missing");
  solvable.fails(no_solution("{'split':1},{'y':<1>},{'y':<1>}"),
                 "node 3: z_1 has a negative weight");
  // A block of two rows has three branches.
  const Forger vertical{lcp_json("1; 1", "-1 -2", "2")};
  vertical.fails(no_solution("{'split':1},{'y':<1 0>},{'y':<-1 1>}"),
                 "a branch of the tree is missing");
}

TEST(Lcps, AllSolutions) {
  const Forger lcp{lcp_json("-1", "1")};
  const string first = "{'split':1}," + point_leaf("0", 1, "1") + ",";
  const string tree = first + point_leaf("0", 2, "2");
  lcp.proves_strictly("", listed("<0>,<1>", tree), "the 2 listed z");
  lcp.fails(listed("<1>,<0>", tree), "solution 2 is out of order");
  lcp.fails(listed("<0>,<1>,<2 /2>", tree), "solution 3 is out of order");
  lcp.fails(listed("<0>,<1>,<2>", tree), "solution 3: w_1 must not be negative");
  lcp.fails(listed("<0>", first + point_leaf("0", 1, "2")), "w_1 is not 0 at the listed solution");
  lcp.fails(listed("<0>", point_leaf("0", 1, "1")), "z_1 need not be 0");
  lcp.fails(listed("<0>", "{'split':1}," + point_leaf("0", 1, "1")),
            "a branch of the tree is missing");
  lcp.breaks(listed("<0>,<1>", first + "{'note':'1'," + point_leaf("0", 2, "2").substr(1)),
             "unknown key note");
  Forger{lcp_json("-1", "-1")}.breaks(listed("", "{'y':<1>}"), "no solution is listed");
  // Here w = −z, and a positive weight pins z to 0. With q = 1 it does not.
  Forger{lcp_json("-1", "0")}.proves(listed("<0>", point_leaf("1", 1, "1")), "no other does");
  lcp.fails(listed("<0>", point_leaf("1", 1, "1")), "qᵀy must be 0");
  Forger{lcp_json("0", "0")}.fails(listed("<0>", first + point_leaf("0", 1, "2")),
                                   "do not determine z");

  const auto convex = [](const string& keys) {
    return "{'kind':'all-solutions','solutions':[<0>],'tree':[" + point_leaf("0", 1, "1") +
           "],'semidefinite':{" + keys + "}}";
  };
  Forger{lcp_json("0", "1")}.proves(convex("'r':[<1>]"), "no other does");
  Forger{lcp_json("0", "1")}.breaks(convex("'r':[<1>],'note':'1'"), "unknown key note");
  Forger{lcp_json("0", "0")}.fails(convex("'r':[<1>]"), "z_1 need not be 0");
  lcp.fails(convex("'r':[<1>]"), "does not dominate");
  Forger{lcp_json("0; -1", "1 1", "2")}.fails(convex("'r':[<1>]"), "one row in each block");
}

TEST(Lcps, ABox) {
  const auto box = [](const string& lower, const string& upper) {
    return "{'kind':'solution-bounds','lower':<" + lower + ">,'upper':<" + upper + ">}";
  };
  const Forger lcp{lcp_json("2 1; 1 2", "-3 -3")};
  lcp.proves_strictly("", box("0 0", "2 2"), "lower ≤ z ≤ upper; uniqueness is not established");
  lcp.proves(box("1 1", "3 3 /3"), "has a solution");
  lcp.fails(box("0 0", "1 2"), "w_1 may be negative at the upper bound");
  lcp.fails(box("1 0", "2 2"), "may be positive at the lower bound on z_1");
  Forger{lcp_json("-1", "1")}.fails(box("3", "1 /2"), "the bounds on z_1 cross");
  Forger{lcp_json("1", "1")}.fails(box("-2", "-1"), "z_1 may be negative");
}

TEST(Lcps, ARadius) {
  const auto near = [](const string& z, const string& radius) {
    return "{'kind':'solution-bounds','z':<" + z + ">,'radius':'" + radius + "'}";
  };
  const string keys = "'method':'definite','scaling':<3>,";
  const Forger lcp{lcp_json("1/2", "-1")};
  for (const string factor : {"'r':[<2>]", "'r':[<3 /2>]", "'l':[<0>],'p':<5>"}) {
    const string proof = ("{'kind':'p-property'," + keys).append(factor).append("},");
    lcp.proves_strictly(proof, near("3", "1"), "further from z than 1");
    lcp.fails(proof + near("3", "99/100"), "the radius is too small");
    lcp.fails(proof + near("0", "199/100"), "the radius is too small");
    lcp.fails(proof + near("3", "-1"), "the radius must not be negative");
    Forger{lcp_json("1/2", "1")}.fails(proof + near("-2", "0"), "z_1 must not be negative");
    Forger{lcp_json("1/2", "1")}.proves(proof + near("0", "0"), "one solution");
  }
  lcp.fails(near("2", "1"), "it needs an earlier p-property claim");
  lcp.fails("{'kind':'p-property','method':'components','parts':[{'blocks':[1]," + keys +
                "'r':[<1>]}]}," + near("2", "1"),
            "it needs an earlier p-property claim");
}

TEST(Lcps, AreTiedToTheirFiles) {
  const auto against = [](const string& text, const string& file, const string& q,
                          const string& blocks = "") {
    verifier::Options options{.problem = file, .blocks = blocks};
    if (!q.empty()) options.q = {"q", q};
    return replay(text, options);
  };
  const string plain = about_lcp(lcp_json("1 0; 2 1", "-1 -1"), point("1 0", "0 1"));
  EXPECT_TRUE(ends(against(plain, "1 0\n2 1", "-1 -1"), Status::verified));
  EXPECT_TRUE(ends(against(plain, "1 2\n0 1", "-1 -1"), Status::rejected, "differs"));
  EXPECT_TRUE(
      ends(against(plain, "1 2\n0 1\nc 0 -1 0 -1", ""), Status::rejected, "an LCP needs its q"));
  EXPECT_TRUE(
      ends(against(plain, "1 0\n2 1", "-1 -1", "1,1"), Status::unreadable, "for a tall matrix"));

  const string about_a =
      about_lcp(lcp_json("1 0; 2 1", "-1 -1"), "{'kind':'sign-preserving','y':<1 1>,'sign':1}");
  EXPECT_TRUE(against(about_a, "1 0\n2 1", "-1 -1").subject.ends_with("A = (I, Mᵀ)"));
  EXPECT_TRUE(against(certificate("1 1|0 0; 0 2|1 1", kEnumeration), "1 0\n2 1", "-1 -1")
                  .choices.contains("q"));

  const string rows = "1 0\n1 1\n0 1";
  const string q = "-1 -1 -1";
  const string tall = about_lcp(lcp_json("1 0; 1 1; 0 1", q, "2,1"), point("1 1", "0 1 0"));
  EXPECT_TRUE(ends(against(tall, rows, q, "2,1"), Status::verified));
  EXPECT_TRUE(
      ends(against(tall, "%%MatrixMarket matrix array real general\n3 2\n1\n1\n0\n0\n1\n1", q),
           Status::verified));
  EXPECT_TRUE(ends(against(tall, rows, q, "1,2"), Status::rejected, "its blocks are 2,1"));
  EXPECT_TRUE(ends(against(tall, rows + "\n5 5", q), Status::rejected, "the matrix is 4 × 2"));
  EXPECT_TRUE(ends(against(tall, rows + "\nmax 1", q), Status::unreadable, "must stand alone"));
  const string hollow =
      about_lcp(lcp_json("1 0; 1 1; 0 1", q, "3,0"), no_solution("{'split':2},{'y':<0 0 1>}"));
  EXPECT_TRUE(ends(against(hollow, rows, q), Status::rejected, "block 2 has no row"));

  // This MDP has the very columns and costs of the LCP.
  const string model =
      "@type: MDP\n@reward_models\nr\n@nr_states\n1\n@model\nstate 0 [0]\n action a [0]\n  0 : 1\n "
      "action b [1]\n  0 : 1\n";
  const string same = about_lcp(lcp_json("1", "-1"), point("1", "0"));
  EXPECT_TRUE(ends(against(same, model, ""), Status::rejected, "a model, not an LCP"));
  EXPECT_TRUE(ends(against(same, model, "", "1"), Status::unreadable, "a model has no blocks"));
  // The class would be that of the transpose.
  const string transposed =
      certificate("1 1|0 0; 0 -2|1 1; c 0 1 0 1", in_class("s", ",'x':<1 3>"), 2);
  EXPECT_TRUE(
      ends(against(transposed, "1 -2\n0 1", "1 1"), Status::rejected, "the M of its class"));
}

TEST(Classes, NeedASquareMatrixAndVersion2) {
  const string claim = in_class("s", ",'x':<1>");
  Forger{"1 2", false}.proves_strictly("", claim, "M is an S-matrix");
  Forger{"2 2", false}.fails(claim, "A = (I, M)");
  Forger{lcp_json("2", "1")}.fails(claim, "A = (I, M)");
  Forger{"1 2", false}.breaks(in_class("q", ",'r':[<1>]"), "unknown class q");
  EXPECT_TRUE(ends(replay(certificate("1 2", claim)), Status::unreadable, "needs version 2"));
}

TEST(Classes, MAndS) {
  const string hidden_k = "{'kind':'hidden-k','p':<1 1>},";
  square_of_two("2 -1 -1 2")
      .proves_strictly(hidden_k, in_class("m"), "M is a nonsingular M-matrix");
  square_of_two("2 1 1 2").fails(
      "{'kind':'hidden-k','x':[<2 -1>,<-1 2>],'p':<1 1>}," + in_class("m"), "must have no x");
  square_of_two("2 1 0 2").proves_strictly("", not_in_class("m", ""), "M is not a nonsingular");
  square_of_two("2 -1 -1 2").fails(not_in_class("m", ""), "no entry of M off its diagonal");
  square_of_two("1 -1 -1 1").proves(not_in_class("m", "1 1"), "M is not");
  square_of_two("1 0 0 1").fails(not_in_class("s", "0 0"), "must not be zero");
  square_of_two("1 0 0 1").fails(not_in_class("s", "-1 0"), "of y must not be negative");
  square_of_two("1 0 0 1").fails(not_in_class("s", "1 0"), "of yᵀM must not be positive");
  square_of_two("-1 0 0 1").fails(in_class("s", ",'x':<-1 1>"), "entry 1 of x");
  square_of_two("1 -1 -1 1").fails(in_class("s", ",'x':<1 1>"), "entry 1 of Mx");
}

TEST(Classes, Semidefinite) {
  const auto by = [](const string& keys) { return in_class("semidefinite", "," + keys); };
  square_of_two("1 4 0 4").proves_strictly("", by("'r':[<1 0>,<2 -1>]"),
                                           "M is positive semidefinite");
  square_of_two("1 4 0 4").proves(by("'l':[<1 0>,<2 0>],'p':<2 1>"), "M is positive semidefinite");
  square_of_two("1 4 0 3").fails(by("'r':[<1 0>,<2 -1>]"), "does not dominate row 2");
  square_of_two("1 0 0 -1").fails(by("'r':[<1 0>,<0 0>]"), "row 2 of R has no nonzero");
  square_of_two("1 0 0 -1").fails(by("'r':[<1 0>,<1 0>]"), "row 2 of R has no nonzero");
  square_of_two("1 4 0 3").proves(not_in_class("semidefinite", "2 -1"),
                                  "M is not positive semidefinite");
  square_of_two("1 4 0 4").fails(not_in_class("semidefinite", "2 -1"), "yᵀMy must be negative");
}

TEST(Classes, P0) {
  const string enumerated = in_class("p0", ",'proof':" + string(kEnumeration));
  square_of_two("0 1 0 0").proves_strictly("", enumerated, "M is a P₀-matrix");
  square_of_two("0 1/1000 1/1000 0").fails(enumerated, "(I, tN + I)");
  square_of_two("0 1 0 0").breaks(
      in_class("p0", ",'proof':{'kind':'not-p','method':'enumeration'}"), "of another kind");
  square_of_two("0 1 1 0").fails(in_class("p0"), "it needs a proof");
  square_of_two("1 5 0 1").proves(string(kEnumeration) + "," + in_class("p0"), "M is a P₀-matrix");
  square_of_two("0 1 1 0").proves(not_in_class("p0", "1 -1"), "M is not a P₀-matrix");
  square_of_two("0 1 0 0").fails(not_in_class("p0", "1 -1"),
                                 "entry 1 of yᵀM must have the other sign");
}

// One long entry makes t long, and t is in every entry.
TEST(Classes, AHugeShiftIsDeclined) {
  constexpr int kOrder = 400;
  std::vector<string> columns;
  for (int j = 1; j <= kOrder; ++j) {
    const string column = j == 1 ? "[1,'0x" + string(8'000'000, 'f') + "'" : "[1,'1'";
    columns.insert(columns.end(), {"[" + std::to_string(j) + ",'1']", column + "]"});
  }
  const string problem = "{'blocks':" + json_list(std::vector<string>(kOrder, "2")) +
                         ",'columns':" + json_list(columns) + "}";
  EXPECT_TRUE(
      ends(replay(certificate(problem, in_class("p0", ",'proof':" + string(kEnumeration)), 2)),
           Status::over_budget, "tN + I is too large"));
}

}  // namespace
}  // namespace zform::testing
