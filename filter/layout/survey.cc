#include "layout/survey.h"

#include "layout/contrast.h"
#include "layout/halftone.h"

namespace qrlabel {

std::clock_t search_deadline() { return std::clock() + limits::search_seconds * CLOCKS_PER_SEC; }

Findings survey(Page& page, const Transform& to_dots, const Bitmap& dots, Scanner& scanner,
                std::clock_t deadline) {
  const Painter paint = [&](const Transform& onwards, GreyImage& image) {
    page.draw(to_dots.then(onwards), image.bounds(), image);
  };
  return find_codes(dots, paint, scanner, deadline);
}

Bitmap ink_of(Page& page, const Transform& to_dots, const DotRect& bounds) {
  GreyImage image(bounds.width(), bounds.height());
  page.draw(to_dots, bounds, image);
  bring_out_ink(page.artwork(), to_dots, bounds, survey_dpi, image);
  return halftone(image, {});
}

}  // namespace qrlabel
