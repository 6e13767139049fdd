#include "cups/digest.h"

#include <cups/cups.h>
#include <fmt/ranges.h>

#include <array>

#include "common/error.h"

namespace qrlabel {

std::string digest_of(std::string_view bytes) {
  const std::string message = '.' + std::string(bytes);  // libcups refuses an empty one.
  std::array<unsigned char, 32> digest{};
  if (cupsHashData("sha2-256", message.data(), message.size(), digest.data(), digest.size()) !=
      std::ssize(digest)) {
    throw JobError("libcups cannot compute SHA-256; install one that was built with TLS");
  }
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

}  // namespace qrlabel
