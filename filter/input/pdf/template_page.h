#pragma once

#include "input/pdf/glyph_catcher.h"
#include "reading/placeholder_lines.h"

namespace qrlabel {

/// What every page of a PDF is. With MarkupSettings::is_template, it draws all but its markup and
/// its lines with placeholders.
class TemplatePage : public Page {
 public:
  virtual const std::vector<PlaceholderLine>& placeholder_lines() = 0;
  virtual std::map<std::size_t, CaughtGlyph> glyphs_of_placeholder_lines() = 0;
};

}  // namespace qrlabel
