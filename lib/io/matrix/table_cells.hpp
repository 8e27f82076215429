// The cells of a table, and numbers as spreadsheets of all countries write them.
#pragma once

#include <string_view>
#include <vector>

#include "io/text/source.hpp"
#include "zform/io.hpp"

namespace zform::detail {

/// Trimmed and out of their quotes. A record is not empty, and its last cell is not.
using Record = std::vector<std::string_view>;

struct Cells {
  /// A space stands for any run of blanks.
  char delimiter = ' ';
  std::vector<Record> records;
  /// The first comment that looks like a row of numbers. There is a warning about it.
  std::string_view commented_row;
};

/// Finds the delimiter, and splits the text. Blank lines and comments are left out.
Cells split_cells(Source& source, DecimalMark decimal);

/// #N/A, #DIV/0! and the like, at the start of a text.
bool is_spreadsheet_error(std::string_view text);

/// Whether a cell is a number under either decimal mark. It may have groups of thousands and a per
/// cent sign.
bool is_numeric(std::string_view cell);

/// The values of all the cells of a table. Fails where they leave the decimal mark open.
std::vector<Number> read_cells(const std::vector<std::string_view>& cells, char delimiter,
                               DecimalMark decimal, Source& source);

}  // namespace zform::detail
