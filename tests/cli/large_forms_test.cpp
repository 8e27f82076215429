// What `form` and `lp` print and write for sparse and for ill-conditioned input.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "cli/shell.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;

class LargeForms : public Shell {
 protected:
  // Each state can stay, or move on by one; every second one must move on. So X̄ has two nonzeros in
  // every second row, and one in the others.
  void write_path(std::size_t states) {
    std::string text = "blocks";
    for (std::size_t s = 1; s <= states; ++s) text += s % 2 == 0 ? " 2" : " 1";
    for (std::size_t s = 1; s <= states; ++s) {
      if (s % 2 == 0) text += "\ncolumn " + std::to_string(s) + ":1/2";
      text += "\ncolumn " + std::to_string(s) + ":1 " + std::to_string(s % states + 1) + ":-1/2";
    }
    folder.add("path.blk", text + "\n");
  }
};

TEST_F(LargeForms, TheFilesHoldTheFormAndAreReadBack) {
  ok("zform form a.blk --write-x x.blk --write-form form.blk.gz");
  EXPECT_THAT(contents(folder / "x.blk"), HasSubstr("column 1:1/3 2:3/19 3:4/33\n"));
  EXPECT_EQ(report("form form.blk.gz")["z_form"], report("form a.blk")["z_form"]);
  EXPECT_THAT(ok("zform form a.blk --write-x - | head -1"), HasSubstr("blocks 1 1 1"));
  const Outcome rounded = run("zform lp a.blk --write-x x.mtx --write-form form.mtx");
  EXPECT_THAT(rounded.err, HasSubstr("rounded"));
  EXPECT_THAT(contents(folder / "x.mtx"), HasSubstr("3 3 9\n1 1 0.3333"));
  EXPECT_EQ(report("form form.mtx")["input"]["columns"], 6);
  EXPECT_EQ(run("zform form a.blk --write-x a.blk").status, 2);
}

TEST_F(LargeForms, JsonHasTheMatricesWhileTheyCanBePrinted) {
  write_path(200);
  const nlohmann::json form = certified("form path.blk");
  EXPECT_EQ(form["x_bar_nonzeros"], 300);
  EXPECT_EQ(form["x_bar"][1].size(), 200);
  EXPECT_EQ(form["x_bar"][1][0], "1/2");
  EXPECT_EQ(form["x_bar"][1][2], "0");
  EXPECT_EQ(form["z_form"][199][299], "1");

  write_path(20000);
  const nlohmann::json large = report("form path.blk --cert c.json.gz --plot p.svg");
  EXPECT_EQ(large["x_bar_nonzeros"], 30000);
  EXPECT_TRUE(large["x_bar"].is_null());
  EXPECT_THAT(ok("cert-verify --problem path.blk c.json.gz"), HasSubstr("Z-form"));
  EXPECT_THAT(contents(folder / "p.svg"), HasSubstr("density"));
  EXPECT_LT(contents(folder / "p.svg").size(), 100000);
}

TEST_F(LargeForms, AnExactOptimumFillsTheKeysOfBounds) {
  write_path(2000);
  const nlohmann::json lp = certified("lp path.blk");
  EXPECT_EQ(lp["d"], "1/2");
  EXPECT_EQ(lp["d_lower"], lp["d"]);
  EXPECT_EQ(lp["d_upper"], lp["d"]);
  EXPECT_THAT(ok("zform lp path.blk"), HasSubstr("behaves like an MDP with the discount 1 − d"));
}

TEST_F(LargeForms, ABandAndATinyOptimum) {
  const std::string cases = ZFORM_SOURCE_DIR "/tests/cli/cases/";
  EXPECT_EQ(certified("ptest " + cases + "band.mtx.gz")["p_property"], true);
  const nlohmann::json lp = certified("lp --digits 7 " + cases + "bound170.csv.gz");
  EXPECT_EQ(lp["d_lower"], "9.283341e-27");
}

}  // namespace
}  // namespace zform::testing
