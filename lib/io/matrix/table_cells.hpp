// The cells of a table, and numbers as spreadsheets of all countries write them.
#pragma once

#include <optional>
#include <string>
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
};

/// Finds the delimiter, and splits the text. Blank lines and comments are left out.
Cells split_cells(Source& source, DecimalMark decimal);

/// A cell as plain number, if it is one under this decimal mark. It may have groups of thousands
/// and a per cent sign.
std::optional<std::string> plain_number(std::string_view cell, char mark);

/// Whether a cell is a number under either mark.
bool is_numeric(std::string_view cell);

/// The decimal mark of the table with these cells. Fails where they leave it open.
char find_mark(const std::vector<std::string_view>& cells, char delimiter, Source& source);

}  // namespace zform::detail
