// Runs that are killed, stopped or starved.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "cli/shell.hpp"

namespace zform::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using ::testing::Not;
using Process = Shell;

TEST_F(Process, AKilledRunResumesToTheSameCertificate) {
  ok(R"(zform generate mdp 80 -o m.blk && zform form m.blk --cert whole.json
    zform form m.blk --threads 1 --checkpoint kept --cert c.json &
    await 'kept/*.tasks'; kill -KILL $! || true; wait $! || true)");
  const Outcome resumed = run("zform form m.blk --checkpoint kept --cert c.json");
  EXPECT_EQ(resumed.status, 0);
  EXPECT_THAT(resumed.err, HasSubstr("resuming"));
  ok("cmp whole.json c.json");
  EXPECT_THAT(run("zform lp m.blk --checkpoint kept").err, HasSubstr("holds 80 of 80 tasks"));
}

TEST_F(Process, AnEnumerationResumesWithItsVerdict) {
  ok("zform generate scaled 21 -o yes.blk && zform generate cyclic 22 -o no.blk");
  for (const std::string verdict : {"yes", "no"}) {
    const std::string command =
        fmt::format("zform ptest --method enumerate {0}.blk --checkpoint {0}", verdict);
    ok(command);
    const Outcome resumed = run(command + " --cert c.json && cert-verify c.json");
    EXPECT_EQ(resumed.status, 0);
    EXPECT_THAT(resumed.err, HasSubstr("resuming"));
    EXPECT_THAT(resumed.out, HasSubstr("P-property: " + verdict));
  }
}

TEST_F(Process, AForeignOrDamagedCheckpointIsRefused) {
  ok("zform generate mdp 6 -o m.blk && zform form m.blk --checkpoint good");
  const Outcome foreign = run("zform form a.blk --checkpoint good");
  EXPECT_EQ(foreign.status, 2);
  EXPECT_THAT(foreign.err, HasSubstr("checkpoint of another problem"));

  for (const std::string damage : {"truncate -s -1 $1", "truncate -s 0 $1", "echo 1 >> $1",
                                   "sed -i '$s/./7&/' $1", "echo >> bad/matrix.digest"}) {
    const Outcome outcome = run("rm -rf bad; cp -r good bad; set -- bad/*.tasks; " + damage +
                                "; zform form m.blk --checkpoint bad");
    EXPECT_EQ(outcome.status, 2) << damage;
    EXPECT_THAT(outcome.err, HasSubstr("is damaged")) << damage;
  }
}

TEST_F(Process, CtrlCEndsARunAsUndecided) {
  for (const std::string signal : {"INT", "TERM"}) {
    const Outcome outcome = run(fmt::format(R"({}rm -rf kept
      env --default-signal zform "$@" --checkpoint kept --cert c.json &
      await kept/matrix.digest; kill -{} $!; wait $!)",
                                            kEndless, signal));
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.out, HasSubstr("stopped on request"));
    EXPECT_FALSE(fs::exists(folder / "c.json"));
  }
}

TEST_F(Process, ProgressGoesToATerminalOnly) {
  if (run("script -qec true /dev/null").status != 0) GTEST_SKIP() << "no `script` from util-linux";
  const std::string slow = "zform solve murty.blk --rule least-index --time-limit 1";
  ok("zform generate murty 60 -o murty.blk");
  EXPECT_THAT(run("TERM=xterm script -qec '" + slow + "' /dev/null").out, HasSubstr("\r\x1b[K"));
  EXPECT_THAT(run("TERM=xterm " + slow + " 2>&1").out, Not(HasSubstr("\x1b")));
}

// A limit on a file's size fails a write part of the way through, as a full disk does.
TEST_F(Process, AFullDiskHarmsNoEarlierFile) {
  ok("zform generate mdp 20 -o m.blk && mkdir out");
  for (const std::string command :
       {"lp m.blk --cert", "convert m.blk --to lp -o", "generate mdp 30 -o", "form m.blk --plot"}) {
    folder.add("out/file", "earlier");
    const Outcome outcome = run("ulimit -f 2; zform " + command + " out/file");
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_THAT(outcome.err, HasSubstr("out/file: cannot write")) << command;
    EXPECT_EQ(ok("ls -A out; cat out/file"), "file\nearlier") << command;
  }
  EXPECT_EQ(run("ulimit -f 1; zform form m.blk --checkpoint kept").status, 2);
  ok("zform form m.blk --checkpoint kept");

  const Outcome certificate = run("zform lp a.blk --cert /dev/full");
  EXPECT_EQ(certificate.status, 2);
  EXPECT_THAT(certificate.out, HasSubstr("33/70"));
  const Outcome report = run("zform lp a.blk > /dev/full");
  EXPECT_EQ(report.status, 2);
  EXPECT_THAT(report.err, HasSubstr("standard output: cannot write"));
}

TEST_F(Process, AClosedPipeEndsARunQuietlyWithItsFilesWhole) {
  const Outcome outcome = run(R"(zform generate mdp 40 -o m.blk
    env --default-signal zform form m.blk --json --cert c.json | head -c 1
    echo " ${PIPESTATUS[0]}"; cert-verify --quiet c.json)");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, "{ 141\n");
  EXPECT_EQ(outcome.err, "");
}

TEST_F(Process, AJobTooLargeForMemoryIsRefused) {
  // Each row of the inverse of a ring is full.
  ok(R"(awk 'BEGIN { m = 300000; printf "blocks"; for (j = 1; j <= m; j++) printf " 1"
    for (j = 1; j <= m; j++) printf "\ncolumn %d:2 %d:-1", j, j % m + 1 }' > huge.blk)");
  for (const std::string command : {"form", "lp --proof compact"}) {
    const Outcome outcome = run("zform " + command + " huge.blk --quiet");
    EXPECT_EQ(outcome.status, 3) << command;
    EXPECT_THAT(outcome.err, HasSubstr("B of memory")) << command;
  }
}

TEST_F(Process, DescriptorsAreWrittenInPlaceAndLinksAreFollowed) {
  ok("zform lp a.blk -q --cert c.json");
  const std::string certificate = contents(folder / "c.json");
  for (const std::string target :
       {"/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/7 7>>", "out >>"}) {
    ok("ln -sf /dev/stdout out; echo earlier > log; zform lp a.blk -q --cert " + target + " log");
    EXPECT_EQ(contents(folder / "log"), "earlier\n" + certificate) << target;
  }
  ok("{ echo before; zform lp a.blk -q --cert /dev/stdout; echo after; } > log");
  EXPECT_EQ(contents(folder / "log"), "before\n" + certificate + "after\n");

  ok("mkdir d; ln -s absent.json d/link; ln -s d/link first; zform lp a.blk --cert first");
  EXPECT_TRUE(fs::is_symlink(folder / "first"));
  EXPECT_EQ(contents(folder / "d/absent.json"), certificate);
  EXPECT_THAT(run("ln -s loop loop; zform lp a.blk --cert loop").err,
              HasSubstr("loop: cannot write"));
}

TEST_F(Process, AFileIsSyncedBeforeItIsRenamed) {
  if (run("strace -o /dev/null true").status != 0)
    GTEST_SKIP() << "strace is absent, or may not trace";
  EXPECT_EQ(ok("ASAN_OPTIONS=detect_leaks=0 strace -o calls -e trace=fsync,/rename zform lp a.blk "
               "-q --cert c.json; grep -oE '^(fsync|rename)' calls"),
            "fsync\nrename\nfsync\n");
}

}  // namespace
}  // namespace zform::testing
