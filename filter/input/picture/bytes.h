// Whole numbers in the header of a picture file.
#pragma once

#include <bit>
#include <cstdint>
#include <string_view>

#include "common/error.h"

namespace qrlabel {

inline JobError picture_cut_short() {
  return JobError("the picture is damaged or cut short; save or download it again");
}

class PictureBytes {
 public:
  PictureBytes(std::string_view bytes, std::endian order) : bytes_(bytes), order_(order) {}

  /// Throws JobError if the file ends before them.
  [[nodiscard]] std::string_view part(std::uint64_t at, std::uint64_t size) const {
    if (at > bytes_.size() || size > bytes_.size() - at) {
      throw picture_cut_short();
    }
    return bytes_.substr(static_cast<std::size_t>(at), static_cast<std::size_t>(size));
  }

  void require(std::uint64_t at, std::uint64_t size) const { (void)part(at, size); }

  /// Without a sign, of one to four bytes.
  [[nodiscard]] std::uint32_t number(std::uint64_t at, std::size_t size) const {
    const std::string_view digits = part(at, size);
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const char byte = digits[order_ == std::endian::big ? i : size - 1 - i];
      value = value << 8U | static_cast<unsigned char>(byte);
    }
    return value;
  }

 private:
  std::string_view bytes_;
  std::endian order_;
};

}  // namespace qrlabel
