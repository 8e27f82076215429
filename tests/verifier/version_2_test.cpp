// What version 2 adds: a forgery for each condition, and true claims on their very edge.
#include "shorthand.hpp"

namespace zform::testing {
namespace {

using std::string;

void ends_so(Status status, const string& problem, const string& claims, const string& words,
             int version = 2) {
  EXPECT_TRUE(ends(replay(certificate(problem, claims, version)), status, words)) << problem << "\n"
                                                                                  << claims;
}

string bounds(const string& keys, const string& lower, const string& upper) {
  return "{'kind':'lp-bounds'," + keys + "'d_lower':'" + lower + "','d_upper':'" + upper + "'}";
}

// Two states that can each stay or leave for a sink.
constexpr const char* kLeaving = "1/2 1|0 0|0; 0 0|1/2 1|0; 0 -1/2|0 -1/2|1/2";

TEST(Version2, SparseVectorsHaveOneSpelling) {
  const auto form = [](const string& first) {
    return "{'kind':'z-form','x_bar':[{'den':'1'," + first + "},<0 1>]}";
  };
  const string problem = "1|-1; 0|1";
  ends_so(Status::verified, problem, form("'at':[1,2],'num':['1','1']"), "Z-form");
  ends_so(Status::rejected, problem, form("'at':[1],'num':['1']"), "no zero in block 2");
  ends_so(Status::rejected, problem, form("'at':[],'num':[]"), "must be positive");
  ends_so(Status::unreadable, problem, form("'at':[2,1],'num':['1','1']"), "do not rise");
  ends_so(Status::unreadable, problem, form("'at':[1,1],'num':['1','1']"), "do not rise");
  ends_so(Status::unreadable, problem, form("'at':[1,3],'num':['1','1']"), "not in 1..2");
  ends_so(Status::unreadable, problem, form("'at':[1],'num':['1','1']"), "2 entries, not 1");
  ends_so(Status::unreadable, problem, form("'at':[1,2],'num':['1','1']"), "unknown key at", 1);
}

TEST(Version2, BoundsWithAScaling) {
  const string problem = "2|0; 0|1";
  ends_so(Status::verified, problem, bounds("'scaling':<1 2>,", "1", "1"), "d = 1");
  ends_so(Status::rejected, problem, bounds("", "1", "1"), "d_lower is above");
  ends_so(Status::rejected, "2|0; 0|-1", bounds("'scaling':<1 -2>,", "1", "1"),
          "entry 2 of the scaling");
  ends_so(Status::unreadable, problem, bounds("", "1/2", "1"), "missing key x", 1);
  ends_so(Status::unreadable, problem, bounds("'x':[<1 0>,<0 1>],'scaling':<1 2>,", "1", "1"),
          "unknown key scaling", 1);
}

TEST(Version2, BoundsFromOneRow) {
  ends_so(Status::verified, kLeaving, bounds("'row':1,", "1/2", "1/2"), "d = 1/2");
  ends_so(Status::rejected, kLeaving, bounds("'row':3,", "1/2", "1/2"), "below the proven 1");
  // The optimum of these is 1, which X = I misses.
  ends_so(Status::rejected, "1|0; -1/2|1/2", bounds("'row':1,", "1/2", "1/2"),
          "block 1 is in the attractor of block 2");
  ends_so(Status::rejected, "1|0|0; -1/2|1|0; 0|-1/2|1/2", bounds("'row':1,", "1/2", "1/2"),
          "block 1 is in the attractor of block 2");
  // State 1 is in no other attractor, but its column with the entry 1 leads to a state that
  // returns.
  ends_so(Status::rejected, "1/2 1|-1/2; 0 -1/2|1", bounds("'row':1,", "1/2", "1/2"),
          "another nonzero in its attractor");
}

TEST(Version2, ASquareMatrix) {
  const string square = "{'kind':'lp-square'}";
  const string hidden_k = "{'kind':'hidden-k','p':<1 1>},";
  ends_so(Status::verified, "2|-1; -1|2", hidden_k + square, "d = 1");
  ends_so(Status::rejected, "1|-1; -1|1", square, "needs an earlier claim");
  ends_so(Status::rejected, "2 3|-1; -1 0|2", hidden_k + square, "more than one column");
  ends_so(Status::unreadable, "2|-1; -1|2", hidden_k + square, "needs version 2", 1);
  ends_so(Status::unreadable, "2|-1; -1|2", hidden_k + "{'kind':'lp-square','d':'1'}",
          "unknown key d");
}

TEST(Version2, SharedDuals) {
  const auto shared = [](const string& uses) {
    const string w = "{'basis':[1,1],'values':<1 0>}";
    return "{'kind':'lp-explicit','x':[<1 0>,<0 1>],'d':'1','w':" + w + ",'y':[" + w +
           "],'uses':[" + uses + "]}";
  };
  ends_so(Status::verified, "1|0; 0|1", shared("1,1"), "d = 1");
  ends_so(Status::unreadable, "1|0; 0|1", shared("1,2"), "not in 1..1");
  ends_so(Status::unreadable, "1|0; 0|1", shared("1"), "1 entries, not 2");
  ends_so(Status::unreadable, "1|0; 0|1", shared("1,1"), "unknown key uses", 1);
}

TEST(Version2, DefinitenessByAFactor) {
  const auto definite = [](const string& l, const string& p) {
    return "{'kind':'p-property','method':'definite','scaling':<1 1 /2>,'l':[" + l + "],'p':<" + p +
           ">}";
  };
  // H = [2 3; 3 5].
  const string problem = "1 2|0 3; 0 3|1 5";
  ends_so(Status::verified, problem, definite("<4 0 /3>,<13 0 /6>", "1 1"), "positive definite");
  ends_so(Status::rejected, problem, definite("<0 0>,<0 0>", "1 1"), "does not dominate row 1");
  ends_so(Status::verified, problem, definite("<0 0>,<0 0>", "8 5"), "positive definite");
  ends_so(Status::rejected, "1 1|0 1; 0 1|1 1", definite("<1 0>,<1 0>", "1 1"),
          "does not dominate");
  ends_so(Status::rejected, "1 -1|0 0; 0 0|1 -1", definite("<0 0>,<0 0>", "-1 -1"), "entry 1 of p");
  ends_so(Status::unreadable, problem, definite("<0 0>,<0 0>", "8 5"), "unknown key l", 1);
}

}  // namespace
}  // namespace zform::testing
