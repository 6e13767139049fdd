// Puts the lines of a wrapped payload together again.
#pragma once

#include <span>
#include <string>

#include "markup/request.h"
#include "reading/wrapped_payload.h"

namespace qrlabel {

/// Notes in the request which rule decided each break. Throws JobError if two readings remain.
/// `ends` has one for each line but the last.
std::u32string read_line_breaks(std::span<const std::u32string> lines,
                                std::span<const LineEnd> ends, const BreakContext& context,
                                Request& request);

/// The breaks between the lines that a field shows, if they spell its value.
std::vector<LineBreak> line_breaks_in_value(std::span<const std::u32string> lines,
                                            std::u32string_view value);

}  // namespace qrlabel
