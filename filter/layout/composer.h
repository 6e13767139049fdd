// Pages to a label: draw, find free space, halftone, and stamp the symbols last.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "layout/label.h"
#include "layout/page.h"

namespace qrlabel {

class Composer {
 public:
  /// Draws the box that stands in for a bad symbol.
  using NoticePainter = std::function<void(std::string_view reason, const DotRect& box,
                                           int quarter_turns, GreyImage&)>;

  Composer(const Settings& settings, NoticePainter paint_notice)
      : settings_(settings), paint_notice_(std::move(paint_notice)) {}

  Label compose(std::span<const std::unique_ptr<Page>> pages);

 private:
  const Settings& settings_;
  NoticePainter paint_notice_;
  GreyImage image_;
};

}  // namespace qrlabel
