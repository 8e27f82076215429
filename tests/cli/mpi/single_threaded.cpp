// Preloaded into zform-mpi, this makes the MPI library one that allows no threads.
#include <mpi.h>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int MPI_Init_thread(int* argc, char*** argv, int /*required*/, int* provided) {
  return PMPI_Init_thread(argc, argv, MPI_THREAD_SINGLE, provided);
}
