#include "bit_stream.h"

#include <algorithm>

namespace qrlabel::qr {
namespace {

using Characters = std::span<const Character>;

class BitWriter {
 public:
  explicit BitWriter(std::uint8_t* out) : out_(out) {}

  void write(unsigned value, int bits) {
    pending_ = pending_ << bits | value;
    pending_bits_ += bits;
    while (pending_bits_ >= 8) {
      pending_bits_ -= 8;
      *out_++ = static_cast<std::uint8_t>(pending_ >> pending_bits_);
    }
  }

  void fill_codeword() { write(0, (8 - pending_bits_) % 8); }
  [[nodiscard]] std::uint8_t* position() const { return out_; }

 private:
  std::uint8_t* out_;
  unsigned pending_ = 0;
  int pending_bits_ = 0;
};

/// The value of the character count indicator.
int count(Mode mode, Characters characters) {
  const auto pairs =
      mode == Mode::Byte ? std::ranges::count_if(characters, &Character::is_pair) : 0;
  return static_cast<int>(std::ssize(characters) + pairs);
}

int data_length(Mode mode, int count) {
  switch (mode) {
    case Mode::Numeric: return (10 * count + 2) / 3;
    case Mode::Alphanumeric: return (11 * count + 1) / 2;
    case Mode::Byte: return 8 * count;
    case Mode::Kanji: return 13 * count;
  }
  return 0;
}

// Clauses 7.4.3 and 7.4.4: three digits make a number in base 10, two characters one in base 45.
void write_groups(BitWriter& out, Mode mode, Characters characters) {
  const std::size_t group_size = mode == Mode::Numeric ? 3 : 2;
  const int base = mode == Mode::Numeric ? 10 : 45;
  for (std::size_t at = 0; at < characters.size(); at += group_size) {
    const Characters group = characters.subspan(at, std::min(group_size, characters.size() - at));
    int value = 0;
    for (const Character character : group) {
      value = value * base +
              alphanumeric_values[character.code == group_separator ? '%' : character.code];
    }
    out.write(static_cast<unsigned>(value), data_length(mode, static_cast<int>(group.size())));
  }
}

// Clause 7.4.6.
unsigned kanji_value(unsigned shift_jis) {
  const unsigned offset = shift_jis - (shift_jis < 0xE040 ? 0x8140 : 0xC140);
  return (offset >> 8U) * 0xC0 + (offset & 0xFFU);
}

void write_segment(BitWriter& out, Mode mode, Characters characters, const Indicators& indicators) {
  out.write(indicators.modes[index(mode)], indicators.mode_bits);
  out.write(static_cast<unsigned>(count(mode, characters)), indicators.count_bits[index(mode)]);
  if (mode == Mode::Byte) {
    for (const Character character : characters) {
      out.write(character.code, character.is_pair() ? 16 : 8);
    }
  } else if (mode == Mode::Kanji) {
    for (const Character character : characters) {
      out.write(kanji_value(character.code), 13);
    }
  } else {
    write_groups(out, mode, characters);
  }
}

}  // namespace

int bit_stream_length(const Message& message, Characters characters, std::span<const Run> runs,
                      const Indicators& indicators) {
  int bits = message.header_bits();
  Characters rest = characters;
  for (const Run& run : runs) {
    bits += indicators.header_bits(run.mode) +
            data_length(run.mode, count(run.mode, rest.first(run.length)));
    rest = rest.subspan(run.length);
  }
  return bits;
}

std::vector<std::uint8_t> write_data_codewords(const Message& message, std::span<const Run> runs,
                                               const Indicators& indicators, int capacity_bits) {
  const auto whole_codewords = static_cast<std::size_t>(capacity_bits / 8);
  std::vector<std::uint8_t> codewords(whole_codewords + 2);  // The terminator may spill over.
  BitWriter out(codewords.data());
  if (message.append) {
    out.write(structured_append_indicator, mode_indicator_bits);
    out.write(message.append->position, 4);
    out.write(message.append->total - 1, 4);
    out.write(message.append->parity, 8);
  }
  if (message.eci) {
    out.write(eci_indicator, mode_indicator_bits);
    out.write(*message.eci, 8);
  }
  if (message.fnc1) {
    out.write(fnc1_indicator, mode_indicator_bits);
  }
  Characters rest = message.characters;
  for (const Run& run : runs) {
    write_segment(out, run.mode, rest.first(run.length), indicators);
    rest = rest.subspan(run.length);
  }

  // Clauses 7.4.9 and 7.4.10.
  out.write(0, indicators.terminator_bits);
  out.fill_codeword();
  for (bool first = true; out.position() < &codewords[whole_codewords]; first = !first) {
    out.write(first ? 0b11101100 : 0b00010001, 8);
  }
  codewords.resize(static_cast<std::size_t>(capacity_bits + 7) / 8);
  return codewords;
}

}  // namespace qrlabel::qr
