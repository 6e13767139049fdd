// The encoder's rules for payloads, for those who make other kinds of symbol too.
#pragma once

#include <qrlabel/encoder.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace qrlabel {

struct Gs1Field {
  std::string identifier;
  std::string data;
};

/// Checks element strings such as "(01)09506000134352(10)A1". Throws EncodeError.
[[nodiscard]] std::vector<Gs1Field> gs1_fields(std::string_view element_strings);

/// The digit that must follow these in a GTIN, an SSCC and the like.
[[nodiscard]] char gs1_check_digit(std::string_view digits);

struct StoredBytes {
  std::string bytes;
  std::optional<unsigned> eci;  ///< Declares their character set.
};

/// What a symbol without Kanji mode stores for text or bytes. Throws EncodeError.
[[nodiscard]] StoredBytes stored_bytes(std::string_view payload, Content content, Charset charset,
                                       Eci eci);

}  // namespace qrlabel
