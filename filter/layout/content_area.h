#pragma once

#include "layout/page.h"

namespace qrlabel {

/// A piece of markup, with the least room for its symbol.
PageRect area_for(const Request& request, const Settings& settings);

/// The part of a page that holds its ink, and that area of each piece of markup.
PageRect content_area(Page& page, const Settings& settings);

}  // namespace qrlabel
