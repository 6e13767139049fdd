#include "markup/notation.h"

#include <algorithm>
#include <boost/algorithm/hex.hpp>
#include <charconv>

#include "common/base64.h"
#include "common/error.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

std::string without_white_space(std::string_view written) {
  std::u32string text = from_utf8(written);
  std::erase_if(text, is_white_space);
  return to_utf8(text);
}

std::string from_hex(const std::string& digits) {
  try {
    return boost::algorithm::unhex(digits);
  } catch (const boost::algorithm::hex_decode_error&) {
    throw JobError("the payload is not hex; write two of 0-9 and A-F for each byte");
  }
}

std::string from_either_base64(std::string digits) {
  std::ranges::replace(digits, '-', '+');  // The alphabet for URLs.
  std::ranges::replace(digits, '_', '/');
  if (const std::optional<std::string> bytes = from_base64(digits)) {
    return *bytes;
  }
  throw JobError("the payload is not base64; encode the bytes again and paste all of it");
}

std::optional<char32_t> hex_number(std::string_view digits) {
  unsigned value = 0;
  const char* end = digits.data() + digits.size();
  const auto [rest, error] = std::from_chars(digits.data(), end, value, 16);
  return error == std::errc{} && rest == end ? std::optional<char32_t>(value) : std::nullopt;
}

bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

class Unescaper {
 public:
  Payload read(std::string_view written, Charset charset) {
    while (!written.empty()) {
      const char c = written.front();
      written.remove_prefix(1);
      if (c == '\\') {
        written.remove_prefix(read_escape(written));
      } else {
        add_text({&c, 1});
      }
    }
    if (!payload_.is_text && has_wide_text_ && charset != Charset::Auto &&
        charset != Charset::Utf8) {
      throw JobError(
          "the payload mixes bytes with text that would need converting; write all that is not "
          "ASCII as \\xNN");
    }
    return std::move(payload_);
  }

 private:
  void add_text(std::string_view text) {
    has_wide_text_ = has_wide_text_ || !std::ranges::all_of(text, is_ascii);
    payload_.bytes += text;
  }

  /// Returns how much of `rest`, the text after the backslash, it has used.
  std::size_t read_escape(std::string_view rest) {
    constexpr std::string_view letters = "nrts\\[]";
    constexpr std::string_view meanings = "\n\r\t \\[]";
    if (const auto which = letters.find(rest.empty() ? '?' : rest[0]);
        which != std::string_view::npos) {
      add_text(meanings.substr(which, 1));
      return 1;
    }
    if (rest.starts_with('x') && rest.size() >= 3) {
      if (const auto byte = hex_number(rest.substr(1, 2))) {
        payload_.bytes.push_back(static_cast<char>(*byte));
        payload_.is_text = payload_.is_text && *byte < 0x80;
        return 3;
      }
    }
    if (const auto close = rest.substr(0, 9).find('}');
        rest.starts_with("u{") && close != std::string_view::npos) {
      const auto c = hex_number(rest.substr(2, close - 2));
      if (c && *c <= 0x10FFFF && (*c < 0xD800 || *c > 0xDFFF)) {
        add_text(to_utf8({&*c, 1}));
        return close + 1;
      }
    }
    throw JobError(R"(the payload has a bad escape; use \n \r \t \s \\ \[ \] \xNN or \u{{N}})");
  }

  Payload payload_;
  bool has_wide_text_ = false;
};

}  // namespace

Payload decode_payload(std::string_view written, const MarkupOptions& options) {
  switch (options.notation) {
    case Notation::Escaped: return Unescaper().read(written, options.symbol.charset);
    case Notation::Hex: return {from_hex(without_white_space(written)), false};
    case Notation::Base64: return {from_either_base64(without_white_space(written)), false};
    case Notation::Literal: break;
  }
  return {std::string(written)};
}

}  // namespace qrlabel
