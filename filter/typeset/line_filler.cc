#include "typeset/line_filler.h"

#include <algorithm>
#include <cmath>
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

}  // namespace

/// One line with the values of a row, at some scale of their type.
class LineFiller::Setting {
 public:
  Setting(const Line& line, const Row& row) : line_(&line) {
    const std::vector<PlaceholderLine::Piece>& pieces = line.source->pieces;
    align_ = line.source->centred ? Align::Center : Align::Left;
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
      const std::string& edge = placeholder->format;
      if (!chosen && (edge == "left" || edge == "right" || edge.starts_with("cent"))) {
        chosen = true;
        align_ = edge == "left" ? Align::Left : edge == "right" ? Align::Right : Align::Center;
        anchor_ = i;
      }
    }
  }

  [[nodiscard]] const Line& line() const { return *line_; }

  /// How much longer the pieces before `end` are than in the template.
  [[nodiscard]] double growth(std::size_t end) const {
    double sum = 0;
    for (std::size_t i = 0; i < end; ++i) {
      const PlaceholderLine::Piece& piece = line_->source->pieces[i];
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
      if (values_[i].size() > 1) {
        box.bottom =
            std::max(box.bottom,
                     size_of(i) * (line_pitch * static_cast<double>(values_[i].size() - 1) + 0.2));
      }
    }
    return box;
  }

  /// False if the type is at its smallest.
  bool shrink() {
    scale_ *= 0.97;
    return scale_ * -line_->box.top / capital_height >= smallest_size;
  }

  void draw(const std::map<std::size_t, CaughtGlyph>& typed,
            std::vector<ColouredGlyphs>& ink) const {
    const auto in_colour = [&](const Colour& colour) -> std::vector<PlacedGlyph>& {
      if (ink.empty() || ink.back().colour.rgb != colour.rgb ||
          ink.back().colour.alpha != colour.alpha) {
        ink.push_back({colour, {}});
      }
      return ink.back().glyphs;
    };
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const PlaceholderLine::Piece& piece = line_->source->pieces[i];
      const double along = shift() + growth(i);
      if (piece.placeholder) {
        draw_value(i, piece.start + along, in_colour(line_->types[i].colour));
        continue;
      }
      const Point step = line_->source->direction * along;
      for (const std::size_t number : piece.glyphs) {
        if (const auto found = typed.find(number); found != typed.end()) {
          const CaughtGlyph& glyph = found->second;
          in_colour({glyph.rgb, glyph.alpha})
              .push_back({glyph.font, glyph.id, glyph.to_page.then(Transform::move(step.x, step.y)),
                          glyph.stroked});
        }
      }
    }
  }

 private:
  [[nodiscard]] double size_of(std::size_t i) const {
    return scale_ * line_->source->pieces[i].size;
  }

  [[nodiscard]] double width_of(std::size_t i) const {
    double ems = 0;
    for (const Paragraph& text : values_[i]) {
      ems = std::max(ems, text.line_from(0, HUGE_VAL).width);
    }
    return ems * size_of(i) * line_->types[i].stretch;
  }

  void draw_value(std::size_t i, double start, std::vector<PlacedGlyph>& glyphs) const {
    const double stretch = line_->types[i].stretch;
    const std::size_t first = glyphs.size();
    double baseline = 0;
    for (const Paragraph& text : values_[i]) {
      const Paragraph::Line whole = text.line_from(0, HUGE_VAL);
      const double indent =
          (width_of(i) / stretch - whole.width * size_of(i)) * static_cast<int>(align_) / 2;
      place_line(text, whole, size_of(i), {indent, baseline}, glyphs);
      baseline += line_pitch * size_of(i);
    }
    for (PlacedGlyph& glyph : std::span(glyphs).subspan(first)) {
      glyph.to_page = glyph.to_page.then({stretch, 0, 0, 1, start, 0}).then(line_->to_page);
    }
  }

  const Line* line_;
  std::vector<std::vector<Paragraph>> values_;  ///< The lines of each piece's value.
  Align align_;
  std::optional<std::size_t> anchor_;  ///< The piece whose edge stays, if not the whole line's.
  double scale_ = 1;
};

