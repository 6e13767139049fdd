#include "support/models.h"

#include <algorithm>

#include "support/jobs.h"

namespace qrlabel::test {
namespace {

Bitmap part_of(const Bitmap& dots, const DotRect& area) {
  Bitmap part(area.width(), area.height());
  const DotRect inside = area.within(dots.bounds());
  for (int y = inside.top; y < inside.bottom; ++y) {
    for (int x = inside.left; x < inside.right; ++x) {
      if (dots.black(x, y)) {
        part.fill(DotRect{x, y, x + 1, y + 1}.moved(-area.left, -area.top), true);
      }
    }
  }
  return part;
}

}  // namespace

std::vector<std::string> all_models() {
  std::vector<std::string> models;
  for (const fs::directory_entry& entry : fs::directory_iterator(build_path("ppd"))) {
    models.push_back(entry.path().stem());
  }
  std::ranges::sort(models);
  return models;
}

Labels printed_by(const Settings& settings, std::string_view stream, int width) {
  const Model& model = settings.printer.model;
  const bool is_centred =
      model.language == "dymo-tape" || model.phomemo_series == PhomemoSeries::D30;
  const int spare = model.head_width.value - width;
  const int left = model.language.starts_with("brother")
                       ? spare - model.head_offset.value - settings.media.facts.offset.value
                   : is_centred ? spare / 2
                                : 0;
  Labels labels = decode(model.language, stream);
  for (Bitmap& label : labels) {
    BOOST_TEST(ink_in(label, {0, 0, left, label.height()}) == 0);
    BOOST_TEST(ink_in(label, {left + width, 0, label.width(), label.height()}) == 0);
    label = part_of(label, {left, 0, left + width, label.height()});
  }
  return labels;
}

Bitmap trimmed_to_ink(const Bitmap& dots) { return part_of(dots, inked_area(dots)); }

}  // namespace qrlabel::test
