#include "zform/error.hpp"

namespace zform {

Error::Error(const std::string& place, const std::string& cause)
    : std::runtime_error(place + ": " + cause), place_length_(place.size()) {}

std::string Error::place() const {
  return std::string(what()).substr(0, place_length_);
}

std::string Error::cause() const {
  const std::string text = what();
  return text.substr(std::min(text.size(), place_length_ + 2));
}

}  // namespace zform
