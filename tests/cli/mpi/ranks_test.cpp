// Runs that are spread over ranks.
#include <gmock/gmock.h>

#include "cli/shell.hpp"

namespace zform::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using ::testing::Not;

class Mpi : public Shell {
  void SetUp() override {
    if (!fs::exists(ZFORM_BIN_DIR "/zform-mpi")) GTEST_SKIP() << "zform-mpi is not built";
  }
};

TEST_F(Mpi, AnyNumberOfRanksWritesTheSameCertificate) {
  ok("zform generate mdp 90 -o m.blk && zform form m.blk --cert one.json");
  for (const std::string ranks : {"1", "2", "4"}) {
    ok("rm -f c.json; mpirun -np " + ranks + " zform-mpi form m.blk --cert c.json");
    ok("cmp one.json c.json # " + ranks);
  }
}

TEST_F(Mpi, SparseRowsGiveTheSameCertificateToo) {
  ok("zform generate forest 700 -o f.blk && zform generate sparse 700 -o s.blk");
  for (const std::string job : {"form s.blk", "lp f.blk"}) {
    ok("zform " + job + " --cert one.json");
    ok("mpirun -np 3 zform-mpi " + job + " --cert three.json && cmp one.json three.json");
  }
}

TEST_F(Mpi, RanksFollowAQuestionThroughSeveralBatches) {
  ok("zform generate scaled 26 -o yes.blk && zform generate cyclic 24 -o no.blk");
  const Outcome yes = run("mpirun -np 3 zform-mpi analyze yes.blk --method enumerate");
  EXPECT_EQ(yes.status, 0);
  EXPECT_EQ(yes.out, ok("zform analyze yes.blk --method enumerate"));
  EXPECT_THAT(yes.err, Not(HasSubstr("warning")));
  EXPECT_THAT(ok("mpirun -np 2 zform-mpi ptest no.blk --method enumerate --cert c.json && "
                 "cert-verify c.json"),
              HasSubstr("P-property: no"));
}

TEST_F(Mpi, WorkersTakeTasks) {
  const Outcome outcome = run(
      "zform generate scaled 31 -o s.blk; mpirun -np 2 zform-mpi ptest s.blk --method enumerate");
  EXPECT_THAT(outcome.out, HasSubstr("P-property: yes"));
  EXPECT_THAT(outcome.err, ::testing::ContainsRegex("the other ranks did [1-9]"));
}

TEST_F(Mpi, AFailingRankEndsTheJobAndTheCheckpointSurvives) {
  ok("zform generate mdp 130 -o m.blk && zform form m.blk --cert whole.json");
  const Outcome killed = run(R"(export -f await
    mpirun -np 1 zform-mpi form m.blk --checkpoint kept : -np 1 bash -c '
      zform-mpi form m.blk & await "kept/*.tasks"; kill -KILL $!; wait $!')");
  EXPECT_NE(killed.status, 0);
  const Outcome resumed = run("mpirun -np 2 zform-mpi form m.blk --checkpoint kept --cert c.json");
  EXPECT_THAT(resumed.err, HasSubstr("resuming"));
  ok("cmp whole.json c.json");

  const Outcome failed =
      run("mpirun -np 1 zform-mpi form m.blk : -np 1 zform-mpi form missing.blk");
  EXPECT_EQ(failed.status, 1);
  EXPECT_THAT(failed.err, HasSubstr("rank 1: missing.blk"));
}

TEST_F(Mpi, AJobWithoutTasksOrOutOfTimeEndsCleanly) {
  EXPECT_THAT(ok("mpirun -np 2 zform-mpi lp a.blk --proof bounds"), HasSubstr("Hidden K: yes"));
  EXPECT_THAT(ok("mpirun -np 2 zform-mpi solve a.blk"), HasSubstr("Solved exactly"));
  const Outcome outcome = run(kEndless + R"(mpirun -np 3 zform-mpi "$@" --time-limit 0.5)");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.out, HasSubstr("time limit"));
}

TEST_F(Mpi, BadInputIsReportedOnce) {
  const Outcome outcome = run("mpirun -np 2 zform-mpi form missing.blk");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("missing.blk"));
  EXPECT_EQ(outcome.err.find("missing.blk"), outcome.err.rfind("missing.blk"));
}

TEST_F(Mpi, ALibraryThatAllowsNoThreadsIsRefused) {
  const Outcome outcome = run("mpirun -np 2 env LD_PRELOAD='" ZFORM_BIN_DIR
                              "/libsingle_threaded.so' zform-mpi form a.blk");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("MPI_THREAD_FUNNELED"));
}

}  // namespace
}  // namespace zform::testing
