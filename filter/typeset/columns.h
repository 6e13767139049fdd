#pragma once

#include <span>
#include <string>

namespace qrlabel {

/// Whether spaces line up words of neighbouring lines, as on a receipt. Only a font of fixed pitch
/// keeps them so.
bool has_columns(std::span<const std::u32string> lines);

}  // namespace qrlabel
