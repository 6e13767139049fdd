// From the glyphs of one piece of markup to the payload that the user typed.
#pragma once

#include <string>

#include "markup/request.h"
#include "reading/page_text.h"

namespace qrlabel {

/// Adds line breaks and warnings to the request. Throws JobError if the page leaves it in doubt.
std::u32string typed_payload(const DrawnPage& page, const PageText& text, const MarkupSpan& span,
                             const MarkupOptions& options, Request& request);

/// The payload in the value of a field. What the field shows only serves to list its line breaks.
std::u32string payload_in_field(std::u32string_view exact, std::u32string_view shown,
                                Request& request);

}  // namespace qrlabel
