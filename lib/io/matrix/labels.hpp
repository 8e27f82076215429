// What in a table is wording, and so may be a title or a label. The burden of proof is on the name:
// a formula or a mistyped number that passed for one would cost the matrix a row or a column.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/matrix/table_cells.hpp"

namespace zform::detail {

/// Whether a cell is plainly a name: "farms", "V1" or "Sector 2 (mills)", but not "sqrt(2)", "2*x",
/// "NaN" or "$5".
bool is_label(std::string_view cell);

/// Whether each cell is such a name or is empty.
bool is_wording(std::span<const std::string_view> cells);

/// Whether a word is one that heads a column of labels, such as "sector" or "id".
bool heads_labels(std::string_view cell);

/// What tables have in place of a number: a dash, a dot or NA. Alone it might still be a name.
bool is_placeholder(std::string_view cell);

/// What is left of a name without its case, its punctuation, and the X that R puts before a digit.
std::string name_key(std::string_view name);

/// "Total", "Grand total", "Row sums" and the like.
bool names_total(std::string_view name);

}  // namespace zform::detail
