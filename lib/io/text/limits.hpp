// The limits on input, which docs/formats.md states.
#pragma once

#include <cstddef>

namespace zform::detail {

constexpr std::size_t kMebibyte = std::size_t{1} << 20U;

/// The length of a file, before and after decompression.
constexpr std::size_t kMostBytes = 4096 * kMebibyte;
/// Rows, columns, states, actions or observations.
constexpr std::size_t kMostCount = 100'000'000;
/// In one integer or decimal.
constexpr std::size_t kMostDigits = 1'000'000;
constexpr long kMostExponent = 10'000;
/// Brackets within brackets, in a pasted matrix.
constexpr std::size_t kMostNesting = 32;

/// A short text can stand for a huge model, by a wildcard, an exponent, a header or compression.
/// So that reading stays linear, each may grow only to an allowance and a multiple of its length.
constexpr std::size_t kAllowance = 256 * kMebibyte;
constexpr std::size_t kMostInflation = 100;
constexpr std::size_t kMostExpansion = 256;

}  // namespace zform::detail
