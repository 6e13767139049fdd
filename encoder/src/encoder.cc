// Chooses the segments and the smallest version for a payload.
#include <qrlabel/encoder.h>

#include <algorithm>
#include <string>

#include "bit_stream.h"
#include "character_set.h"
#include "segmentation.h"
#include "symbol_builder.h"
#include "version.h"

namespace qrlabel {
namespace {

using qr::Plan;

/// `segment` gives the runs for so many characters of the message in a version.
template <typename Segmenter>
std::optional<Plan> smallest_plan(const qr::Message& message, std::size_t length,
                                  const Options& options, const Segmenter& segment) {
  const auto characters = std::span(message.characters).first(length);
  const std::size_t least_bits = qr::least_possible_bits(characters);
  int version = options.min_version;
  for (const int limit : qr::count_width_limits) {
    if (version <= limit &&
        least_bits <= static_cast<std::size_t>(qr::data_bits(limit, options.level))) {
      std::vector<qr::Run> runs = segment(characters, qr::indicators_of(limit));
      const int bits = qr::bit_stream_length(message, characters, runs, qr::indicators_of(limit));
      for (; version <= limit; ++version) {
        if (bits <= qr::data_bits(version, options.level)) {
          return Plan{&message, std::move(runs), version, bits};
        }
      }
    }
    version = std::max(version, limit + 1);
  }
  return std::nullopt;
}

template <typename Segmenter>
std::size_t excess_bytes(const qr::Message& message, const Options& options,
                         const Segmenter& segment) {
  std::size_t fits = 0;
  for (std::size_t too_long = message.characters.size(); fits + 1 < too_long;) {
    const std::size_t length = (fits + too_long) / 2;
    (smallest_plan(message, length, options, segment) ? fits : too_long) = length;
  }
  std::size_t excess = 0;
  for (const qr::Character character : std::span(message.characters).subspan(fits)) {
    excess += character.payload_bytes;
  }
  return excess;
}

template <typename Segmenter>
Plan best_plan(std::span<const qr::Message> messages, const Options& options,
               const Segmenter& segment) {
  std::optional<Plan> best;
  for (const qr::Message& message : messages) {
    std::optional<Plan> plan = smallest_plan(message, message.characters.size(), options, segment);
    if (plan && (!best || plan->version < best->version)) {
      best = std::move(plan);
    }
  }
  if (best) {
    return std::move(*best);
  }
  std::size_t excess = SIZE_MAX;
  for (const qr::Message& message : messages) {
    excess = std::min(excess, excess_bytes(message, options, segment));
  }
  throw PayloadTooLong(excess, options.level);
}

void append(qr::Message& message, const Segment& segment) {
  const std::uint8_t width = segment.mode == Mode::Kanji ? 2 : 1;
  for (std::size_t at = 0; at < segment.data.size(); at += width) {
    std::uint16_t code = static_cast<unsigned char>(segment.data[at]);
    if (width == 2) {
      code =
          static_cast<std::uint16_t>(code << 8U | static_cast<unsigned char>(segment.data[at + 1]));
    }
    if (width == 2 ? !qr::in_kanji_mode(code)
                   : (qr::modes_of_byte[code] & qr::only(segment.mode)) == 0) {
      throw EncodeError("a segment holds a character that its mode lacks");
    }
    message.characters.push_back({code, qr::only(segment.mode), width});
  }
}

}  // namespace

PayloadTooLong::PayloadTooLong(std::size_t excess_bytes, Level level)
    : EncodeError("the payload is " + std::to_string(excess_bytes) +
                  (excess_bytes == 1 ? " byte" : " bytes") +
                  " too long for the largest QR code at level " + level_name(level) +
                  (level == Level::L ? "; shorten it" : "; shorten it or choose a lower level")),
      excess_bytes_(excess_bytes) {}

Symbol encode(std::string_view payload, const Options& options) {
  qr::check(options);
  const std::vector<qr::Message> messages = qr::candidate_messages(payload, options);
  return SymbolBuilder::build(best_plan(messages, options, qr::shortest_segmentation), options);
}

Symbol encode_segments(std::span<const Segment> segments, const Options& options) {
  qr::check(options);
  qr::Message message;
  std::vector<std::size_t> ends;
  for (const Segment& segment : segments) {
    append(message, segment);
    ends.push_back(message.characters.size());
  }
  const auto as_given = [&](std::span<const qr::Character> characters,
                            const qr::Indicators& /*any*/) {
    std::vector<qr::Run> runs;
    for (std::size_t i = 0, start = 0; i < ends.size() && start < characters.size(); ++i) {
      runs.push_back({segments[i].mode, std::min(ends[i], characters.size()) - start});
      start = ends[i];
    }
    return runs;
  };
  return SymbolBuilder::build(best_plan({&message, 1}, options, as_given), options);
}

}  // namespace qrlabel
