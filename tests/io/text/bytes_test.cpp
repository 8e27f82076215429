#include <gtest/gtest.h>

#include "support/folder.hpp"
#include "support/reading.hpp"
#include "support/refusal.hpp"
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

TEST(Tar, AnArchiveOfOneFileIsThatFile) {
  const Folder folder;
  folder.add("a", "1 2 3\n");
  folder.add("b", "4\n");
  ASSERT_TRUE(
      folder.run("mkdir d; cp a d; tar czf pax.gz --format=pax d && tar cf one a && tar cf two a b "
                 "&& head -c 515 one > cut"));
  for (const std::string name : {"pax.gz", "one"})
    EXPECT_EQ(read_vector(folder / name), (std::vector<mpq_class>{1, 2, 3}));
  EXPECT_REFUSED(read_vector(folder / "two"), "several files");
  EXPECT_REFUSED(read_vector(folder / "cut"), "cut short");
}

}  // namespace
}  // namespace zform::testing
