// The notations of a pasted matrix, a file each. `is_…` looks only at the start of a text, and
// says whether it is meant to be in the notation; the reader then refuses whatever it does not
// know.
#pragma once

#include <string_view>

#include "io/matrix/formats.hpp"

namespace zform::detail {

/// Brackets, perhaps in a constructor: Python, MATLAB, Julia, Maple, Sage and Macaulay2.
bool is_literal(std::string_view text);
Grid read_literal(Source& source, Shape shape);

/// Eigen's comma initialiser.
bool is_comma_initialiser(std::string_view text);
Grid read_comma_initialiser(Source& source, Shape shape);

/// R's matrix(c(…)) and its kin.
bool is_r_call(std::string_view text);
Grid read_r_call(Source& source, Shape shape);

/// What Julia and R show of a matrix.
bool is_display(std::string_view text);
Grid read_display(Source& source, Shape shape);

bool is_latex(std::string_view text);
Grid read_latex(Source& source, Shape shape);

/// What Octave's `save` writes.
bool is_octave_text(std::string_view text);
Grid read_octave_text(Source& source, Shape shape);

}  // namespace zform::detail
