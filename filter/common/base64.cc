#include "common/base64.h"

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>

namespace qrlabel {
namespace {

namespace iterators = boost::archive::iterators;

std::string padded(std::string digits) {
  digits.append((4 - digits.size() % 4) % 4, '=');
  return digits;
}

}  // namespace

std::string to_base64(std::string_view bytes) {
  using Encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  std::string digits;
  digits.reserve(bytes.size() * 4 / 3 + 4);
  std::copy(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size()),
            std::back_inserter(digits));
  return padded(std::move(digits));
}

std::optional<std::string> from_base64(std::string_view digits) {
  using Decoder = iterators::transform_width<iterators::binary_from_base64<const char*>, 8, 6>;
  const std::size_t size = std::min(digits.find('='), digits.size()) * 3 / 4;
  std::string bytes;
  try {
    std::copy_n(Decoder(digits.data()), size, std::back_inserter(bytes));
  } catch (const iterators::dataflow_exception&) {
    return std::nullopt;
  }
  // Stray bits or digits at the end mean that the text was cut or changed.
  return to_base64(bytes) == padded(std::string(digits)) ? std::optional(bytes) : std::nullopt;
}

}  // namespace qrlabel
