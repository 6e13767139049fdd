#include "input/picture/pnm.h"

#include <algorithm>

#include "common/strings.h"
#include "input/picture/bytes.h"

namespace qrlabel {
namespace {

constexpr std::string_view white_space = " \t\n\v\f\r";

}  // namespace

bool is_pnm(std::string_view start) {
  PnmReader reader(start);
  try {
    if (!start.starts_with('P') || !reader.next_picture()) {
      return false;
    }
  } catch (const JobError&) {
    return false;
  }
  if (!reader.is_plain()) {
    return !reads_as_text(reader.rest_);
  }
  // A few numbers after "P1" may be a shelf's address, unless they are just those of a picture.
  constexpr std::int64_t telling = 16;
  const std::int64_t needed =
      std::int64_t{reader.width_} * reader.height_ * (reader.has_colour() ? 3 : 1);
  try {
    for (std::int64_t i = 0; i < std::min(needed, telling); ++i) {
      if (reader.read_number(reader.is_bitmap() ? 1 : 5) > reader.white_) {
        return false;
      }
    }
  } catch (const JobError&) {
    return false;
  }
  reader.skip_space();
  return needed >= telling || (needed >= 4 && reader.rest_.empty());
}

bool PnmReader::next_picture() {
  skip_space();
  if (rest_.size() < 3 || rest_[0] != 'P' || rest_[1] < '1' || rest_[1] > '6' ||
      (white_space.find(rest_[2]) == std::string_view::npos && rest_[2] != '#')) {
    return false;
  }
  kind_ = take(2)[1];
  width_ = read_number();
  height_ = read_number();
  white_ = is_bitmap() ? 1 : read_number();
  if (width_ == 0 || height_ == 0 || white_ == 0 || white_ > 0xFFFF ||
      white_space.find(take(1)) == std::string_view::npos) {
    throw picture_cut_short();
  }
  return true;
}

void PnmReader::read_row(std::span<std::uint8_t> samples) {
  const std::size_t size = white_ > 0xFF ? 2 : 1;
  const PictureBytes row(
      is_plain() ? "" : take(is_bitmap() ? (samples.size() + 7) / 8 : samples.size() * size),
      std::endian::big);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const int value = is_plain()    ? read_number(is_bitmap() ? 1 : 9)
                      : is_bitmap() ? static_cast<int>(row.number(i / 8, 1) >> (7 - i % 8) & 1U)
                                    : static_cast<int>(row.number(i * size, size));
    if (value > white_) {
      throw picture_cut_short();
    }
    // In a bitmap 1 is black.
    samples[i] = static_cast<std::uint8_t>((is_bitmap() ? 1 - value : value) * 255 / white_);
  }
}

void PnmReader::skip_space() {
  const auto skip_to = [&](std::size_t at) { rest_.remove_prefix(std::min(at, rest_.size())); };
  for (skip_to(rest_.find_first_not_of(white_space)); rest_.starts_with('#');) {
    skip_to(rest_.find_first_of("\r\n"));
    skip_to(rest_.find_first_not_of(white_space));
  }
}

int PnmReader::read_number(std::size_t most_digits) {
  skip_space();
  int value = 0;
  std::size_t digits = 0;
  for (;
       digits < std::min(most_digits, rest_.size()) && rest_[digits] >= '0' && rest_[digits] <= '9';
       ++digits) {
    value = 10 * value + (rest_[digits] - '0');
  }
  if (digits == 0) {
    throw picture_cut_short();
  }
  rest_.remove_prefix(digits);
  return value;
}

std::string_view PnmReader::take(std::size_t size) {
  const std::string_view taken = PictureBytes(rest_, std::endian::big).part(0, size);
  rest_.remove_prefix(size);
  return taken;
}

}  // namespace qrlabel
