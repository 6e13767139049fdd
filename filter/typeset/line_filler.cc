#include "typeset/line_filler.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "common/strings.h"
#include "layout/free_space.h"
#include "typeset/draft.h"

namespace qrlabel {
namespace {

// In ems.
constexpr double capital_height = 0.72;
constexpr double line_pitch = 1.15;
constexpr double clearance = 0.25;

constexpr double smallest_size = 4;  // In points.

bool names_any(const std::string& font_name, std::initializer_list<const char*> words) {
  const std::string name = lower_case(font_name);
  return std::ranges::any_of(
      words, [&](const char* word) { return name.find(word) != std::string::npos; });
}

std::string family_of(Mupdf& mupdf, fz_font* font) {
  const std::string name = mupdf.call(fz_font_name, font);
  const bool fixed = mupdf.call(fz_font_is_monospaced, font) != 0 ||
                     names_any(name, {"mono", "courier", "consol", "cmtt"});
  // MuPDF calls any font a serif one unless it knows better, so only the name counts.
  const bool serif = !names_any(name, {"sans"}) &&
                     names_any(name, {"serif", "times", "roman", "georgia", "garamond", "cambria",
                                      "palatino", "book", "cmr", "cmbx"});
  return family_like(name, fixed ? "monospace" : serif ? "serif" : "sans-serif");
}

/// The grey at a place on the page, or nothing beyond its edge.
std::optional<std::uint8_t> grey_at(const Obstacles& obstacles, Point on_page) {
  const Point at = obstacles.to_pixels(on_page);
  const bool inside =
      at.x >= 0 && at.y >= 0 && at.x < obstacles.image.width() && at.y < obstacles.image.height();
  return inside ? std::optional(obstacles.image.at(static_cast<int>(at.x), static_cast<int>(at.y)))
                : std::nullopt;
}

/// How far from a place the background goes on along the line, up to `most` points either way.
double run_of_background(const Obstacles& obstacles, const Transform& to_page, Point from,
                         double most) {
  constexpr double step = 0.25;
  constexpr int tolerance = 40;
  const int own = grey_at(obstacles, to_page(from)).value_or(GreyImage::white);
  int steps = 0;
  for (; steps * step < std::abs(most); ++steps) {
    const auto grey =
        grey_at(obstacles, to_page(from + Point{std::copysign(steps * step, most), 0}));
    if (!grey || std::abs(*grey - own) > tolerance) {
      break;
    }
  }
  return steps * step;
}

/// In ems, how far the glyphs reach above and below the baseline.
std::pair<double, double> reach_of(const Paragraph& text) {
  double above = 0;
  double below = 0;
  for (const ShapedGlyph& glyph : text.left_to_right(text.line_from(0, HUGE_VAL))) {
    hb_glyph_extents_t extents{};
    hb_font_get_glyph_extents(glyph.font->shaper.get(), static_cast<hb_codepoint_t>(glyph.id),
                              &extents);
    const double top = glyph.y_offset + extents.y_bearing / glyph.font->units_per_em;
    above = std::max(above, top);
    below = std::max(below, -top - extents.height / glyph.font->units_per_em);
  }
  return {above, below};
}

}  // namespace

/// One line with the values of a row, at some scale of their type.
class LineFiller::Setting {
 public:
  Setting(const Line& line, const Row& row) : line_(&line) {
    const std::span<const PlaceholderLine::Piece> pieces = line.pieces;
    scales_.assign(pieces.size(), 1);
    align_ = line.centred ? Align::Center : Align::Left;
    bool chosen = false;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      values_.emplace_back();
      const std::optional<Placeholder>& placeholder = pieces[i].placeholder;
      if (!placeholder || line.types[i].fonts == nullptr) {
        continue;
      }
      std::u32string value = row.value_of(*placeholder);
      std::ranges::replace(value, U'\t', U' ');
      for (const std::u32string& text : lines_of(value)) {
        values_[i].emplace_back(text, *line.types[i].fonts, line.types[i].face);
      }
      // ASCII reaches no further than the placeholder's braces do.
      if (std::ranges::any_of(value, [](char32_t c) { return c > '~'; })) {
        reaches_[i] = {reach_of(values_[i].front()).first, reach_of(values_[i].back()).second};
      }
      const std::string& edge = placeholder->format;
      if (!chosen && (edge == "left" || edge == "right" || edge.starts_with("cent"))) {
        chosen = true;
        align_ = edge == "left" ? Align::Left : edge == "right" ? Align::Right : Align::Center;
        anchor_ = i;
      }
    }
  }

