#pragma once

#include <string>

namespace qrlabel {

struct Payload {
  std::string bytes;
  bool is_text = true;  ///< UTF-8, which the encoder may convert.
};

}  // namespace qrlabel
