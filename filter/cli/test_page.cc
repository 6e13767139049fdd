#include "cli/test_page.h"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "layout/page_fit.h"
#include "symbols/module_size.h"

namespace qrlabel::cli {
namespace {

constexpr int modules = 21;
constexpr int quiet = 4;

/// Draws in dots, from the top left.
class Drawing {
 public:
  Drawing(Size page, int dpi)
      : page_(page),
        content_(fmt::format("{0:.7f} 0 0 -{0:.7f} 0 {1:.4f} cm\n", points_per_inch / dpi,
                             page.height)) {}

  void box(int x, int y, int width, int height) {
    content_ += fmt::format("{} {} {} {} re f\n", x, y, width, height);
  }

  void text(int x, int baseline, int size, std::string_view words) {
    content_ +=
        fmt::format("BT /F 1 Tf {0} 0 0 -{0} {1} {2} Tm ({3}) Tj ET\n", size, x, baseline, words);
  }

  [[nodiscard]] std::string pdf() const {
    const std::array<std::string, 4> objects{
        "<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Count 1/Kids[3 0 R]>>",
        fmt::format("<</Type/Page/Parent 2 0 R/MediaBox[0 0 {:.4f} {:.4f}]/Contents 4 0 R/Resources"
                    "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>",
                    page_.width, page_.height),
        fmt::format("<</Length {}>>\nstream\n{}\nendstream", content_.size(), content_)};
    std::string file = "%PDF-1.4\n";
    std::string table = "xref\n0 5\n0000000000 65535 f \n";
    for (std::size_t i = 0; i < objects.size(); ++i) {
      table += fmt::format("{:010} 00000 n \n", file.size());
      file += fmt::format("{} 0 obj\n{}\nendobj\n", i + 1, objects[i]);
    }
    return fmt::format("{}{}trailer\n<</Size 5/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", file, table,
                       file.size());
  }

 private:
  Size page_;
  std::string content_;
};

/// A narrow label is read along its length.
Size page_for(const Settings& settings) {
  Size size = printable_size(settings);
  const bool narrow = is_narrow(Points{size.width});
  if (settings.media.continuous) {
    size.height = to_points(Millimetres{narrow ? 70.0 : 45.0}).value;
  }
  return size.turned(narrow && size.height > 1.5 * size.width ? 1 : 0);
}

class TestPage {
 public:
  explicit TestPage(const Settings& settings)
      : resolution_(settings.printer.resolution),
        size_(page_for(settings)),
        drawing_(size_, resolution_.x),
        roomy_(to_millimetres(Points{std::min(size_.width, size_.height)}) > Millimetres{20}),
        free_{0, 0, dots_within(Points{size_.width}, resolution_.x).value,
              dots_within(Points{size_.height}, resolution_.x).value} {
    draw_code_beside_frame();
    draw_frame();
    draw_ruler();
    draw_codes();
  }

  [[nodiscard]] std::string pdf() const { return drawing_.pdf(); }

 private:
  [[nodiscard]] int mm(double length) const {
    return nearest_dots(to_points(Millimetres{length}), resolution_.x).value;
  }

  /// Narrow tape has room for a code only without the frame and the ruler.
  void draw_code_beside_frame() {
    const int side = (modules + 2 * quiet) * smallest_module(resolution_).value;
    const int height = free_.height();
    if (height >= side && height < side + mm(1.6) && free_.width() > 2 * height) {
      free_.right -= height + 2;
      drawing_.text(free_.right + mm(1), mm(1), 2, fmt::format("[[qr ec=M:{}]]", test_payload));
    }
  }

  void draw_frame() {
    const int line = mm(0.25);
    const DotRect outer = roomy_ ? free_.grown(-mm(1), -mm(1)) : free_;
    for (const int y : {outer.top, outer.bottom - line}) {
      drawing_.box(outer.left, y, outer.width(), line);
    }
    for (const int x : {outer.left, outer.right - line}) {
      drawing_.box(x, outer.top, line, outer.height());
    }
    free_ = outer.grown(-line, -line);
  }

  /// In millimetres, from the left of the printable area.
  void draw_ruler() {
    const int longest = roomy_ ? mm(2) : mm(0.6);
    for (int mark = 2; mm(mark) < free_.right - 2; ++mark) {
      drawing_.box(mm(mark) - 1, free_.top, mm(0.25), mark % 5 == 0 ? longest : longest / 2);
      if (roomy_ && mark % 10 == 0 && mm(mark + 2.5) < free_.right) {
        drawing_.text(mm(mark - 1.2), free_.top + mm(4), mm(2.2), std::to_string(mark));
      }
    }
    free_.top += roomy_ ? mm(4.3) : longest;
  }

  void draw_codes() {
    const int caption = roomy_ ? mm(2.8) : 0;
    DotRect row{free_.left, free_.top, free_.left, free_.top};
    int previous = 0;
    for (const double wanted : {0.25, 0.35, 0.5, 0.62, 0.75, 1.0, 1.25}) {
      const int module = std::max(mm(wanted), smallest_module(resolution_).value);
      const int side = (modules + 2 * quiet) * module + 2;
      const int width = std::max(side, roomy_ ? mm(10) : 0);
      if (row.right + width > free_.right) {
        row = {free_.left, row.bottom, free_.left, row.bottom};
      }
      const DotRect slot = DotRect{0, 0, width, side + caption}.moved(row.right, row.top);
      if (module == std::exchange(previous, module) || !free_.contains(slot)) {
        continue;
      }
      const int left = slot.left + 1 + quiet * module;
      drawing_.text(left, slot.top + 1 + quiet * module + 2, 2,
                    fmt::format("[[qr module={} ec=M:{}]]", module, test_payload));
      if (roomy_) {
        drawing_.text(left, slot.top + side + mm(1.9), mm(2.2),
                      fmt::format("{:.2f} mm", to_millimetres(Dots{module}, resolution_.x).value));
      }
      row = row.joined(slot);
    }
  }

  Resolution resolution_;
  Size size_;
  Drawing drawing_;
  bool roomy_;
  DotRect free_;
};

}  // namespace

std::string test_page(const Settings& settings) { return TestPage(settings).pdf(); }

}  // namespace qrlabel::cli
