// Segments to data codewords (clause 7.4).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "message.h"

namespace qrlabel::qr {

/// Of these characters of the message, with its header. Without the terminator, which may be cut
/// short.
int bit_stream_length(const Message& message, std::span<const Character> characters,
                      std::span<const Run> runs, const Indicators& indicators);

/// The bit stream, terminated and padded to the capacity, which it must not exceed. A last
/// codeword of four bits, as M1 and M3 have, stands in the upper half of its byte.
std::vector<std::uint8_t> write_data_codewords(const Message& message, std::span<const Run> runs,
                                               const Indicators& indicators, int capacity_bits);

}  // namespace qrlabel::qr
