// The formats that are read but not written.
#pragma once

#include "io/matrix/grid.hpp"
#include "io/text/source.hpp"
#include "zform/io.hpp"

namespace zform::detail {

/// What the caller expects, which settles some layouts that could be read in two ways.
enum class Shape { any, square, vector };

/// CSV, TSV, or numbers between blanks.
Grid read_table(Source& source, Shape shape, DecimalMark decimal);
/// A matrix in the notation of Python, MATLAB or Maple.
Grid read_pasted(Source& source, Shape shape);
/// M and q.
Grid read_siconos(Source& source);
/// The explicit files of PRISM and Storm.
Input read_tra(Source& source, const ReadOptions& options);

}  // namespace zform::detail
