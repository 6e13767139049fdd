// Text that is drawn more than once, for bold, an outline or a shadow, counts once.
#pragma once

#include <vector>

#include "reading/text_lines.h"

namespace qrlabel {

/// For clusters in drawing order: folds strings that are drawn again at once, a little way off.
void fold_shadows(std::vector<Cluster>& clusters);

/// For clusters from left to right: folds equal glyphs that lie on each other.
void fold_doubles(std::vector<Cluster>& clusters);

}  // namespace qrlabel
