#include <qrlabel/micro_qr.h>

#include <algorithm>
#include <cstdlib>
#include <span>

#include "bit_stream.h"
#include "character_set.h"
#include "format_information.h"
#include "masking.h"
#include "reed_solomon.h"
#include "segmentation.h"

namespace qrlabel {
namespace {

constexpr int largest_version = 4;

struct Capacity {
  int version;
  Level level;
  int data_bits;
  std::size_t ec_codewords;
};

// Tables 7 and 9, in the order of the symbol numbers of table 13.
constexpr auto capacities = std::to_array<Capacity>({{1, Level::L, 20, 2},
                                                     {2, Level::L, 40, 5},
                                                     {2, Level::M, 32, 6},
                                                     {3, Level::L, 84, 6},
                                                     {3, Level::M, 68, 8},
                                                     {4, Level::L, 128, 8},
                                                     {4, Level::M, 112, 10},
                                                     {4, Level::Q, 80, 14}});

/// Table 10: the four masks, by their numbers among those of QR Code.
constexpr std::array<int, 4> masks{1, 4, 6, 7};

constexpr qr::Indicators micro_indicators(int version) {
  constexpr std::array<std::array<int, 4>, largest_version> widths{
      {{3, 0, 0, 0}, {4, 3, 0, 0}, {5, 4, 4, 3}, {6, 5, 5, 4}}};
  return {
      version - 1, {0, 1, 2, 3}, widths[static_cast<std::size_t>(version - 1)], 2 * version + 1};
}

void check(const Options& options) {
  if (options.min_version < 1 || options.min_version > largest_version) {
    throw EncodeError("Micro QR has the versions 1 to 4; use one of those");
  }
  if (options.mask && (*options.mask < 0 || *options.mask >= std::ssize(masks))) {
    throw EncodeError("Micro QR has the masks 0 to 3; use one of those");
  }
  if (options.level < Level::L || options.level > Level::Q) {
    throw EncodeError("Micro QR has the levels L, M and Q; use one of those");
  }
  if (options.content == Content::Gs1) {
    throw EncodeError("Micro QR cannot hold GS1 data; use QR Code or Data Matrix");
  }
}

/// Nothing unless the symbol holds them.
std::optional<std::vector<qr::Run>> runs_in(const Capacity& capacity, const qr::Message& message,
                                            std::size_t length) {
  const auto characters = std::span(message.characters).first(length);
  const qr::Indicators indicators = micro_indicators(capacity.version);
  const auto has_mode = [&](qr::Character character) {
    return std::ranges::any_of(qr::all_modes, [&](Mode mode) {
      return indicators.has(mode) && (character.modes & qr::only(mode)) != 0;
    });
  };
  if (std::ssize(characters) > capacity.data_bits || !std::ranges::all_of(characters, has_mode)) {
    return std::nullopt;
  }
  std::vector<qr::Run> runs = qr::shortest_segmentation(characters, indicators);
  if (qr::bit_stream_length(message, characters, runs, indicators) > capacity.data_bits) {
    return std::nullopt;
  }
  return runs;
}

[[noreturn]] void reject_length(const qr::Message& message, Level level) {
  const auto largest = std::find_if(capacities.rbegin(), capacities.rend(),
                                    [&](const Capacity& other) { return other.level == level; });
  std::size_t excess = 0;
  for (std::size_t length = message.characters.size(); !runs_in(*largest, message, length);) {
    excess += message.characters[--length].payload_bytes;
  }
  throw EncodeError("the payload is " + std::to_string(excess) +
                    (excess == 1 ? " byte" : " bytes") +
                    " too long for the largest Micro QR code at level " + level_name(level) +
                    "; shorten it, or use rMQR, Data Matrix or QR Code");
}

std::vector<bool> codeword_bits(const qr::Message& message, const Capacity& capacity) {
  const std::vector<std::uint8_t> data =
      qr::write_data_codewords(message, *runs_in(capacity, message, message.characters.size()),
                               micro_indicators(capacity.version), capacity.data_bits);
  const auto correction = qr::ReedSolomon::of_degree(capacity.ec_codewords).remainder(data);
  std::vector<bool> bits;
  const auto append = [&](const auto& codewords, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      bits.push_back((codewords[i / 8] >> (7 - i % 8) & 1) != 0);
    }
  };
  append(data, static_cast<std::size_t>(capacity.data_bits));
  append(correction, 8 * capacity.ec_codewords);
  return bits;
}

/// Clause 7.8.3.2: the darker the two edges without a timing pattern, the better.
int score(const MicroSymbol& symbol) {
  int right = 0;
  int bottom = 0;
  for (int i = 1; i < symbol.size(); ++i) {
    right += symbol.dark(symbol.size() - 1, i) ? 1 : 0;
    bottom += symbol.dark(i, symbol.size() - 1) ? 1 : 0;
  }
  return 16 * std::min(right, bottom) + std::max(right, bottom);
}

}  // namespace

