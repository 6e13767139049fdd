#pragma once

#include "layout/page.h"

namespace qrlabel {

/// The part of a page that holds its ink and its markup, with the least room for the symbols.
PageRect content_area(Page& page, const Settings& settings);

}  // namespace qrlabel
