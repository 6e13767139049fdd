// Sets the lines of a PDF template anew, with values in the place of their placeholders.
#pragma once

#include <map>
#include <memory>

#include "input/pdf/template_page.h"
#include "typeset/text_flow.h"

namespace qrlabel {

/// Glyphs of one colour.
struct ColouredGlyphs {
  Colour colour;
  std::vector<PlacedGlyph> glyphs;
  std::vector<PageRect> rules = {};
};

struct FilledLines {
  std::vector<ColouredGlyphs> ink;
  std::vector<PageRect> areas;
  std::vector<std::string> warnings;
};

/// What else is on the page, which a value must not touch.
struct Obstacles {
  GreyImage image;
  Transform to_pixels;
  std::vector<PageRect> symbols = {};
};

class LineFiller {
 public:
  /// The fonts are by family, and shared among pages.
  LineFiller(TemplatePage& page, const Obstacles& obstacles, std::map<std::string, Fonts>& fonts,
             Mupdf& mupdf);

  /// Throws JobError if a value has no room even in the smallest type.
  [[nodiscard]] FilledLines fill(const Row& row, const Obstacles& obstacles) const;

  /// How far the values push what follows them on their line, such as the markup in this box.
  [[nodiscard]] Point push_on(const PageRect& box, const Row& row) const;

  /// Where each placeholder stands in the template.
  [[nodiscard]] std::vector<PageRect> placeholder_areas() const;

 private:
  struct Type {
    Fonts* fonts = nullptr;  ///< Only for a placeholder that is painted.
    Face face = {};
    Colour colour = {};
    double stretch = 1;
  };
  /// As much of a line as has one background: text does not move onto or off a badge, say.
  struct Line {
    std::span<const PlaceholderLine::Piece> pieces;
    bool centred;
    Transform to_page;             ///< From along the line and down from its baseline.
    std::vector<Type> types = {};  ///< For each piece.
    PageRect box = {};             ///< Of its capitals, in the template.
    std::vector<PageRect> strokes = {};
  };
  class Setting;

  void add_line(const PlaceholderLine& source, const Obstacles& obstacles);
  Type type_of(const PlaceholderLine::Piece& piece, const Transform& to_page);

  std::map<std::string, Fonts>& fonts_;
  Mupdf& mupdf_;
  std::map<fz_font*, std::string> families_;
  std::map<std::size_t, CaughtGlyph> glyphs_;
  std::vector<Line> lines_;
};

}  // namespace qrlabel