  /// How much longer the pieces before `end` are than in the template.
  [[nodiscard]] double growth(std::size_t end) const {
    double sum = 0;
    for (std::size_t i = 0; i < end; ++i) {
      const PlaceholderLine::Piece& piece = line_->pieces[i];
      sum += values_[i].empty() ? 0 : width_of(i) - (piece.end - piece.start);
    }
    return sum;
  }
  [[nodiscard]] double growth() const { return growth(values_.size()); }

  /// Of the line's start.
  [[nodiscard]] double shift() const {
    const double share = static_cast<int>(align_) / 2.0;
    return anchor_ ? -growth(*anchor_) - share * (growth(*anchor_ + 1) - growth(*anchor_))
                   : -share * growth();
  }

  [[nodiscard]] PageRect box() const {
    PageRect box = line_->box;
    box.left += shift();
    box.right += shift() + growth();
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const auto found = reaches_.find(i);
      const auto [above, below] = found != reaches_.end() ? found->second : std::pair(0.0, 0.2);
      if (!values_[i].empty()) {
        box.top = std::min(box.top, baseline_of(i, 0) - above * size_of(i));
        box.bottom =
            std::max(box.bottom, baseline_of(i, values_[i].size() - 1) + below * size_of(i));
      }
    }
    return box;
  }

  /// Of the value that takes the most room. False if all are at their smallest.
  bool shrink() {
    constexpr double step = 0.97;
    std::optional<std::size_t> largest;
    const auto room_of = [&](std::size_t i) {
      return width_of(i) * std::pow(static_cast<double>(values_[i].size()), 4);
    };
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (!values_[i].empty() && step * size_of(i) >= smallest_size &&
          (!largest || room_of(i) > room_of(*largest))) {
        largest = i;
      }
    }
    if (largest) {
      scales_[*largest] *= step;
    }
    return largest.has_value();
  }

  void draw(const std::map<std::size_t, CaughtGlyph>& typed, FilledLines& filled) const {
    std::vector<ColouredGlyphs>& ink = filled.ink;
    const auto in_colour = [&](const Colour& colour) -> std::vector<PlacedGlyph>& {
      if (ink.empty() || ink.back().colour.rgb != colour.rgb ||
          ink.back().colour.alpha != colour.alpha) {
        ink.push_back({colour, {}});
      }
      return ink.back().glyphs;
    };
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const PlaceholderLine::Piece& piece = line_->pieces[i];
      const double along = shift() + growth(i);
      if (piece.placeholder) {
        std::vector<PlacedGlyph> glyphs = glyphs_of_value(i, piece.start + along);
        if (std::optional<std::string> warning = missing_glyph_warning(glyphs)) {
          filled.warnings = {std::move(*warning)};
        }
        std::ranges::move(glyphs, std::back_inserter(in_colour(line_->types[i].colour)));
        continue;
      }
      const Point step = line_->to_page.vector({along, 0});
      for (const std::size_t number : piece.glyphs) {
        if (const auto found = typed.find(number); found != typed.end()) {
          const CaughtGlyph& glyph = found->second;
          in_colour({glyph.rgb, glyph.alpha})
              .push_back({glyph.font, glyph.id, glyph.to_page.then(Transform::move(step.x, step.y)),
                          glyph.stroked});
        }
      }
    }
    for (const PageRect& stroke : line_->strokes) {
      const double middle = (stroke.left + stroke.right) / 2;
      const auto under =
          std::ranges::find_if(line_->pieces.first(values_.size() - 1),
                               [&](const auto& piece) { return piece.end > middle; });
      ink.push_back(
          {line_->types[static_cast<std::size_t>(under - line_->pieces.begin())].colour,
           {},
           {line_->to_page({moved(stroke.left), stroke.top, moved(stroke.right), stroke.bottom})}});
    }
  }

 private:
  [[nodiscard]] double size_of(std::size_t i) const { return scales_[i] * line_->pieces[i].size; }

  /// A value of several lines starts at the top of its place, however small it is.
  [[nodiscard]] double baseline_of(std::size_t i, std::size_t line) const {
    const double first =
        values_[i].size() > 1 ? capital_height * (size_of(i) - line_->pieces[i].size) : 0;
    return first + line_pitch * size_of(i) * static_cast<double>(line);
  }

  /// Where a place on the template's line now is.
  [[nodiscard]] double moved(double along) const {
    double result = along + shift();
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const PlaceholderLine::Piece& piece = line_->pieces[i];
      if (!values_[i].empty() && along > piece.start) {
        result += (growth(i + 1) - growth(i)) *
                  std::min((along - piece.start) / (piece.end - piece.start), 1.0);
      }
    }
    return result;
  }

  [[nodiscard]] double width_of(std::size_t i) const {
    double ems = 0;
    for (const Paragraph& text : values_[i]) {
      ems = std::max(ems, text.line_from(0, HUGE_VAL).width);
    }
    return ems * size_of(i) * line_->types[i].stretch;
  }

  [[nodiscard]] std::vector<PlacedGlyph> glyphs_of_value(std::size_t i, double start) const {
    const double stretch = line_->types[i].stretch;
    std::vector<PlacedGlyph> glyphs;
    for (std::size_t line = 0; const Paragraph& text : values_[i]) {
      const Paragraph::Line whole = text.line_from(0, HUGE_VAL);
      const double indent =
          (width_of(i) / stretch - whole.width * size_of(i)) * static_cast<int>(align_) / 2;
      place_line(text, whole, size_of(i), {indent, baseline_of(i, line++)}, glyphs);
    }
    for (PlacedGlyph& glyph : glyphs) {
      glyph.to_page = glyph.to_page.then({stretch, 0, 0, 1, start, 0}).then(line_->to_page);
    }
    return glyphs;
  }

  const Line* line_;
  std::vector<std::vector<Paragraph>> values_;  ///< The lines of each piece's value.
  Align align_;
  std::optional<std::size_t> anchor_;  ///< The piece whose edge stays, if not the whole line's.
  std::vector<double> scales_;
  std::map<std::size_t, std::pair<double, double>> reaches_;
};

