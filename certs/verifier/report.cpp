// A report as JSON.
#include <array>
#include <nlohmann/json.hpp>

#include "zform/verifier.hpp"

namespace zform::verifier {

std::string_view name_of(Status status) {
  constexpr std::array kNames = {"verified", "rejected", "unreadable", "declined"};
  return kNames.at(static_cast<std::size_t>(status));
}

std::string Report::json(const std::string& file) const {
  nlohmann::ordered_json object = {
      {"file", file}, {"verified", status == Status::verified}, {"status", name_of(status)}};
  if (status == Status::verified) {
    object["subject"] = subject;
    object["choices"] = choices;
    object["claims"] = claims;
    object["statements"] = statements;
  } else {
    object["reason"] = reason;
  }
  for (const auto& [key, field] : answer) {
    std::visit([&slot = object[key]](const auto& value) { slot = value; }, field);
  }
  return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace zform::verifier
