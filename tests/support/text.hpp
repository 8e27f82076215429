// What a writer writes, as a string.
#pragma once

#include <sstream>

namespace zform::testing {

template <typename Write>
std::string text_of(const Write& write) {
  std::ostringstream out;
  write(out);
  return out.str();
}

}  // namespace zform::testing
