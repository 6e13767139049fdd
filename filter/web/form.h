// The encodings of addresses and forms. Each function throws Refusal.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "web/message.h"

namespace qrlabel::web {

std::string percent_decoded(std::string_view text);

/// A query, or a body of the type application/x-www-form-urlencoded.
Pairs read_urlencoded(std::string_view text);

struct FormPart {
  std::string name;
  std::optional<std::string> file_name;  ///< Without one it is a field.
  std::string content;
};

/// multipart/form-data (RFC 7578). `type` is the Content-Type, which names the boundary.
std::vector<FormPart> read_multipart(std::string_view body, std::string_view type);

}  // namespace qrlabel::web
