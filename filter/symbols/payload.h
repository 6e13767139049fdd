#pragma once

#include <qrlabel/encoder.h>

#include <string>

namespace qrlabel {

struct Payload {
  std::string bytes;
  bool is_text = true;  ///< UTF-8, which the encoder may convert.

  [[nodiscard]] Content content() const { return is_text ? Content::Text : Content::Bytes; }
};

}  // namespace qrlabel
