// Where pages land on a label: turning, scaling, and several to a label.
#pragma once

#include <span>
#include <vector>

#include "common/settings.h"
#include "layout/page.h"

namespace qrlabel {

struct PageShape {
  PageRect area;  ///< The part of the page that is to print.
  Page::Kind kind = Page::Kind::Document;
  bool cropped = false;
};

struct PageFit {
  Transform to_dots;
  DotRect clip;
};

/// A label is the printable area of the media.
struct LabelFit {
  Dots width;
  Dots height;
  std::vector<PageFit> pages;
  bool cut_by_zoom = false;
};

/// Throws JobError if the label would be over a limit.
LabelFit fit_pages(std::span<const PageShape> pages, const Settings& settings);

/// In points, but a whole number of dots.
Size printable_size(const Settings& settings);

/// Within 2 mm of the label or of its printable area, either way round.
bool matches_label(Size page, const Media& media);

}  // namespace qrlabel
