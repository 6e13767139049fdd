// Segments to data codewords (clause 7.4).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "message.h"

namespace qrlabel::qr {

/// Without the terminator, which may be cut short.
int bit_stream_length(const Message& message, std::span<const Run> runs, int version);

/// The bit stream, terminated and padded to the capacity, which it must not exceed.
std::vector<std::uint8_t> write_data_codewords(const Message& message, std::span<const Run> runs,
                                               int version, Level level);

}  // namespace qrlabel::qr
