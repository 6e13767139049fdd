// Follows a page's marked content, of which no device of MuPDF hears enough: its ActualText, and
// the text nodes of a tagged PDF. Nor does a device hear how a font is encoded.
#pragma once

#include <mupdf/pdf.h>

#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "input/mupdf/mupdf.h"

namespace qrlabel {

class ContentListener {
 public:
  struct Callbacks {
    std::function<std::size_t()> count_glyphs;
    /// The glyphs from `first` on stand for this text.
    std::function<void(std::size_t first, const std::u32string& text)> actual_text;
    /// The text from here on is in this font, which has this name among the resources.
    std::function<void(const char* name, pdf_font_desc* font)> select_font;
  };

  /// Listens to the processor, one at a time, for as long as it is in scope.
  ContentListener(Mupdf& mupdf, pdf_processor& processor, Callbacks callbacks);
  ~ContentListener();
  ContentListener(const ContentListener&) = delete;
  ContentListener& operator=(const ContentListener&) = delete;

  /// The number of the innermost open node, or -1.
  [[nodiscard]] int text_node() const { return open_.empty() ? -1 : open_.back().text_node; }

 private:
  struct Mark {
    int text_node;
    bool has_properties = false;
    std::size_t first_glyph = 0;
    std::optional<std::u32string> actual_text = std::nullopt;
  };

  static ContentListener& of(fz_context* context);
  static void begin(fz_context* context, pdf_processor* processor, const char* tag);
  static void begin_with_properties(fz_context* context, pdf_processor* processor, const char* tag,
                                    pdf_obj* raw, pdf_obj* properties);
  static void end(fz_context* context, pdf_processor* processor);
  static void select_font(fz_context* context, pdf_processor* processor, const char* name,
                          pdf_font_desc* font, float size);

  Mupdf& mupdf_;
  pdf_processor& processor_;
  pdf_processor original_;  ///< Each operator is passed on to the function that it had.
  Callbacks callbacks_;
  std::vector<Mark> open_;
  int text_nodes_ = 0;
  std::unordered_map<const fz_font*, const pdf_font_desc*> last_use_;
};

}  // namespace qrlabel
