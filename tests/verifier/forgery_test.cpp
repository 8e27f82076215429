// For each condition of each kind, a certificate that breaks only that condition, by as little as
// it can; and beside the forgeries, true claims on the very edge of the conditions.
#include "shorthand.hpp"

namespace zform::testing {
namespace {

using std::string;

void rejects(const string& problem, const string& claims, const string& reason) {
  EXPECT_TRUE(ends(replay(certificate(problem, claims)), Status::rejected, reason))
      << problem << "\n"
      << claims;
}

void proves(const string& problem, const string& claims, const string& statement) {
  EXPECT_TRUE(ends(replay(certificate(problem, claims)), Status::verified, statement))
      << problem << "\n"
      << claims;
}

string claim(const string& kind, const string& keys) {
  return "{'kind':'" + kind + "'," + keys + "}";
}

string basic(const string& basis, const string& values) {
  return "{'basis':[" + basis + "],'values':<" + values + ">}";
}

constexpr const char* kIdentity = "1|0; 0|1";
constexpr const char* kNotZ = "1|0 1; 0|1 1";
// (I, M) for a singular M, which is in Z-form as it stands.
constexpr const char* kSingular = "1 1|0 -1; 0 -1|1 1";
constexpr const char* kZForm1 = "{'kind':'z-form','x_bar':[<1>]},";
constexpr const char* kZForm2 = "{'kind':'z-form','x_bar':[<1 0>,<0 1>]},";

TEST(Forgery, ZForm) {
  const string identity = claim("z-form", "'x_bar':[<1 0>,<0 1>]");
  proves(kSingular, identity, "Z-form of A; uniqueness is not established");
  proves(kIdentity, identity + "," + claim("hidden-k", "'p':<1 1>"), "Z-form of A; it is unique");
  rejects("1 0|0; 0 0|1", identity, "claim 1 (z-form): row 1 of XA has 0 in its own block");
  rejects("1|0 1/38; 0|1 1", identity, "entry (1; 2,2) of XA is 1/38, and must not be positive");
  rejects("2|0; -1|2", identity, "row 2 of XA has no zero in block 1");
  rejects("1|0|-1 -2; 0|1|0 0; 0|0|1 1", claim("z-form", "'x_bar':[<1 0 0>,<0 1 0>,<0 0 1>]"),
          "row 1 of XA has no zero in block 3");
}

TEST(Forgery, HiddenK) {
  proves("-1", claim("hidden-k", "'x':[<-1>],'p':<1>"), "A is hidden K");
  rejects(kNotZ, claim("hidden-k", "'p':<1 1>"), "entry (1; 2,2) of A is 1");
  rejects(kNotZ, claim("hidden-k", "'x':[<1 0>,<0 1>],'p':<1 1>"), "entry (1; 2,2) of XA is 1");
  rejects("-1", claim("hidden-k", "'p':<-1>"), "entry 1 of p is -1");
  rejects(kSingular, claim("hidden-k", "'p':<1 1>"), "entry (1,2) of pᵀXA is 0");
  rejects(kSingular, claim("hidden-k", "'x':[<2 0 /2>,<0 3 /3>],'p':<1 1>"), "of pᵀXA is 0");
  rejects("1", claim("hidden-k", "'x':'z-form','p':<1>"), "needs an earlier z-form");
}

TEST(Forgery, NotHiddenK) {
  const auto refutation = [](const string& d, const string& w) {
    return claim("not-hidden-k", "'d':'" + d + "','w':" + w);
  };
  proves(kSingular, kZForm2 + refutation("0", basic("2,2", "1 1")), "A is not hidden K");
  rejects(kSingular, kZForm2 + refutation("1", basic("2,2", "1 1")), "d must be 0");
  rejects(kIdentity, kZForm2 + refutation("0", basic("1,1", "0 -1")), "entry 2 of w is -1");
  rejects(kIdentity, kZForm2 + refutation("0", basic("1,1", "0 0")), "w must not be zero");
  rejects(kIdentity, kZForm2 + refutation("0", basic("1,1", "0 1")), "entry 2 of Āw");
  rejects(kSingular, refutation("0", basic("2,2", "1 1")), "needs an earlier z-form");
}

TEST(Forgery, NStep) {
  const string plain = claim("hidden-k", "'p':<1 1>") + ",";
  const string negated = claim("hidden-k", "'x':[<-1>],'p':<1>") + ",";
  proves("-1", negated + claim("n-step", "'b':<-1>"), "b is an n-step vector");
  rejects("-1", negated + claim("n-step", "'b':<1>"), "entry 1 of Xb");
  rejects(kIdentity, plain + claim("n-step", "'b':<1 0>"), "entry 2 of Xb");
  rejects(kIdentity, claim("n-step", "'b':<1 1>"), "needs an earlier hidden-k");

  const auto outside = [](const string& b, const string& w) {
    return claim("not-n-step", "'b':<" + b + ">,'w':" + basic("1,1", w));
  };
  proves(kIdentity, outside("1 0", "2 0 /2"), "b is no n-step vector");
  rejects(kIdentity, outside("1 1", "1 0"), "Aw and b differ in row 2");
  rejects(kIdentity, outside("1 1", "1 1"), "w must not be positive");
}

TEST(Forgery, LpExplicit) {
  const auto one = [](const string& primal, const string& w, const string& y) {
    return claim("lp-explicit", primal + ",'w':" + basic("1", w) + ",'y':[" + basic("1", y) + "]");
  };
  const auto zero = [](const string& w, const string& first, const string& second) {
    return claim("lp-explicit", "'x':[<0 0>,<0 0>],'d':'0','w':" + basic("1,1", w) + ",'y':[" +
                                    basic("1,1", first) + "," + basic("1,1", second) + "]");
  };
  proves("1 2",
         claim("lp-explicit", "'x':[<1 /2>],'d':'1/2','w':" + basic("1", "1") + ",'y':[" +
                                  basic("2", "1 /2") + "]"),
         "d = 1/2, so A is hidden K");
  proves("1|-1; 0|0", zero("1 1 /2", "0 0", "0 0"), "d = 0, so A is not hidden K");
  rejects("1", one("'x':[<-1>],'scaling':<-1>,'d':'1'", "1", "1"), "entry 1 of the scaling is -1");
  rejects("1 2", one("'x':[<1>],'d':'1'", "1", "1"), "has the entry 2, above 1");
  rejects("1 2", one("'x':[<1 /2>],'d':'1'", "1", "1"), "column (1,1) sums to 1/2, below d = 1");
  rejects("1|2; 0|0", zero("2 -1", "0 0", "0 0"), "entry 2 of w is -1");
  rejects("1|-1; 0|0", zero("1 0", "0 -1", "1 0"), "entry 2 of y_1 is -1");
  rejects("1", one("'x':[<0>],'d':'0'", "0", "0"), "w sums to 0, not 1");
  rejects("1", one("'x':[<0>],'d':'0'", "1", "0"), "Ay_1 and Aw differ in row 1");
  rejects("0|0; 1|1", zero("1 0", "0 1", "0 0"), "Ay_2 and Aw differ in row 2");
  rejects("1", one("'x':[<1 /2>],'d':'1/2'", "1", "1"), "the dual objective is 1, not d = 1/2");
  rejects(
      kIdentity,
      claim("lp-explicit", "'x':[<1 1 /2>,<1 1 /2>],'d':'1','w':" + basic("1,1", "1 0") + ",'y':[" +
                               basic("1,1", "1 0") + "," + basic("1,1", "1 0") + "]"),
      "entry (1; 2,1) of XA is 1/2");
}

TEST(Forgery, ScalingLp) {
  const auto one = [](const string& x, const string& d, const string& w, const string& y) {
    return kZForm1 + claim("scaling-lp", "'scaling':<" + x + ">,'d':'" + d +
                                             "','w':" + basic("1", w) + ",'y':" + basic("1", y));
  };
  proves("1/3", one("3", "1", "1", "1"), "scaling LP of this Z-form is d = 1");
  rejects("1 2", one("1", "1", "1", "1"), "has the entry 2, above 1");
  rejects("1 2", one("1 /2", "1", "1", "1"), "column (1,1) sums to 1/2");
  rejects("1", one("0", "0", "0", "0"), "w sums to 0, not 1");
  rejects("1", one("0", "0", "1", "0"), "differs from entry i of Āw for i = 1");
  rejects("1", one("1 /2", "1/2", "1", "1"), "y sums to 1, not d = 1/2");
  rejects("1 1|0 -2; 0 -2|1 1",
          kZForm2 + claim("scaling-lp", "'scaling':<0 0>,'d':'-1','w':" + basic("2,2", "1 1 /2") +
                                            ",'y':" + basic("1,1", "-1 -1 /2")),
          "entry 1 of y is -1/2");
}

TEST(Forgery, LpCompact) {
  const auto compact = [](const string& x, const string& d) {
    return claim("lp-compact", "'scaling':<" + x + ">,'d':'" + d + "'");
  };
  proves("1 2", kZForm1 + compact("1 /2", "1/2"), "Z-form of A; it is unique");
  rejects(kSingular, kZForm2 + compact("1 1", "0"), "d is 0, and must be positive");
  rejects("1 2", kZForm1 + compact("1", "1"), "has the entry 2, above 1");
  rejects("1", kZForm1 + compact("1 /2", "1/2"), "the largest entry of the scaled XA is 1/2");
  rejects("1 2", kZForm1 + compact("1 /2", "1"), "column (1,1) sums to 1/2");
  rejects(kIdentity, kZForm2 + compact("1 2 /2", "1/2"), "no column of block 2 sums to d");
  rejects("1", compact("1", "1"), "needs an earlier z-form");
}

TEST(Forgery, LpBounds) {
  const auto bounds = [](const string& x, const string& lower, const string& upper) {
    return claim("lp-bounds",
                 "'x':[" + x + "],'d_lower':'" + lower + "','d_upper':'" + upper + "'");
  };
  // s = 1, s′ = 2, κ = (4, 5) and ε = (1, 1).
  const string a = "4 3|-1 -2; -1 -1|2 5";
  proves(a, bounds("<1 0>,<0 1>", "1/5", "13/10"), "1/5 ≤ d ≤ 13/10");
  rejects(a, bounds("<1 0>,<0 1>", "0", "13/10"), "d_lower must be positive");
  rejects(a, bounds("<1 0>,<0 1>", "201/1000", "13/10"), "d_lower is above the proven 1/5");
  rejects(a, bounds("<1 0>,<0 1>", "1/5", "1299/1000"), "d_upper is below");
  // s = 2, s′ = 4, every κ_i = 4, and ε = (2, 0, 0).
  rejects("4|-1|-2; 0|4|0; 0|0|4", bounds("<1 0 0>,<0 1 0>,<0 0 1>", "1/2", "1"),
          "d_upper is below");
  rejects("-1", bounds("<1>", "1", "1"), "a column of XA sums to -1");
  rejects(kSingular, bounds("<1 0>,<0 1>", "1", "1"), "a column of XA sums to 0");
  rejects(kNotZ, bounds("<1 0>,<0 1>", "1", "9"), "entry (1; 2,2) of XA is 1");
}

TEST(Forgery, Solution) {
  proves("1 1; c 1 2", claim("solution", "'v':<1>,'policy':[1]"), "uniqueness is not established");
  proves("1 1; c 1 2; max 1", claim("solution", "'v':<2>") + "," + claim("hidden-k", "'p':<1>"),
         "v is the only solution");
  rejects("1 1; c 1 2", claim("solution", "'v':<2>"), "(1,1) of c − vᵀA must not be negative");
  rejects("1 1; c 1 2; max 1", claim("solution", "'v':<1>"),
          "(1,2) of c − vᵀA must not be positive");
  rejects("1|0; 0|1; c 1 1", claim("solution", "'v':<1 0>"), "no zero in block 2");
  rejects("1 1; c 1 2", claim("solution", "'v':<1>,'policy':[2]"), "the policy's column (1,2)");
  rejects("1", claim("solution", "'v':<0>"), "the problem has no costs");
}

TEST(Forgery, SolutionBounds) {
  const auto bounds = [](const string& lower, const string& upper, const string& policy,
                         const string& loss) {
    return claim("solution-bounds", "'lower':<" + lower + ">,'upper':<" + upper + ">,'policy':[" +
                                        policy + "],'loss':'" + loss + "'");
  };
  const string k = claim("hidden-k", "'p':<1>") + ",";
  const string least = "1 1; c 1 2", largest = "1 1; c 1 2; max 1";
  proves(least, k + bounds("1", "1", "1", "0"), "lose more than 0");
  proves(least, k + bounds("3 /3", "4 /2", "2", "1"), "lose more than 1");
  proves(largest, k + bounds("2", "2", "2", "0"), "lower ≤ v ≤ upper");
  rejects(least, k + bounds("2", "2", "2", "0"), "(1,1) of c − lowerᵀA");
  rejects(least, k + bounds("1", "1", "2", "0"), "(1,2) of c − upperᵀA");
  rejects(largest, k + bounds("2", "2", "1", "0"), "(1,1) of c − lowerᵀA");
  rejects(largest, k + bounds("1", "1", "1", "0"), "(1,2) of c − upperᵀA");
  rejects(least, k + bounds("3 /3", "4 /2", "2", "99/100"), "above the loss");
  rejects(least, bounds("1", "1", "1", "0"), "needs an earlier hidden-k");
  rejects("-1; c 1", claim("hidden-k", "'x':[<-1>],'p':<1>") + "," + bounds("0", "-2", "1", "0"),
          "must have no x");
}

TEST(Forgery, EquivalentMdp) {
  const auto mdp = [](const string& p, const string& discount, const string& columns,
                      const string& costs = "") {
    return claim("hidden-k", "'p':<" + p + ">") + "," +
           claim("equivalent-mdp",
                 "'discount':'" + discount + "','transitions':[" + columns + "]" + costs);
  };
  const string loops = "[1,'1'],[2,'1']";
  proves("1", mdp("1 /2", "1/2", loops), "the MDP with discount 1/2");
  proves("1; max 1", mdp("1 /2", "1/2", loops), "the game with discount 1/2");
  proves("1; c 5", mdp("1", "0", loops, ",'c':['5','0']"), "the MDP with discount 0");
  rejects("1", mdp("2", "-1", loops), "the discount must not be negative");
  rejects("1", mdp("1 /2", "1", "[1,'1/2',2,'1/2'],[2,'1']"), "the discount must be below 1");
  rejects("1", mdp("1 /4", "1/2", "[1,'3/2',2,'-1/2'],[2,'1']"), "action 1 has a negative");
  rejects("1", mdp("1 /2", "1/2", "[1,'1',2,'1'],[2,'1']"), "action 1 do not sum to 1");
  rejects("1", mdp("1 /2", "1/2", "[1,'1'],[]"), "action 2 do not sum to 1");
  rejects("1", mdp("1", "1/2", loops), "action 1 differs from diag(p)·XA in row 1");
  rejects("1", mdp("1 /2", "1/2", "[1,'1'],[1,'1']"), "action 2 differs");
  for (const char* costs : {"", ",'c':['4','0']", ",'c':['5','1']"}) {
    rejects("1; c 5", mdp("1 /2", "1/2", loops, costs), "c must be the problem's costs");
  }
  rejects("1", mdp("1 /2", "1/2", loops, ",'c':['0','0']"), "c must be the problem's costs");
}

TEST(Forgery, NotP) {
  const auto with = [](const std::vector<std::pair<string, string>>& minors) {
    std::vector<string> items;
    items.reserve(minors.size());
    for (const auto& minor : minors) {
      items.push_back("{'basis':[" + minor.first + "],'determinant':'" + minor.second + "'}");
    }
    return claim("not-p", "'y':<1>,'bases':" + json_list(items));
  };
  const string a = "1/2 -1 2 0";
  proves(a, with({{"1", "1/2"}, {"2", "-1"}}), "A lacks the P-property");
  proves(a, with({{"4", "0"}}), "A lacks the P-property");
  rejects("1", claim("not-p", "'y':<0>"), "y must not be zero");
  rejects(kIdentity, claim("not-p", "'y':<0 -1>"), "keeps one strict sign on block 2");
  rejects(a, with({{"1", "1"}, {"2", "-1"}}), "the determinant 1/2, not 1");
  rejects(a, with({{"2", "-1"}}), "a single basis must be singular");
  rejects(a, with({{"1", "1/2"}, {"3", "2"}}), "the same sign");
}

TEST(Forgery, SignPreserving) {
  proves("1 2", claim("sign-preserving", "'y':<-1>,'block':1,'sign':-1"),
         "negative on all of block 1");
  rejects("1 2", claim("sign-preserving", "'y':<-1>,'block':1,'sign':1"), "not positive");
  rejects("1 0", claim("sign-preserving", "'y':<1>,'block':1,'sign':1"), "not positive");
  proves("1|0; 0|1", claim("sign-preserving", "'y':<1 1>,'sign':1"),
         "positive on all of its blocks");
  rejects("1|0; 0|1", claim("sign-preserving", "'y':<1 0>,'sign':1"),
          "not positive on all of block 2");
  rejects("1|0; 0|1", claim("sign-preserving", "'y':<-1 1>,'sign':1"),
          "not positive on all of block 1");
}

string method(const string& name, const string& keys = "") {
  return claim("p-property", "'method':'" + name + "'" + (keys.empty() ? "" : ",") + keys);
}

TEST(Forgery, PByHiddenKOrItsTranspose) {
  proves("1|0; 0|-1", method("hidden-k", "'negated':[2],'p':<1 1>"), "some blocks are negated");
  rejects("1 -1", method("hidden-k", "'negated':[1],'p':<1>"), "entry (1,1) of pᵀXA is -1");
  // M = [1 −1; 0 1] under a diagonal C and under a full one. p = (3, 2) fits Mᵀ but not M.
  for (const char* a : {"1/2 1/2|0 -1/2; 0 0|-3 -3", "0 0|1/3 1/3; 2 2|1 -1"}) {
    proves(a, method("transpose", "'p':<3 2>"), "(I, Mᵀ) is hidden K");
    rejects(a, method("transpose", "'p':<1 1>"), "entry (1,2) of pᵀXA is 0");
  }
  rejects("1 1 -1", method("transpose", "'p':<1>"), "block 1 needs two columns");
  rejects("1 1|1 0; 1 0|1 1", method("transpose", "'p':<1 1>"), "first columns is singular");
}

TEST(Forgery, PByDominanceOrDefiniteness) {
  proves("-2|3; 1|2", method("dominance", "'scaling':<3 5>"), "diagonally dominant");
  rejects("-2|3; 1|2", method("dominance", "'scaling':<2 3>"),
          "row 2 does not dominate column (2,1)");
  rejects("1|1; 1|1", method("dominance", "'scaling':<-1 -1>"), "entry 1 of the scaling");
  rejects("1|-1; -1|1", method("dominance", "'scaling':<1 1>"), "does not dominate column (1,1)");
  rejects("1 -1", method("dominance", "'scaling':<1>"), "row 1 changes its sign");

  const auto definite = [](const string& s, const string& r) {
    return method("definite", "'scaling':<" + s + ">,'r':[" + r + "]");
  };
  // With s = (1, 3), H = [2 0; 0 2]. With s = (1, 1) it is [2 −6; −6 2/3].
  const string skew = "1 1|0 3; 0 -9|1 1/3";
  proves(skew, definite("1 3", "<1 0>,<0 1 /7>"), "positive definite");
  rejects(skew, definite("1 1", "<1 0>,<0 1>"), "does not dominate row 1 of RHRᵀ");
  rejects(skew, definite("1 3", "<1 0>,<0 0>"), "does not dominate row 2 of RHRᵀ");
  rejects(kSingular, definite("1 1", "<1 0>,<0 1>"), "does not dominate row 1 of RHRᵀ");
  rejects("1 -1", definite("-1", "<1>"), "entry 1 of the scaling");
  rejects("1 1|0 0 0; 0 0|1 1 -1", definite("1 1", "<1 0>,<0 1>"), "block 2 needs two columns");
}

TEST(Forgery, PByEnumerationOrComponents) {
  proves("0 0|1 2; 1 3|0 0", method("enumeration"), "all its bases");
  rejects(kSingular, method("enumeration"), "a basis is singular, or");
  rejects("1 1|0 2; 0 1|1 1", method("enumeration"), "differ in sign");
  // The wide block is taken last. Its last column and the other block's second make the one bad
  // basis.
  proves("1 2 3 1|0 1; 0 1 1 1|1 2", method("enumeration"), "all its bases");
  rejects("1 2 3 1|0 1; 0 1 1 2|1 2", method("enumeration"), "a basis is singular, or");
  rejects("0", method("enumeration"), "first columns is singular");

  const auto parts = [](std::vector<string> lists, const string& x = "") {
    for (string& list : lists) list.insert(0, "{'blocks':[").append("],'method':'enumeration'}");
    return method("components", x + "'parts':" + json_list(lists));
  };
  proves("1|5; 0|-1", parts({"1", "2"}), "block triangular");
  proves("0|1; 1|0", parts({"2", "1"}, "'x':[<0 1>,<1 0>],"), "XA is block triangular");
  rejects("1|1; 1|1", parts({"1", "2"}), "column (1,1) is not zero in row 2");
  rejects("1|0; 0|0", parts({"1"}), "block 2 is in no part");
  rejects("1|0; 0|0", parts({"1", "2"}), "part 2: the basis of first columns is singular");
  EXPECT_TRUE(ends(replay(certificate(kIdentity, parts({"1", "2", "1"}))), Status::unreadable,
                   "block 1 is listed twice"));
  rejects(kIdentity, parts({"1", "2"}, "'x':[<1 0>,<0 0>],"), "part 2: the basis");
}

TEST(Forgery, OneFalseClaimSpoilsTheCertificate) {
  const string truth = claim("hidden-k", "'p':<1>");
  rejects("1", truth + "," + claim("not-p", "'y':<1>") + "," + truth, "claim 2 (not-p)");
}

TEST(Forgery, ProductsAreExactAtTheEdgeOfAWord) {
  // Entry (1; 2,1) of XA is tiny, the difference of two products near 2¹²⁴, 2¹²⁶ or 2¹²⁸.
  const auto check = [](const string& stem) {
    const string a = "1|" + stem + "2; 0|" + stem + "1";
    const auto proof = [&](const string& row) {
      return claim("hidden-k", "'x':[<" + row + ">,<0 1>],'p':<1 1>");
    };
    proves(a, proof(stem + "0 -" + stem + "1"), "A is hidden K");
    rejects(a, proof(stem + "2 -" + stem + "3"), "entry (1; 2,1) of XA is 1,");
  };
  for (const char* stem : {"0x3fffffffffffff0", "0x7fffffffffffff0", "0xffffffffffffff0"})
    check(stem);
}

}  // namespace
}  // namespace zform::testing
