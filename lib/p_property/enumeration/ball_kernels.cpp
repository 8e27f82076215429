#include "p_property/enumeration/ball_kernels.hpp"

#include <bit>
#include <cfloat>
#include <limits>

static_assert(std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0);
#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__
#error "The error bounds need IEEE arithmetic."
#endif

namespace zform::detail {
namespace {

// The rounding of a multiplier and of its product with an entry, and that of a difference.
constexpr double kMultiplierError = 0x1p-49;
constexpr double kSumError = 0x1p-52;
// Outweighs the roundings in the formula of a radius.
constexpr double kInflation = 1 + 0x1p-40;

constexpr std::uint64_t kMagnitude = ~std::uint64_t{0} >> 1;
// Added to the bits of an infinity or a NaN, this carries into the sign.
constexpr std::uint64_t kExponentStep = std::uint64_t{1} << 52;

struct Narrow {
  using Real [[gnu::vector_size(16), gnu::may_alias]] = double;
  using Bits [[gnu::vector_size(16)]] = std::uint64_t;
};

// Vectors never cross a call here: each kernel is one body, compiled once for each instruction set.

template <class Width>
[[gnu::always_inline]] inline LaneSet unsure_in(const BallCell* cells, std::size_t count) {
  using Real = typename Width::Real;
  using Bits = typename Width::Bits;
  constexpr std::size_t kWide = sizeof(Real) / sizeof(double);
  Bits flags{};
  for (const BallCell* cell = cells; cell != cells + count; ++cell) {
    const auto* x = reinterpret_cast<const Real*>(cell);
#pragma GCC unroll 8
    for (std::size_t k = 0; k < kBallLanes / kWide; ++k) {
      const auto room = reinterpret_cast<Bits>(x[k] - 2 * x[k + kBallLanes / kWide]);
      flags |= room | (room + kExponentStep);
    }
  }
  std::uint64_t any = 0;
#pragma GCC unroll 8
  for (std::size_t k = 0; k < kWide; ++k) any |= flags[k];
  if (any <= kMagnitude) return 0;

  LaneSet lanes = 0;
  for (const BallCell* cell = cells; cell != cells + count; ++cell) {
    for (std::size_t lane = 0; lane < kBallLanes; ++lane) {
      const auto room = std::bit_cast<std::uint64_t>(cell->middle[lane] - 2 * cell->radius[lane]);
      lanes |= (room | (room + kExponentStep)) >> 63 << lane;
    }
  }
  return lanes;
}

template <class Width>
[[gnu::always_inline]] inline void eliminate_in(BallView column, BallView rest, std::size_t rows,
                                                std::size_t columns, BallCell* out) {
  using Real = typename Width::Real;
  using Bits = typename Width::Bits;
  // The vectors of a cell: its midpoints from 0, its radii from kRadius.
  constexpr std::size_t kRadius = kBallLanes * sizeof(double) / sizeof(Real);
  // So many are worked on together, which fills the pipeline and still fits the registers.
  constexpr std::size_t kGroup = sizeof(Real) == 64 ? 4 : 2;
  for (std::size_t first = 0; first < kRadius; first += kGroup) {
    const Real* p = reinterpret_cast<const Real*>(column.cells) + first;
    Real inverse[kGroup];
    Real inverse_bound[kGroup];
#pragma GCC unroll 4
    for (std::size_t k = 0; k < kGroup; ++k) {
      inverse[k] = 1 / p[k];
      inverse_bound[k] = inverse[k] * (1 + 2 * p[kRadius + k] * inverse[k]);
    }
    for (std::size_t i = 0; i < rows; ++i) {
      const Real* a = reinterpret_cast<const Real*>(column.cells + (i + 1) * column.stride) + first;
      Real l[kGroup];
      Real l_size[kGroup];
      Real l_radius[kGroup];
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kGroup; ++k) {
        l[k] = a[k] * inverse[k];
        l_size[k] = reinterpret_cast<Real>(reinterpret_cast<Bits>(l[k]) & kMagnitude);
        l_radius[k] = (a[kRadius + k] + l_size[k] * p[kRadius + k]) * inverse_bound[k] +
                      (kMultiplierError * l_size[k] + kLeastRadius);
      }
      for (std::size_t c = 0; c < columns; ++c) {
        const Real* v = reinterpret_cast<const Real*>(rest.cells + c) + first;
        const Real* x =
            reinterpret_cast<const Real*>(rest.cells + (i + 1) * rest.stride + c) + first;
        Real* z = reinterpret_cast<Real*>(out + i * columns + c) + first;
#pragma GCC unroll 4
        for (std::size_t k = 0; k < kGroup; ++k) {
          const Real middle = x[k] - l[k] * v[k];
          const auto size = reinterpret_cast<Real>(reinterpret_cast<Bits>(middle) & kMagnitude);
          const auto v_size = reinterpret_cast<Real>(reinterpret_cast<Bits>(v[k]) & kMagnitude);
          const Real v_radius = v[kRadius + k];
          z[kRadius + k] = kInflation * (x[kRadius + k] + l_size[k] * v_radius +
                                         l_radius[k] * (v_size + v_radius) + kSumError * size);
          z[k] = middle;
        }
      }
    }
  }
}

LaneSet unsure(const BallCell* cells, std::size_t count) {
  return unsure_in<Narrow>(cells, count);
}

void eliminate(BallView column, BallView rest, std::size_t rows, std::size_t columns,
               BallCell* out) {
  eliminate_in<Narrow>(column, rest, rows, columns, out);
}

#ifdef __x86_64__

struct Avx2 {
  using Real [[gnu::vector_size(32), gnu::may_alias]] = double;
  using Bits [[gnu::vector_size(32)]] = std::uint64_t;
};

struct Avx512 {
  using Real [[gnu::vector_size(64), gnu::may_alias]] = double;
  using Bits [[gnu::vector_size(64)]] = std::uint64_t;
};

[[gnu::target("avx2,fma")]] LaneSet unsure_avx2(const BallCell* cells, std::size_t count) {
  return unsure_in<Avx2>(cells, count);
}

[[gnu::target("avx2,fma")]] void eliminate_avx2(BallView column, BallView rest, std::size_t rows,
                                                std::size_t columns, BallCell* out) {
  eliminate_in<Avx2>(column, rest, rows, columns, out);
}

[[gnu::target("avx512f")]] LaneSet unsure_avx512(const BallCell* cells, std::size_t count) {
  return unsure_in<Avx512>(cells, count);
}

[[gnu::target("avx512f")]] void eliminate_avx512(BallView column, BallView rest, std::size_t rows,
                                                 std::size_t columns, BallCell* out) {
  eliminate_in<Avx512>(column, rest, rows, columns, out);
}

#endif

}  // namespace

const std::vector<BallKernels>& ball_kernels() {
  static const std::vector<BallKernels> supported = [] {
    std::vector<BallKernels> sets{{unsure, eliminate, 4e-9}};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
      sets.push_back({unsure_avx2, eliminate_avx2, 2e-9});
    }
    if (__builtin_cpu_supports("avx512f"))
      sets.push_back({unsure_avx512, eliminate_avx512, 1.3e-9});
#endif
    return sets;
  }();
  return supported;
}

}  // namespace zform::detail