LineFiller::LineFiller(TemplatePage& page, const Obstacles& obstacles,
                       std::map<std::string, Fonts>& fonts, Mupdf& mupdf)
    : fonts_(fonts), mupdf_(mupdf), glyphs_(page.glyphs_of_placeholder_lines()) {
  for (const PlaceholderLine& source : page.placeholder_lines()) {
    add_line(source, obstacles);
  }
}

void LineFiller::add_line(const PlaceholderLine& source, const Obstacles& obstacles) {
  using Piece = PlaceholderLine::Piece;
  const Point along = source.direction;
  const Point down = downwards(along);
  const Transform to_page{
      along.x, along.y, down.x, down.y, down.x * source.baseline, down.y * source.baseline};
  const auto middle_of = [](const Piece& piece) {
    return Point{(piece.start + piece.end) / 2, -capital_height * piece.size / 2};
  };
  const auto stand_apart = [&](const Piece& a, const Piece& b) {
    const double distance = middle_of(b).x - middle_of(a).x;
    return run_of_background(obstacles, to_page, middle_of(a), distance) < distance;
  };
  for (auto begin = source.pieces.begin(); begin != source.pieces.end();) {
    const auto last = std::adjacent_find(begin, source.pieces.end(), stand_apart);
    const std::span<const Piece> pieces(begin, last == source.pieces.end() ? last : last + 1);
    begin += std::ssize(pieces);
    Line line{pieces, source.centred && pieces.size() == source.pieces.size(), to_page};
    line.box = {pieces.front().start, 0, pieces.front().end, 0};
    for (const Piece& piece : pieces) {
      line.box = line.box.joined({piece.start, -capital_height * piece.size, piece.end, 0});
      line.types.push_back(type_of(piece, to_page));
    }
    for (const PlaceholderLine::Stroke& stroke : source.strokes) {
      const double middle = (stroke.box.left + stroke.box.right) / 2;
      if ((middle >= pieces.front().start || pieces.data() == source.pieces.data()) &&
          (begin == source.pieces.end() || middle < begin->start)) {
        line.strokes.push_back(stroke.box);
      }
    }
    // In the middle of a badge or a disc.
    const Point middle{(line.box.left + line.box.right) / 2, line.box.top / 2};
    const double most = line.box.width() / 2 + 4 * pieces.front().size;
    const double left = run_of_background(obstacles, to_page, middle, -most);
    line.centred =
        line.centred || (left < most && grey_at(obstacles, to_page(middle - Point{left, 0})) &&
                         std::abs(left - run_of_background(obstacles, to_page, middle, most)) < 1);
    lines_.push_back(std::move(line));
  }
}

LineFiller::Type LineFiller::type_of(const PlaceholderLine::Piece& piece,
                                     const Transform& to_page) {
  const auto first = glyphs_.find(piece.glyphs.front());
  if (first == glyphs_.end()) {
    return {};
  }
  const CaughtGlyph& glyph = first->second;
  Type type{.colour = {glyph.rgb, glyph.alpha}};
  if (piece.placeholder) {
    std::string& family = families_[glyph.font];
    family = family.empty() ? family_of(mupdf_, glyph.font) : family;
    const std::string name = mupdf_.call(fz_font_name, glyph.font);
    const Transform upright = glyph.to_page.then(to_page.inverse());
    type.fonts = &fonts_.try_emplace(family, mupdf_, family).first->second;
    type.face.bold = mupdf_.call(fz_font_is_bold, glyph.font) != 0 || glyph.stroked ||
                     piece.struck_twice || names_any(name, {"bold", "black", "heavy", "cmbx"});
    type.face.italic = mupdf_.call(fz_font_is_italic, glyph.font) != 0 ||
                       names_any(name, {"italic", "oblique"}) ||
                       std::abs(upright.c) > 0.1 * std::abs(upright.d);
    type.stretch = std::clamp(std::abs(upright.a / upright.d), 0.3, 3.0);
  }
  return type;
}

