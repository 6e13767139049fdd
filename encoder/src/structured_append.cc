#include <qrlabel/structured_append.h>

#include <algorithm>
#include <span>

#include "bit_stream.h"
#include "character_set.h"
#include "segmentation.h"
#include "symbol_builder.h"
#include "utf8.h"
#include "version.h"

namespace qrlabel {
namespace {

constexpr int most_parts = 16;

/// Places between the characters of a message, in rising order.
using Cuts = std::vector<std::size_t>;

/// Where a part may end. The bytes of one character in UTF-8 stay together.
Cuts possible_ends(const qr::Message& message, std::string_view payload, bool is_utf8) {
  Cuts ends;
  std::size_t offset = 0;
  for (std::size_t i = 0; i < message.characters.size(); ++i) {
    offset += message.characters[i].payload_bytes;
    if (!is_utf8 || offset == payload.size() || (payload[offset] & 0xC0) != 0x80) {
      ends.push_back(i + 1);
    }
  }
  return ends;
}

/// Clause 8.3: of the bytes as they are stored.
unsigned parity_of(const qr::Message& message) {
  unsigned parity = 0;
  for (const qr::Character character : message.characters) {
    parity ^= (character.code >> 8U) ^ (character.code & 0xFFU);
  }
  return parity;
}

struct Division {
  const qr::Message* message;
  Cuts ends;
  int version;
  int bits;  ///< Of the longest part.
};

class Divider {
 public:
  /// The message must have its header, and at least as many possible ends as parts.
  Divider(const qr::Message& message, Cuts ends) : message_(message), ends_(std::move(ends)) {}

  /// The division whose longest part is the shortest.
  [[nodiscard]] std::optional<Division> best(const Options& options) const {
    int version = options.min_version;
    for (const int limit : qr::count_width_limits) {
      const qr::Indicators indicators = qr::indicators_of(limit);
      int enough = qr::data_bits(limit, options.level);
      if (version <= limit && !fill(enough, indicators).empty()) {
        for (int too_few = 0; too_few + 1 < enough;) {
          const int middle = (too_few + enough) / 2;
          (fill(middle, indicators).empty() ? too_few : enough) = middle;
        }
        while (qr::data_bits(version, options.level) < enough) {
          ++version;
        }
        return Division{&message_, fill(enough, indicators), version, enough};
      }
      version = std::max(version, limit + 1);
    }
    return std::nullopt;
  }

 private:
  /// Each part takes as much as so many bits hold. Empty if something is left over.
  [[nodiscard]] Cuts fill(int bits, const qr::Indicators& indicators) const {
    Cuts cuts;
    auto next = ends_.begin();
    for (auto later = static_cast<int>(message_.append->total); later-- > 0;) {
      const std::size_t begin = cuts.empty() ? 0 : cuts.back();
      const auto fits = [&](std::size_t end) {
        const auto part = std::span(message_.characters).subspan(begin, end - begin);
        return part.size() < static_cast<std::size_t>(bits) / 3 &&  // Not even digits are shorter.
               qr::bit_stream_length(message_, part, qr::shortest_segmentation(part, indicators),
                                     indicators) <= bits;
      };
      const auto too_far = std::partition_point(next, ends_.end() - later, fits);
      if (too_far == next) {
        return {};
      }
      cuts.push_back(*(too_far - 1));
      next = too_far;
    }
    return next == ends_.end() ? cuts : Cuts{};
  }

  const qr::Message& message_;
  Cuts ends_;
};

std::vector<AppendedSymbol> build(const Division& division, std::string_view payload,
                                  const Options& options) {
  std::vector<AppendedSymbol> symbols;
  qr::Message part = *division.message;
  auto begin = division.message->characters.begin();
  for (const std::size_t cut : division.ends) {
    const auto end = division.message->characters.begin() + static_cast<std::ptrdiff_t>(cut);
    part.characters.assign(begin, end);
    part.append->position = static_cast<unsigned>(symbols.size());
    std::size_t length = 0;
    for (const qr::Character character : part.characters) {
      length += character.payload_bytes;
    }
    // With the bits of the longest part, a level is raised for all or for none.
    const qr::Plan plan{
        &part, qr::shortest_segmentation(part.characters, qr::indicators_of(division.version)),
        division.version, division.bits};
    symbols.push_back(
        {SymbolBuilder::build(plan, options), std::string(payload.substr(0, length))});
    payload.remove_prefix(length);
    begin = end;
  }
  return symbols;
}

}  // namespace

std::vector<AppendedSymbol> encode_split(std::string_view payload, int parts,
                                         const Options& options) {
  qr::check(options);
  if (parts < 2 || parts > most_parts) {
    throw EncodeError("the number of parts must be from 2 to 16");
  }
  if (options.content == Content::Gs1) {
    throw EncodeError("GS1 data cannot be split over several symbols; use one");
  }
  const bool is_utf8 = options.content == Content::Text && qr::decode_utf8(payload);
  std::vector<qr::Message> messages = qr::candidate_messages(payload, options);
  std::optional<Division> best;
  for (qr::Message& message : messages) {
    message.append = {0, static_cast<unsigned>(parts), parity_of(message)};
    Cuts ends = possible_ends(message, payload, is_utf8);
    if (std::ssize(ends) < parts) {
      throw EncodeError("the payload has fewer characters than the " + std::to_string(parts) +
                        " parts that it is to fill; split it into fewer");
    }
    std::optional<Division> division = Divider(message, std::move(ends)).best(options);
    if (division && (!best || division->version < best->version)) {
      best = std::move(division);
    }
  }
  if (!best) {
    throw EncodeError("the payload is too long for " + std::to_string(parts) +
                      " QR codes at level " + level_name(options.level) +
                      "; shorten it, or split it into more");
  }
  return build(*best, payload, options);
}

}  // namespace qrlabel
