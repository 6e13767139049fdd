#pragma once

#include <nlohmann/json.hpp>

namespace qrlabel::web {

using Json = nlohmann::json;

/// One line of ASCII. Bytes that are not UTF-8, as a PPD or a file's name may have, are replaced.
inline std::string text_of(const Json& json) {
  return json.dump(-1, ' ', true, Json::error_handler_t::replace);
}

}  // namespace qrlabel::web
