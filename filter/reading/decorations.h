// The shapes that belong to markup: its underline, a line through it, its highlight.
#pragma once

#include <span>
#include <vector>

#include "reading/page_text.h"

namespace qrlabel {

/// The indices of the shapes that do nothing but decorate these parts.
std::vector<std::size_t> decorations_of(std::span<const LinePart> parts,
                                        std::span<const Shape> shapes);

/// A line runs through some of the glyphs but not all, as through a tracked deletion.
bool is_partly_struck(std::span<const LinePart> parts, std::span<const Shape> shapes);

}  // namespace qrlabel
