// The escape, hex and base64 notations.
#pragma once

#include <string>
#include <string_view>

#include "markup/options.h"

namespace qrlabel {

struct Payload {
  std::string bytes;
  bool is_text = true;  ///< UTF-8, which the encoder may convert.
};

/// Throws JobError.
Payload decode_payload(std::string_view written, const MarkupOptions& options);

/// Throws EncodeError. `queue_level` applies if the options name none.
Symbol encode_payload(const Payload& payload, const MarkupOptions& options,
                      std::optional<Level> queue_level);

}  // namespace qrlabel
