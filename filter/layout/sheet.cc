#include "layout/sheet.h"

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

DotRect transposed(const DotRect& box) { return {box.top, box.left, box.bottom, box.right}; }

class Reader {
 public:
  Reader(const Bitmap& picture, std::span<const Component> ink, double pixels)
      : picture_(picture), ink_(ink.begin(), ink.end()), pixels_(pixels) {}

  SheetContent read(std::span<const PageRect> codes) {
    SheetContent content;
    for (const bool upright : {false, true}) {
      take_cut_lines(upright, content.cut_lines);
    }
    std::vector<DotRect> frames;
    std::vector<DotRect> pieces;
    for (const Component& component : ink_) {
      if (!is_frame(component.box)) {
        pieces.push_back(component.box);
      } else if (!is_border_of_sheet(component)) {
        frames.push_back(component.box);
      }
    }
    frames = merged(std::move(frames), 0, 0);
    for (const PageRect& code : codes) {
      pieces.push_back(to_dot_rect(Transform::scale(pixels_, pixels_)(code)).grown(1, 1));
    }
    std::erase_if(pieces, [&](const DotRect& piece) {
      return std::ranges::any_of(frames,
                                 [&](const DotRect& frame) { return frame.contains(piece); });
    });
    for (const DotRect& frame : frames) {
      content.blocks.push_back({in_millimetres(frame), SheetBlock::Kind::Frame});
    }
    for (const DotRect& box : merged(pieces, dots(2.5), dots(2.5))) {
      if (std::max(box.width(), box.height()) > dots(1.2)) {
        content.blocks.push_back({in_millimetres(box), is_aside(box, pieces)
                                                           ? SheetBlock::Kind::Aside
                                                           : SheetBlock::Kind::Plain});
      }
    }
    for (const PageRect& code : codes) {
      const auto holder = std::ranges::find_if(
          content.blocks, [&](const SheetBlock& block) { return block.box.contains(code); });
      SheetBlock& block =
          holder != content.blocks.end() ? *holder : content.blocks.emplace_back(SheetBlock{code});
      block.codes.push_back(code);
      block.kind = block.kind == SheetBlock::Kind::Aside ? SheetBlock::Kind::Plain : block.kind;
    }
    return content;
  }

 private:
  [[nodiscard]] int dots(double millimetres) const {
    return static_cast<int>(std::lround(millimetres * pixels_));
  }

  [[nodiscard]] PageRect in_millimetres(const DotRect& box) const {
    return Transform::scale(1 / pixels_, 1 / pixels_)(to_page_rect(box));
  }

  /// A dashed line across most of the sheet, or a solid one from edge to edge.
  void take_cut_lines(bool upright, std::vector<CutLine>& found) {
    const auto level = [&](const DotRect& box) { return upright ? transposed(box) : box; };
    const int sheet = level(picture_.bounds()).width();
    std::vector<DotRect> dashes;
    for (const Component& component : ink_) {
      if (level(component.box).height() <= dots(0.9)) {
        dashes.push_back(level(component.box));
      }
    }
    std::vector<DotRect> stretches = merged(dashes, dots(5), 0);
    std::erase_if(stretches, [&](const DotRect& box) { return box.width() < dots(20); });
    // Scissors or a few words may interrupt it.
    for (const DotRect& line : merged(stretches, dots(60), 0)) {
      const auto pieces =
          std::ranges::count_if(dashes, [&](const DotRect& dash) { return line.contains(dash); });
      if (line.height() <= dots(3) && line.width() > (pieces >= 12 ? 0.7 : 0.96) * sheet) {
        found.push_back({upright, (line.top + line.bottom) / 2.0 / pixels_});
        std::erase_if(ink_,
                      [&](const Component& piece) { return line.contains(level(piece.box)); });
      }
    }
  }

  /// Whether ink runs along all four sides. Corners may be round, and a scan a little tilted.
  [[nodiscard]] bool is_frame(const DotRect& box) const {
    if (std::min(box.width(), box.height()) < dots(20)) {
      return false;
    }
    constexpr int samples = 16;
    const int band = dots(2);
    int misses = 0;
    for (int i = 1; i < samples; ++i) {
      const int x = box.left + box.width() * i / samples;
      const int y = box.top + box.height() * i / samples;
      for (const DotRect& part : {DotRect{x, box.top, x + 1, box.top + band},
                                  DotRect{x, box.bottom - band, x + 1, box.bottom},
                                  DotRect{box.left, y, box.left + band, y + 1},
                                  DotRect{box.right - band, y, box.right, y + 1}}) {
        misses += picture_.is_all(part, false) ? 1 : 0;
      }
    }
    return misses <= 2;
  }

  [[nodiscard]] bool is_border_of_sheet(const Component& frame) const {
    const DotRect& box = frame.box;
    return box.width() > 0.8 * picture_.width() && box.height() > 0.8 * picture_.height() &&
           frame.pixels < 2 * (box.width() + box.height()) * dots(1);
  }

  [[nodiscard]] bool is_aside(const DotRect& box, std::span<const DotRect> pieces) const {
    const bool level = box.width() > box.height();
    const DotRect line = level ? box : transposed(box);
    const int sheet = level ? picture_.height() : picture_.width();
    const bool at_edge = line.bottom < dots(14) || line.top > sheet - dots(16);
    if (line.height() <= dots(1.2) ? line.width() > dots(120)
                                   : at_edge && line.height() <= dots(4)) {
      return true;
    }
    int letters = 0;
    int large = 0;
    for (const DotRect& piece : pieces) {
      letters += box.contains(piece) ? 1 : 0;
      large += box.contains(piece) && std::min(piece.width(), piece.height()) > dots(2.8) ? 1 : 0;
    }
    // An address has fewer letters, in shorter lines.
    return 10 * large < letters && ((line.width() > dots(85) && letters > 150) ||
                                    (line.width() > dots(60) && letters > 300));
  }

  const Bitmap& picture_;
  std::vector<Component> ink_;
  double pixels_;
};

}  // namespace

SheetContent content_of(const Bitmap& picture, std::span<const Component> ink, double pixels,
                        std::span<const PageRect> codes) {
  return Reader(picture, ink, pixels).read(codes);
}

}  // namespace qrlabel
