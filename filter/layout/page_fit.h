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
  double true_scale = 1;  ///< Other than 1 for a picture of a sheet.
  /// If it holds drawn codes: the turn that leaves it upright where it lies on its side.
  std::optional<int> sideways_turns = std::nullopt;
};

struct PageFit {
  Transform to_dots;
  DotRect whole;     ///< The part that is to print,
  DotRect clip;      ///< and as much of that as lies on the label.
  bool cut = false;  ///< Whether ink lies beyond.
};

/// A label is the printable area of the media.
struct LabelFit {
  Dots width;
  Dots height;
  std::vector<PageFit> pages;
};

/// Throws JobError if the label would be over a limit.
LabelFit fit_pages(std::span<const PageShape> pages, const Settings& settings);

/// The scale at which a page just fits the room, upright or turned.
double scale_to_fit_either_way(Size page, Size room);

/// In points, but a whole number of dots.
Size printable_size(const Settings& settings);

/// Within 2 mm of the label or of its printable area, either way round.
bool matches_label(Size page, const Media& media);

}  // namespace qrlabel
