// From the glyphs of one piece of markup to the payload that the user typed.
#pragma once

#include <string>

#include "markup/request.h"
#include "reading/page_text.h"

namespace qrlabel {

/// Adds line breaks and warnings to the request. Throws JobError if the page leaves it in doubt.
std::u32string typed_payload(const DrawnPage& page, const PageText& text, const MarkupSpan& span,
                             const MarkupOptions& options, Request& request);

}  // namespace qrlabel
