// OpenBLAS is shared with the whole process, and has two habits that must not reach it.
//
// It has one count of threads for all its callers. Our questions bring their own threads, so the
// first to start lowers that count to 1, and the last to end restores it.
//
// Each call in progress needs a buffer of 128 MiB, which is kept for later calls. If a new one
// cannot be mapped, OpenBLAS tries again for ever; and it has places for only so many. So we make
// it map buffers at moments when they are known to fit, and admit no more calls than may have one.
#pragma once

#include <cstddef>

namespace zform::detail {

constexpr double kBlasBufferBytes = 0x1p27;

/// While any lives, BLAS runs on the thread that calls it. A forked child starts with none.
class SerialBlas {
 public:
  SerialBlas();
  SerialBlas(const SerialBlas&) = delete;
  SerialBlas& operator=(const SerialBlas&) = delete;
  ~SerialBlas();

 private:
  unsigned forks_;
};

/// Has OpenBLAS map buffers for so many calls at once, as far as they fit. Under a limit, no other
/// thread should be taking memory meanwhile.
void reserve_blas_buffers(std::size_t calls);

/// One stands around every call of BLAS or LAPACK, and they do not nest. It waits for a buffer, and
/// throws Undecided if there is no room for any.
class BlasCall {
 public:
  BlasCall();
  BlasCall(const BlasCall&) = delete;
  BlasCall& operator=(const BlasCall&) = delete;
  ~BlasCall();
};

}  // namespace zform::detail
