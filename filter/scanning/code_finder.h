// Finds the codes on a page: it looks for likely places in a coarse picture, draws each again in
// a fine one, and reads and measures it there.
#pragma once

#include <ctime>
#include <functional>
#include <vector>

#include "scanning/components.h"
#include "scanning/drawn_code.h"

namespace qrlabel {

/// Draws the page into all of the image. The transform maps pixels of the coarse picture to it.
using Painter = std::function<void(const Transform&, GreyImage&)>;

/// Places are in pixels of the coarse picture.
struct Findings {
  std::vector<DrawnCode> codes;
  std::vector<DotRect> unread;  ///< These have the bars of a linear code, but were not read.
  std::vector<Component> ink;
  bool complete = true;  ///< False if the time ran out.
};

/// `coarse` has 200 dpi or more. The search ends once std::clock() has passed `deadline`.
Findings find_codes(const Bitmap& coarse, const Painter& paint, Scanner& scanner,
                    std::clock_t deadline);

}  // namespace qrlabel
