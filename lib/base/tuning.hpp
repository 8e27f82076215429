// Thresholds: the figures that choose between methods, or bound an effort. None can make an answer
// wrong. Most decide only its time; the defaults and the budgets also decide which proof is given,
// and whether a question stays undecided. Constants on which a proof rests stand beside that proof,
// and the limits of the file formats in io/text/limits.hpp.
#pragma once

#include <cstddef>

namespace zform::detail::tuning {

using std::size_t;

// Defaults. Proof::automatic stays exact while the certificate is of a size that people can handle.

/// Rows up to which LP(A) gets explicit duals, which hold m² numbers as long as d.
constexpr size_t kMostExplicitRows = 20;
/// Bits of X̄ and the scaling, by estimate: some 30 MB of text.
constexpr double kMostCompactBits = 5e7;
/// On sparse input they are measured, and each nonzero of A allows so many more.
constexpr double kCompactBitsANonzero = 100;
/// Rows up to which a matrix is written with its zeros, as version 1 of the certificates has it.
constexpr size_t kMostRowsWrittenDense = 500;
/// Rows beyond which a result is lean unasked, since m² words are gigabytes.
constexpr size_t kMostRowsOfFullResult = 20000;
/// Bits of an exact equivalent MDP, whose m·n fractions each cost a long gcd.
constexpr double kMostExactMdpBits = 6e7;
/// Bits of an exact v, some 100 MB of text. It is one vector, and cheap to check.
constexpr double kMostExactValueBits = 4e8;
/// The same by Hadamard's estimate, for the z of a large sparse LCP: up to a minute of lifting.
constexpr double kMostExactLcpBits = 1e9;
/// States of an undiscounted model for which a weight each proves that every policy ends. A weight
/// is as large as the longest play, which in a large model can be astronomical, whereas the ranks
/// of the total reward cost nothing.
constexpr size_t kMostStatesWeighed = 1000;

// Memory. Asking the system takes longer than using a little.

/// The share of what was last free that is granted without asking again.
constexpr double kUncheckedShare = 1.0 / 64;
/// Bytes that are kept free, so that a question ends before an allocation of GMP's can fail.
constexpr double kSpareBytes = 6e6;
/// The fastest that a question is taken to fill memory, which tells when to ask again.
constexpr double kBytesASecond = 8e9;
/// The address space of a thread: its buffer of OpenBLAS, its stack and its arena of malloc.
constexpr double kAddressBytesAThread = 2.1e8;
/// Floating-point operations in one call of BLAS, which cannot be interrupted: a tenth of a second.
constexpr double kMostBlasWork = 3e9;

// Threads. Below these sizes, waking another thread costs more than it saves.

constexpr size_t kRowsWorthThreads = 24;               ///< rows, in a loop of solves or inverses
constexpr size_t kPrimesWorthThreads = 8;              ///< primes to reduce a matrix by
constexpr size_t kWordProductsWorthThreads = 1500000;  ///< word products in a step of lifting
constexpr size_t kBitsWorthThreads = 200000;           ///< bits in all numerators of a solution
constexpr size_t kScalingBitsWorthThreads = 20000;     ///< bits in one entry of the scaling
constexpr size_t kEntriesWorthThreads = 200000;        ///< nonzeros in a pass over A
/// Parts of a pass over A, and rows of X̄ in a sweep: fixed, so that no guess varies with threads.
constexpr size_t kChunks = 64;
constexpr size_t kSweptRows = 48;
/// Bytes of text in one piece: enough to spare calls and to repay a thread, yet within the cache.
constexpr size_t kStreamBytes = 1 << 16;
constexpr size_t kPieceBytes = 1 << 18;

// Dense or sparse.

/// Sparse factors beat dense ones from so many rows, if so many cells come to each nonzero.
constexpr size_t kLeastSparseRows = 150;
constexpr size_t kCellsANonzero = 25;
/// Cells a nonzero at which modular elimination turns dense, where it takes eight residues at once.
constexpr size_t kFilledInCells = 12;
/// The same in doubles, and the least share of its equation's largest entry that a pivot may be.
constexpr size_t kFilledInDoubles = 8;
constexpr double kLeastPivotShare = 0.1;
/// Rows from which an iteration beats a factorisation.
constexpr size_t kLeastRowsToSweep = 24;             ///< many rows of X̄ at once
constexpr size_t kLeastRowsForValueIteration = 150;  ///< the policy of an MDP
constexpr size_t kLeastRowsToIterate = 300;          ///< a solve with a dominant sparse basis
/// Rows from which value iteration is tried on few states alone, and its work in whole sweeps.
constexpr size_t kLeastRowsToRelax = 2000;
constexpr size_t kMostRelaxedSweeps = 100;
/// Rows up to which updating an exact LU beats lifting each basis afresh.
constexpr size_t kMostRowsForLu = 64;

// Sparse rows of X̄.

/// Rows that stand for all, in an estimate of their length.
constexpr size_t kSampledRows = 32;
/// Rows that repay a task, and the most tasks that are tracked.
constexpr size_t kSparseRowsATask = 32;
constexpr size_t kMostSparseTasks = 4096;

/// The proof from few rows: its rounds, its rows, and the nonzeros that its attractors may visit,
/// outright and for each nonzero of A.
constexpr int kMostFewRowRounds = 6;
constexpr size_t kMostFewRows = 256;
constexpr size_t kAttractorWork = 50'000'000;
constexpr size_t kAttractorWorkANonzero = 100;
/// Policies that the values of one row are solved for, and the sweeps that the first may cost.
constexpr int kMostRowPolicies = 100;
constexpr size_t kSweepsAnElimination = 4;

// Guesses. A method that has not worked after these counts seldom does, and the next one takes
// over.

constexpr int kMostStalledRounds = 10;    ///< rounds of policy iteration without headway
constexpr int kMostQuietRounds = 6;       ///< rounds whose violations may all be ties
constexpr int kMostPaths = 3;             ///< paths of the homotopy
constexpr int kMostRepairs = 12;          ///< new guesses from exact reduced costs
constexpr size_t kMostStalledSweeps = 8;  ///< sweeps of X̄ without headway
constexpr int kMostKrylovSteps = 90;      ///< steps of BiCGSTAB on a dominant basis
constexpr size_t kSpareRounds = 200;      ///< rounds of strategy iteration beyond one a state
constexpr size_t kLooseRounds = 30;       ///< its first rounds, on rough values
constexpr int kMostSweepPairs = 8;        ///< sweeps up and down between two of its rounds
constexpr int kStretch = 24;              ///< sweeps over which value iteration measures its rate
constexpr int kMostStretches = 30;        ///< such stretches
constexpr int kMostBarrierSteps = 150;    ///< Newton steps towards a definite scaling
constexpr int kMostBalancingSweeps = 50;  ///< sweeps that give them a start
constexpr double kDominanceSweeps = 24;   ///< sweeps towards a dominant scaling, before factorising
/// Entries in a row of an incomplete LU, at first and at most. Its memory grows with them.
constexpr size_t kNarrowestLu = 3;
constexpr size_t kWidestLu = 81;
/// Relative accuracy of sweeps: enough to tell a basis, and all that doubles give.
constexpr double kBasisAccuracy = 1e-11;
constexpr double kRefinementAccuracy = 1e-14;
/// The relative residual at which an iteration is as good as a factorisation.
constexpr double kIteratedResidual = 1e-14;
/// Sweeps that stall within this factor of it have met rounding, as a factorisation would.
constexpr double kSweepNoise = 1000;
/// Values that are right to one part in this many nearly always give the right policy.
constexpr long kPolicyResolution = 1'000'000'000'000;
/// Bits that a round of refinement in doubles gains as a rule, and below which it has stalled.
constexpr long kBitsARound = 40;
constexpr long kLeastGain = 8;
/// Bits kept of a definite scaling: short, and yet finer than the room that it is found with.
constexpr long kWeightBits = 36;
/// A difference that is this small a share of its terms may well be zero.
constexpr double kCancelled = 1e-11;

// Undiscounted models.

/// States of a component from which a guess in doubles beats exact steps.
constexpr size_t kLeastStatesToGuess = 4;
/// Turns of sweeps that start it, at most; one for each kLeastRowsToRelax states.
constexpr size_t kMostStartingSweeps = 8;
/// Bits of a guess that are left to rounding.
constexpr long kLostBits = 12;
/// Bounds are narrow relative to each value, down to 2 to minus this power of the largest.
constexpr long kRelativeRangeBits = 128;

/// Bounds give up beyond so many bits in all states together, and so many in each.
constexpr double kMostBoundBits = 2e8;
constexpr long kBitsAlwaysTried = 256;

// LCPs.

/// Orders up to which exact pivots are as quick as a guess.
constexpr size_t kMostRowsForExactLemke = 24;
/// Orders up to which a dense inverse beats sparse factors, which may fill in.
constexpr size_t kMostRowsForDenseVertex = 2000;
/// Orders up to which Lemke's rule in floating point and an exact solution take seconds.
constexpr size_t kMostRowsForLemkeFirst = 3000;
/// Bases so few that the P-property is decided unasked, for the uniqueness of a solution.
constexpr unsigned long kBasesOfAMoment = 1 << 12;
/// Pivots of one guess for each variable, in doubles and in wider numbers.
constexpr size_t kMostPivotsAVariable = 50;
constexpr size_t kMostSlowPivotsAVariable = 5;
/// Pivots that an inverse serves at least before it is made afresh.
constexpr size_t kLeastPivotsAnInverse = 30;
/// Pivots that sparse factors serve at most.
constexpr size_t kMostSparseExchanges = 200;
/// Further covering vectors that are tried before the complete search, and their pivots in all, for
/// each variable.
constexpr size_t kMostCoverings = 50;
constexpr size_t kRestartPivotsAVariable = 100;
/// Passes that bring the rows and columns of M to one size.
constexpr int kMostBalancingPasses = 8;
constexpr int kMostProjectedSweeps = 300;  ///< sweeps towards the solution for an H-matrix
constexpr int kMostInteriorSteps = 60;     ///< steps of the interior-point method
constexpr int kMostBoundRounds = 40;       ///< rounds of refinement, before an exact solve

// The classes.

/// Orders up to which a dense M + Mᵀ is formed, and the pivot at which the rest looks singular.
constexpr size_t kMostSemidefiniteRows = 4000;
constexpr double kLeastDefinitePivot = 1e-9;
/// Bits of the matrix tN + I whose P-property decides the class P₀.
constexpr double kMostShiftedBits = 2e9;
/// The t with which a negative minor is looked for in doubles, and the largest order of one.
constexpr long kRoughShift = 1 << 16;
constexpr size_t kMostNegativeMinorRows = 40;

// Exact arithmetic.

/// Bits to spare in a rational reconstruction, which make a false start rare.
constexpr size_t kSpareBits = 32;
/// Rows beyond which a modular inverse leaves the cache, and the steps that it then takes in one
/// pass.
constexpr size_t kLeastRowsToDelay = 400;
constexpr size_t kDelayedSteps = 16;
/// Digits up to which Horner's rule beats halving.
constexpr size_t kMostHornerDigits = 1024;
/// Bits of a row up to which products in words beat GMP, if a column has so many nonzeros.
constexpr size_t kMostBitsInWords = 500;
constexpr size_t kLeastNonzerosInWords = 16;
/// Entries by which a fetch must run ahead to hide a cache miss.
constexpr size_t kEntriesFetchedAhead = 32;

/// Bits of r up to which Mx = r stays sparse. Sparse lifting is quadratic in that length, but
/// beyond so many rows the dense method is worse.
constexpr size_t kMostSparseRightSideBits = 1000;
constexpr size_t kMostRowsToMakeDense = 2000;
/// Word operations in a call of FLINT, which cannot be interrupted: some tenths of a second.
constexpr double kMostUncheckedWork = 2e9;
/// Seconds beyond the time limit in which the plain facts about a claim may still be found.
constexpr double kGraceSeconds = 0.5;
/// Word operations of an exact elimination that takes about a second, and its rows for an inverse.
constexpr double kMostEliminationWork = 2e9;
constexpr size_t kMostRowsToInvert = 150;
/// Words in a witness's determinant, and word operations for all: about a second in the verifier.
constexpr double kMostMinorWords = 2000;
constexpr double kMostMinorWork = 5e9;
/// Word operations of Lemke's rule, some seconds, once a witness has already given an answer.
constexpr double kMostLemkeWork = 1e10;

// The P-test. A size is m²n, the operations of a dense attempt.

/// What one attempt may spend: a fraction of a second, or some seconds.
struct Budget {
  double dominance_work;     ///< nonzeros visited
  double search_work;        ///< floating-point operations
  double search_size;        ///< beyond it, only neighbourhoods are searched
  size_t definite_rows;      ///< for a Cholesky factor
  size_t definite_products;  ///< for the symmetric part
  size_t barrier_rows;       ///< for the barrier method
  size_t cholesky_work;      ///< products in a sparse Cholesky factor
  bool eliminates;           ///< whether exact elimination may follow a failed Cholesky factor
};
constexpr Budget kBrief{1e8, 4e7, 5e8, 400, 4'000'000, 100, 30'000'000, false};
constexpr Budget kLong{2e9, 4e9, 2e10, 1500, 200'000'000, 800, 30'000'000'000, true};
/// Sizes up to which the hidden K test goes unnoticed beside a solve, is brief, and is made at all.
constexpr double kCheapSize = 2e7;
constexpr double kBriefSize = 1.5e8;
constexpr double kLargestSize = 2e10;
/// Rows up to which `solve` spends a fraction of a second more on uniqueness.
constexpr size_t kMostRowsForDenseProof = 200;
/// Rows of an (I, M) beyond which the hidden K test is slow to fail.
constexpr size_t kSizeableSquare = 40;
/// Rows and bits up to which an exact LP(A) takes seconds.
constexpr size_t kMostExactLpRows = 100;
constexpr double kMostExactLpBits = 3e8;
/// Cells of a tableau that a search may copy: 160 MB.
constexpr double kMostTableauCells = 2e7;
/// Rows and operations for one neighbourhood of a large matrix, so that many get their turn.
constexpr size_t kNeighbourhoodRows = 48;
constexpr double kNeighbourhoodWork = 1e6;
/// Suspects that may prove innocent, at an exact solve each, and bases to try for eigenvalues.
constexpr int kMostFalseAlarms = 6;
constexpr int kMostEigenvalueBases = 8;

// The enumeration.

/// Bases so few that enumerating and replaying them beats the long attempts.
constexpr unsigned long kFewBases = 1 << 20;
/// Seconds of an enumeration that is not worth avoiding, and of one that still starts unasked.
constexpr double kQuickSeconds = 1;
constexpr double kUnaskedSeconds = 60;
/// After so many seconds its pace is judged, and it ends if it would overrun by this factor.
constexpr double kFairTrialSeconds = 10;
constexpr double kMostOverrun = 10;
/// Bases of a subtree in ball arithmetic: enough to fill the lanes, and done within a tenth of a
/// second.
constexpr double kFewestInBalls = 64;
constexpr double kMostInBalls = 0x1p26;
/// Unsure signs after which a lane has lost its accuracy.
constexpr unsigned kMostLaneFailures = 32;
/// Tasks that keep all threads busy, the most that are tracked, and the bases that repay one.
constexpr size_t kEnoughTasks = 64;
constexpr size_t kMostTasks = 1 << 16;
constexpr double kBasesWorthATask = 0x1p17;

}  // namespace zform::detail::tuning
