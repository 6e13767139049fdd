#include "typeset/notice.h"

#include <cmath>

#include "common/strings.h"
#include "typeset/text_flow.h"

namespace qrlabel {
namespace {

void draw_line(Point from, Point to, const DotRect& box, int thickness, GreyImage& image) {
  const int steps = box.width() + box.height();
  for (int step = 0; step <= steps; ++step) {
    const Point at = from + (to - from) * (static_cast<double>(step) / steps);
    const DotRect pen = to_dot_rect(rect_at(at)).grown(thickness, thickness).within(box);
    for (int y = pen.top; y < pen.bottom && !pen.empty(); ++y) {
      std::fill_n(image.row(y).begin() + pen.left, pen.width(), 0);
    }
  }
}

void draw_notice(Fonts& fonts, std::string_view reason, const DotRect& box, int quarter_turns,
                 Resolution resolution, GreyImage& image) {
  if (box.empty()) {
    return;
  }
  for (int y = box.top; y < box.bottom; ++y) {
    std::fill_n(image.row(y).begin() + box.left, box.width(), GreyImage::white);
  }
  const Size size = Size{to_points(Dots{box.width()}, resolution.x).value,
                         to_points(Dots{box.height()}, resolution.y).value}
                        .turned(quarter_turns);
  Transform to_dots =
      Transform::clockwise(quarter_turns)
          .then(Transform::scale(resolution.x / points_per_inch, resolution.y / points_per_inch));
  const PageRect turned = to_dots(rect_of(size));
  to_dots = to_dots.then(Transform::move(box.left - turned.left, box.top - turned.top));

  constexpr double padding = 2;
  const Paragraph text(from_utf8(reason.substr(0, reason.find("; "))), fonts);
  const Size room{size.width - 2 * padding, 0.7 * size.height - 2 * padding};
  Column column = set_column({&text, 1}, {}, {7}, room);
  for (int font_size = 6; !column.complete && font_size >= 5; --font_size) {
    column = set_column({&text, 1}, {}, {1.0 * font_size}, room);
  }
  const double divide = size.height - (column.lines.empty() ? 0 : column.height + 2 * padding);
  TextInk ink;
  place_glyphs(column, {padding, divide + padding, size.width - padding, size.height}, Align::Left,
               ink);
  draw_glyphs(fonts.mupdf(), ink.glyphs, to_dots, box, image);

  const auto line = [&](Point from, Point to) {
    draw_line(to_dots(from), to_dots(to), box, std::max(1, resolution.x / 200), image);
  };
  line({0, 0}, {size.width, divide});
  line({0, divide}, {size.width, 0});
  for (const double y : {0.0, divide, size.height}) {
    line({0, y}, {size.width, y});
  }
  for (const double x : {0.0, size.width}) {
    line({x, 0}, {x, size.height});
  }
}

}  // namespace

Composer::NoticePainter notice_painter(Mupdf& mupdf, Resolution resolution) {
  return [fonts = std::make_shared<Fonts>(mupdf), resolution](
             std::string_view reason, const DotRect& box, int quarter_turns, GreyImage& image) {
    draw_notice(*fonts, reason, box, quarter_turns, resolution, image);
  };
}

}  // namespace qrlabel
