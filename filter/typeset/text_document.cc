#include "typeset/text_document.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "layout/failed_page.h"
#include "typeset/label_layout.h"
#include "typeset/source_code.h"
#include "typeset/text_reader.h"

namespace qrlabel {
namespace {

class TextDocument : public Document {
 public:
  TextDocument(const File& job, const Settings& settings, Mupdf& mupdf, const Progress& progress)
      : settings_(settings),
        reader_(job, settings.text_encoding, progress),
        fonts_(mupdf, settings.text_font),
        room_(settings) {}

  std::unique_ptr<Page> next_page() override {
    const bool starts = !layout_ || layout_->done();
    if (starts) {
      std::optional<Draft> draft = next_draft();
      if (!draft) {
        return nullptr;
      }
      layout_.emplace(room_, shape(*draft, fonts_));
      std::ranges::move(draft->warnings, std::back_inserter(warnings_));
    }
    TextLabel label = layout_->next_label();
    label.warnings = std::exchange(warnings_, {});
    if (starts && !layout_->done()) {
      if (!settings_.text_may_overflow) {
        layout_.reset();
        return failed_page(overflow_error, settings_);
      }
      label.warnings.emplace_back(overflow_warning);
    }
    return page_of(std::move(label), room_, fonts_.mupdf());
  }

  // Long text goes on to further labels, so it has to be set even if it does not print.
  bool skip_page() override {
    if (!layout_ || layout_->done()) {
      const std::optional<Draft> draft = next_draft();
      warnings_ = {};
      if (!draft || !settings_.text_may_overflow ||
          LabelLayout(room_, shape_roughly(*draft, fonts_)).surely_fits_one_label()) {
        return draft.has_value();
      }
      layout_.emplace(room_, shape(*draft, fonts_));
    }
    layout_->next_label();
    return true;
  }

  [[nodiscard]] std::string description() const override {
    return fmt::format("{} in {}; sections between form feeds: {}",
                       settings_.text_style == TextStyle::Markdown ? "Markdown" : "text",
                       reader_.encoding(), reader_.section_count());
  }
  [[nodiscard]] std::optional<int> page_count() const override { return reader_.section_count(); }

 private:
  std::optional<Draft> next_draft() {
    const std::optional<std::u32string> text = reader_.next_section();
    if (!text) {
      return std::nullopt;
    }
    if (std::exchange(at_start_, false)) {
      refuse_source_code(*text);
      if (std::optional<std::string> warning = source_code_warning(*text)) {
        warnings_.push_back(std::move(*warning));
      }
    }
    return read_draft(*text, settings_, reader_.encoding_is_guessed());
  }

  const Settings& settings_;
  TextReader reader_;
  Fonts fonts_;
  TextRoom room_;
  std::optional<LabelLayout> layout_;
  bool at_start_ = true;
  std::vector<std::string> warnings_;  ///< For the next label.
};

}  // namespace

std::unique_ptr<Document> open_text(const File& job, const Settings& settings, Mupdf& mupdf,
                                    const Progress& progress) {
  return std::make_unique<TextDocument>(job, settings, mupdf, progress);
}

}  // namespace qrlabel
