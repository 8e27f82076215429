#include <gtest/gtest.h>

#include "support/folder.hpp"
#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

std::string gzipped(const std::string& text) {
  const Folder folder;
  save_file(folder / "m.gz", [&text](std::ostream& out) { out << text; });
  return contents(folder / "m.gz");
}

TEST(Gzip, IsUndoneAndChecked) {
  Folder folder;
  folder.add("theirs", "1.5,-2\n0.25,1200\n");
  folder.add("ours.gz", gzipped(contents(folder / "theirs")));
  ASSERT_TRUE(folder.run("gzip -dc ours.gz | cmp - theirs && gzip theirs"));
  const std::string whole = contents(folder / "theirs.gz");
  expect_square({whole, gzipped("1.5,-2\n") + gzipped("0.25,1200\n")}, Format::table);
  std::string damaged = whole;
  damaged[damaged.size() - 6] ^= 1;
  expect_refusals({{whole.substr(0, whole.size() - 1), "cut short"}, {damaged, "damaged"}}, "m");
}

}  // namespace
}  // namespace zform::testing
