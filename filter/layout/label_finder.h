// Which blocks of a sheet make up its labels. In doubt a block is kept: a label that has shrunk is
// better than one without its address.
#pragma once

#include <vector>

#include "layout/sheet.h"

namespace qrlabel {

/// `media` is the printable size, in millimetres as the sheet is; on a roll its height is infinite.
/// Returns the labels in reading order. Every code is on one of them.
std::vector<PageRect> find_labels(const SheetContent& sheet, Size media);

}  // namespace qrlabel
