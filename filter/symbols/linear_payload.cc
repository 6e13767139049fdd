#include "symbols/linear_payload.h"

#include <fmt/core.h>
#include <qrlabel/payload.h>

#include <algorithm>

#include "common/strings.h"

namespace qrlabel {
namespace {

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_capital(char32_t c) { return c >= 'A' && c <= 'Z'; }

bool is_in_code39(char32_t c) {
  return is_digit(c) || is_capital(c) ||
         std::u32string_view(U"-. $/+%").find(c) != std::string::npos;
}

std::string name_of(char32_t c, bool is_text) {
  if (!is_text) {
    return fmt::format("the byte {:02X}", static_cast<unsigned>(c));
  }
  const std::string code = fmt::format("U+{:04X}", static_cast<unsigned>(c));
  const std::string text = to_utf8({&c, 1});
  if (is_white_space(c) || is_invisible(c) || printable(text) != text) {
    return c == ' ' ? "a space" : c == '\n' ? "a line break" : code;
  }
  return quote(text) + (c < 0x80 ? "" : " (" + code + ')');
}

void require_all(const Payload& payload, const TypeFacts& facts, bool (*allowed)(char32_t),
                 std::string_view remedy) {
  std::u32string text;
  for (const char byte : payload.bytes) {
    text.push_back(static_cast<unsigned char>(byte));
  }
  text = payload.is_text ? from_utf8(payload.bytes) : text;
  if (const auto bad = std::ranges::find_if_not(text, allowed); bad != text.end()) {
    throw EncodeError(fmt::format("character {} of the payload is {}, which {} cannot hold; {}",
                                  bad - text.begin() + 1, name_of(*bad, payload.is_text),
                                  facts.name, remedy));
  }
}

std::string with_check_digit(const std::string& digits, const TypeFacts& facts) {
  if (digits.size() != facts.digits && digits.size() != facts.digits - 1) {
    throw EncodeError(fmt::format(
        "the payload has {} digit{}, and {} takes {}, or {} with the check digit; check the "
        "number, and any zeros at its start",
        digits.size(), digits.size() == 1 ? "" : "s", facts.name, facts.digits - 1, facts.digits));
  }
  const std::string number = digits.substr(0, facts.digits - 1);
  const char expected = gs1_check_digit(number);
  if (digits.size() == facts.digits && digits.back() != expected) {
    throw EncodeError(fmt::format(
        "the payload ends in the check digit {}, but its other digits give {}; check the number",
        digits.back(), expected));
  }
  return number + expected;
}

}  // namespace

std::string checked_for_linear_code(const Payload& payload, SymbolType type) {
  const TypeFacts& facts = facts_of(type);
  if (facts.digits > 0) {
    require_all(payload, facts, is_digit, "write digits only");
    return with_check_digit(payload.bytes, facts);
  }
  if (type == SymbolType::Code39) {
    require_all(payload, facts, is_in_code39,
                "use capitals, digits, spaces and - . $ / + %, or use code128");
  } else {
    // Its way of storing Latin-1 declares nothing, and many scanners lack it.
    require_all(
        payload, facts, [](char32_t c) { return c < 0x80; },
        "keep to ASCII, or use datamatrix or qr");
  }
  return payload.bytes;
}

}  // namespace qrlabel
