#include "markup/secret.h"

#include <algorithm>
#include <array>
#include <string>

#include "common/strings.h"
#include "markup/scanner.h"

namespace qrlabel {
namespace {

/// Wi-Fi without its scheme, Matter, HomeKit, an eSIM, proxies, wallets' keys and a web token.
constexpr auto secret_starts = std::to_array<std::string_view>(
    {"p:", "mt:", "x-hm:", "hap:", "dpp:", "lpa:", "ss:", "vmess:", "vless:", "trojan:", "xprv",
     "nsec1", "eyj"});

constexpr auto secret_words = std::to_array<std::string_view>(
    {"wifi", "wi-fi", ";p:", "t:wpa", "otpauth", "passw", "passphrase", "passcode", "secret",
     "token", "privatekey", "bearer", "credential"});

/// These are parts of harmless words too, so they count only as the name of a value.
constexpr auto secret_names =
    std::to_array<std::string_view>({"pass", "pwd", "pw", "psk", "pin", "puk", "key", "auth", "otp",
                                     "sig", "signature", "session", "sessionid", "jwt"});

bool names_value(std::string_view text, std::string_view name) {
  return std::ranges::any_of(std::array{"=", ":", "\":"}, [&](const char* sign) {
    return text.find(std::string(name) + sign) != std::string_view::npos;
  });
}

/// As in "ftp://name:password@host".
bool has_user_in_url(std::string_view text) {
  const std::size_t slashes = text.find("://");
  if (slashes == std::string_view::npos) {
    return false;
  }
  const std::string_view rest = text.substr(slashes + 3);
  return rest.find('@') < rest.find('/');
}

}  // namespace

bool is_secret(std::u32string_view payload) {
  std::string text;
  for (const char32_t typed : payload) {
    if (const char32_t c = folded(typed); c < line_break && !is_white_space(c)) {
      text.push_back(c < 0x80 ? static_cast<char>(c) : '?');
    }
  }
  const auto starts = [&](std::string_view word) { return text.starts_with(word); };
  const auto holds = [&](std::string_view word) { return text.find(word) != std::string::npos; };
  const auto names = [&](std::string_view word) { return names_value(text, word); };
  return std::ranges::any_of(secret_starts, starts) || std::ranges::any_of(secret_words, holds) ||
         std::ranges::any_of(secret_names, names) || has_user_in_url(text);
}

}  // namespace qrlabel
