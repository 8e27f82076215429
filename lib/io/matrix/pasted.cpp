// Chooses the notation of a pasted matrix.
#include <array>

#include "io/matrix/notations.hpp"

namespace zform::detail {
namespace {

struct Notation {
  bool (*fits)(std::string_view);
  Grid (*read)(Source&, Shape);
};

// Nearly all of them have brackets, so the literal comes last.
constexpr std::array<Notation, 6> kNotations{{{is_octave_text, read_octave_text},
                                              {is_latex, read_latex},
                                              {is_display, read_display},
                                              {is_comma_initialiser, read_comma_initialiser},
                                              {is_r_call, read_r_call},
                                              {is_literal, read_literal}}};

const Notation* find_notation(std::string_view text) {
  for (const Notation& notation : kNotations) {
    if (notation.fits(text)) return &notation;
  }
  return nullptr;
}

}  // namespace

bool is_pasted(std::string_view text) {
  return find_notation(text) != nullptr;
}

Grid read_pasted(Source& source, Shape shape) {
  const Notation* notation = find_notation(source.text());
  return notation != nullptr ? notation->read(source, shape) : read_literal(source, shape);
}

}  // namespace zform::detail