std::vector<PageRect> LineFiller::placeholder_areas() const {
  std::vector<PageRect> areas;
  areas.reserve(lines_.size());
  for (const Line& line : lines_) {
    areas.push_back(
        line.to_page({line.box.left, 1.3 * line.box.top, line.box.right, -0.35 * line.box.top}));
  }
  return areas;
}

Point LineFiller::push_on(const PageRect& box, const Row& row) const {
  for (const Line& line : lines_) {
    const PageRect own = line.to_page.inverse()(box);
    const double gap = own.left - line.box.right;
    if (own.top < 0 && own.bottom > line.box.top / 2 && gap > -1 && gap < -2 * line.box.top) {
      const Setting setting(line, row);
      return line.to_page.vector({std::max(setting.shift() + setting.growth(), 0.0), 0});
    }
  }
  return {};
}

FilledLines LineFiller::fill(const Row& row, const Obstacles& obstacles) const {
  std::vector<Setting> settings;
  std::vector<PageRect> taken;  // By each line, in the template until it is set.
  for (const Line& line : lines_) {
    settings.emplace_back(line, row);
    taken.push_back(line.to_page(line.box));
  }
  // Lines that get shorter go first, and leave their room to the others.
  std::vector<std::size_t> order(lines_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return settings[i].growth(); });

  FilledLines filled;
  for (const std::size_t i : order) {
    Setting& setting = settings[i];
    const Line& line = lines_[i];
    const Transform to_pixels = line.to_page.then(obstacles.to_pixels);
    const DotRect own = to_dot_rect(to_pixels(line.box));
    const Tone tone = background_tone(obstacles.image, {&own, 1});
    const double step =
        1 / std::max(std::hypot(to_pixels.a, to_pixels.b), std::hypot(to_pixels.c, to_pixels.d));
    const auto is_free = [&](const PageRect& strip) {
      if (strip.empty()) {
        return true;
      }
      const PageRect area = line.to_page(strip);
      const auto touches = [&](const PageRect& other) {
        return &other != &taken[i] && other.overlaps(area);
      };
      bool free =
          std::ranges::none_of(taken, touches) && std::ranges::none_of(obstacles.symbols, touches);
      for (int down = 0; free && down * step < strip.height(); ++down) {
        for (int along = 0; free && along * step < strip.width(); ++along) {
          const auto grey = grey_at(
              obstacles, line.to_page(Point{strip.left + along * step, strip.top + down * step}));
          free = grey && tone.has(*grey);
        }
      }
      return free;
    };
    // The line's own place is free whatever lies there, as its designer has put it there.
    const auto fits = [&] {
      const PageRect box = setting.box();
      const double gap = std::min(clearance * -line.box.top / capital_height, 4.0);
      const double bottom = 0.08 * line.box.top;  // Clear of an underline.
      return (box.left > line.box.left - 0.01 ||
              is_free({box.left - gap, line.box.top, line.box.left, bottom})) &&
             (box.right < line.box.right + 0.01 ||
              is_free({line.box.right, line.box.top, box.right + gap, bottom})) &&
             is_free({box.left, box.top, box.right, 1.1 * line.box.top}) &&
             is_free({box.left, -0.35 * line.box.top, box.right, box.bottom});
    };
    while (!fits()) {
      if (!setting.shrink()) {
        const auto piece = std::ranges::find_if(
            line.pieces, [](const PlaceholderLine::Piece& p) { return p.placeholder.has_value(); });
        throw JobError(
            "the line with {} would touch other ink or the edge even at {} pt; shorten the value, "
            "or give it more room in the template",
            quote(piece->placeholder.value_or(Placeholder{}).name), smallest_size);
      }
    }
    setting.draw(glyphs_, filled);
    PageRect box = setting.box();
    box.bottom =
        std::max(box.bottom + 0.3 * line.box.top, 0.0);  // Descenders may mesh with the next line.
    taken[i] = line.to_page(box);
    filled.areas.push_back(line.to_page(setting.box().grown(-line.box.top / 2, -line.box.top / 2)));
  }
  return filled;
}

}  // namespace qrlabel
