#include "interleaving.h"

#include "reed_solomon.h"
#include "version.h"

namespace qrlabel::qr {

std::vector<std::uint8_t> interleave_with_error_correction(std::span<const std::uint8_t> data,
                                                           int version, Level level) {
  const std::size_t block_count = blocks(version, level).count;
  const std::size_t ec_codewords = blocks(version, level).ec_codewords;
  // Each block of the second group is one codeword longer.
  const std::size_t short_length = data.size() / block_count;
  const std::size_t first_group = block_count - data.size() % block_count;
  const ReedSolomon& code = ReedSolomon::of_degree(ec_codewords);

  std::vector<std::uint8_t> sequence(static_cast<std::size_t>(total_codewords(version)));
  const std::span<std::uint8_t> data_part = std::span(sequence).first(data.size());
  const std::span<std::uint8_t> ec_part = std::span(sequence).subspan(data.size());
  for (std::size_t number = 0; number < block_count; ++number) {
    const auto block = data.first(short_length + (number < first_group ? 0 : 1));
    data = data.subspan(block.size());
    for (std::size_t i = 0; i < short_length; ++i) {
      data_part[i * block_count + number] = block[i];
    }
    if (number >= first_group) {
      data_part[short_length * block_count + number - first_group] = block.back();
    }
    const ReedSolomon::Polynomial remainder = code.remainder(block);
    for (std::size_t i = 0; i < ec_codewords; ++i) {
      ec_part[i * block_count + number] = remainder[i];
    }
  }
  return sequence;
}

}  // namespace qrlabel::qr