LineFiller::LineFiller(TemplatePage& page, std::map<std::string, Fonts>& fonts, Mupdf& mupdf)
    : glyphs_(page.glyphs_of_placeholder_lines()) {
  std::map<fz_font*, std::string> families;
  for (const PlaceholderLine& source : page.placeholder_lines()) {
    const Point along = source.direction;
    const Point down = downwards(along);
    Line line{
        &source,
        {along.x, along.y, down.x, down.y, down.x * source.baseline, down.y * source.baseline}};
    line.box = {source.pieces.front().start, 0, source.pieces.front().end, 0};
    for (const PlaceholderLine::Piece& piece : source.pieces) {
      line.box = line.box.joined({piece.start, -capital_height * piece.size, piece.end, 0});
      Type& type = line.types.emplace_back();
      const auto first = glyphs_.find(piece.glyphs.front());
      if (!piece.placeholder || first == glyphs_.end()) {
        continue;
      }
      const CaughtGlyph& glyph = first->second;
      if (!families.contains(glyph.font)) {
        families[glyph.font] = family_of(mupdf, glyph.font);
      }
      const std::string name = mupdf.call(fz_font_name, glyph.font);
      const Transform upright = glyph.to_page.then(line.to_page.inverse());
      type = {&fonts.try_emplace(families[glyph.font], mupdf, families[glyph.font]).first->second,
              {.bold = mupdf.call(fz_font_is_bold, glyph.font) != 0 || glyph.stroked ||
                       piece.struck_twice || names_any(name, {"bold", "black", "heavy", "cmbx"}),
               .italic = mupdf.call(fz_font_is_italic, glyph.font) != 0 ||
                         names_any(name, {"italic", "oblique"}) ||
                         std::abs(upright.c) > 0.1 * std::abs(upright.d)},
              {glyph.rgb, glyph.alpha},
              std::clamp(std::abs(upright.a / upright.d), 0.3, 3.0)};
    }
    lines_.push_back(std::move(line));
  }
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
      return line.source->direction * std::max(setting.shift() + setting.growth(), 0.0);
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
      bool free = obstacles.image.bounds().contains(to_dot_rect(to_pixels(strip))) &&
                  std::ranges::none_of(taken, touches) &&
                  std::ranges::none_of(obstacles.symbols, touches);
      for (int down = 0; free && down * step < strip.height(); ++down) {
        for (int along = 0; free && along * step < strip.width(); ++along) {
          const Point at = to_pixels(Point{strip.left + along * step, strip.top + down * step});
          free = tone.has(obstacles.image.at(
              std::clamp(static_cast<int>(at.x), 0, obstacles.image.width() - 1),
              std::clamp(static_cast<int>(at.y), 0, obstacles.image.height() - 1)));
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
              is_free({box.left - gap, box.top, line.box.left, bottom})) &&
             (box.right < line.box.right + 0.01 ||
              is_free({line.box.right, box.top, box.right + gap, bottom})) &&
             is_free({box.left, -0.35 * line.box.top, box.right, box.bottom});
    };
    while (!fits()) {
      if (!setting.shrink()) {
        const auto piece = std::ranges::find_if(
            line.source->pieces,
            [](const PlaceholderLine::Piece& p) { return p.placeholder.has_value(); });
        throw JobError(
            "the line with {} would touch other ink or the edge even at {} pt; shorten the value, "
            "or give it more room in the template",
            quote(piece->placeholder.value_or(Placeholder{}).name), smallest_size);
      }
    }
    setting.draw(glyphs_, filled.ink);
    taken[i] = line.to_page(setting.box());
    filled.areas.push_back(line.to_page(setting.box().grown(-line.box.top / 2, -line.box.top / 2)));
  }
  return filled;
}

}  // namespace qrlabel
