// Text that is a description of a label, and not what is to stand on it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace qrlabel {

/// Throws JobError for RTF, HTML and SVG, whose markup is not as it was typed: "&" is "&amp;".
void refuse_source_code(std::u32string_view start);

/// For printer commands and for other XML, which someone may want to print as text.
std::optional<std::string> source_code_warning(std::u32string_view start);

}  // namespace qrlabel