class MicroSymbolBuilder {
 public:
  static MicroSymbol build(const std::vector<bool>& bits, std::size_t symbol_number, int mask) {
    MicroSymbol symbol;
    symbol.version_ = capacities[symbol_number].version;
    symbol.level_ = capacities[symbol_number].level;
    symbol.mask_ = mask;
    const int size = symbol.size();
    const auto darken = [&](int x, int y, bool dark) {
      symbol.rows_[static_cast<std::size_t>(y)] |= static_cast<std::uint32_t>(dark) << x;
    };

    // The finder pattern, and the timing patterns along the top and the left edge.
    for (int y = 0; y < 7; ++y) {
      for (int x = 0; x < 7; ++x) {
        darken(x, y, std::max(std::abs(x - 3), std::abs(y - 3)) != 2);
      }
    }
    for (int i = 8; i < size; i += 2) {
      darken(i, 0, true);
      darken(0, i, true);
    }

    // Clause 7.9.2.
    const auto data = static_cast<unsigned>(symbol_number << 2U) | static_cast<unsigned>(mask);
    const unsigned format = qr::bch_code(data, qr::format_generator) ^ 0b100010001000101U;
    for (int bit = 0; bit < qr::format_information_bits; ++bit) {
      darken(std::min(8, 15 - bit), std::min(8, bit + 1), (format >> bit & 1U) != 0);
    }

    // Clause 7.7.3: up and down in columns two modules wide, from the bottom right corner.
    auto bit = bits.begin();
    const int condition = masks[static_cast<std::size_t>(mask)];
    bool upwards = true;
    for (int right = size - 1; right > 0; right -= 2, upwards = !upwards) {
      const int top = right > 8 ? 1 : 9;
      for (int step = 0; step < size - top; ++step) {
        const int y = upwards ? size - 1 - step : top + step;
        for (const int x : {right, right - 1}) {
          darken(x, y, *bit++ != qr::mask_condition(condition, y, x));
        }
      }
    }
    return symbol;
  }
};

MicroSymbol encode_micro(std::string_view payload, const Options& options) {
  check(options);
  const qr::Message message = qr::candidate_messages(payload, options).front();
  if (message.eci) {
    const auto wide =
        std::ranges::find_if(payload, [](unsigned char byte) { return byte >= 0x80; });
    const std::string which =
        wide == payload.end() ? ""
                              : ", which character " + std::to_string(wide - payload.begin() + 1) +
                                    " of the payload needs";
    throw EncodeError("Micro QR cannot declare a character set" + which +
                      "; keep to ASCII, or use rMQR, Data Matrix or QR Code");
  }
  std::optional<std::size_t> chosen;
  for (std::size_t number = 0; number < capacities.size(); ++number) {
    const Capacity& capacity = capacities[number];
    const bool wanted =
        chosen ? options.raise_level && capacity.version == capacities[*chosen].version
               : capacity.level == options.level && capacity.version >= options.min_version;
    if (wanted && runs_in(capacity, message, message.characters.size())) {
      chosen = number;
    }
  }
  if (!chosen) {
    reject_length(message, options.level);
  }
  const std::vector<bool> bits = codeword_bits(message, capacities[*chosen]);
  MicroSymbol best = MicroSymbolBuilder::build(bits, *chosen, options.mask.value_or(0));
  for (int mask = 1; !options.mask && mask < std::ssize(masks); ++mask) {
    const MicroSymbol other = MicroSymbolBuilder::build(bits, *chosen, mask);
    best = score(other) > score(best) ? other : best;
  }
  return best;
}

}  // namespace qrlabel
