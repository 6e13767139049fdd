#include "typeset/text_document.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "typeset/label_layout.h"
#include "typeset/source_code.h"
#include "typeset/text_reader.h"

namespace qrlabel {
namespace {

class TextPage : public Page {
 public:
  TextPage(Mupdf& mupdf, TextLabel label, int quarter_turns, const PageRect& rim,
           std::vector<std::string> warnings)
      : mupdf_(mupdf),
        label_(std::move(label)),
        warnings_(std::move(warnings)),
        turn_(Transform::clockwise(quarter_turns)) {
    const PageRect turned = turn_(rect_of(label_.size));
    size_ = {rim.left + turned.width() + rim.right, rim.top + turned.height() + rim.bottom};
    turn_ = turn_.then(Transform::move(rim.left - turned.left, rim.top - turned.top));
    for (Request& request : label_.requests) {
      request.lines[0] = turn_(request.lines[0]);
      request.direction = turn_.vector(request.direction);
    }
  }

  [[nodiscard]] Kind kind() const override { return Kind::Prepared; }
  [[nodiscard]] bool is_typeset() const override { return true; }
  Size size() override { return size_; }
  std::vector<Request> requests() override { return label_.requests; }
  std::vector<std::string> warnings() override { return warnings_; }

  void draw(const Transform& to_dots, const DotRect& clip, GreyImage& image) override {
    draw_glyphs(mupdf_, label_.glyphs, turn_.then(to_dots), clip, image);
  }

 private:
  Mupdf& mupdf_;
  TextLabel label_;
  std::vector<std::string> warnings_;
  Transform turn_;
  Size size_;
};

class TextDocument : public Document {
 public:
  TextDocument(const File& job, const Settings& settings, Mupdf& mupdf, const Progress& progress)
      : settings_(settings),
        reader_(job, settings.text_encoding, progress),
        fonts_(mupdf),
        layout_(settings) {}

  std::unique_ptr<Page> next_page() override {
    if (layout_.done()) {
      const std::optional<std::u32string> text = next_text();
      if (!text) {
        return nullptr;
      }
      start_on(*text);
    }
    return std::make_unique<TextPage>(fonts_.mupdf(), layout_.next_label(), layout_.quarter_turns(),
                                      layout_.rim(), std::exchange(warnings_, {}));
  }

  // Long text goes on to further labels, so it has to be set even if it does not print.
  bool skip_page() override {
    if (layout_.done()) {
      const std::optional<std::u32string> text = next_text();
      if (!text || layout_.surely_fit_one_label(section_of(*text, Purpose::Count).blocks)) {
        return text.has_value();
      }
      start_on(*text);
    }
    layout_.next_label();
    warnings_ = {};
    return true;
  }

  [[nodiscard]] std::string description() const override {
    return fmt::format("text in {}; sections between form feeds: {}", reader_.encoding(),
                       reader_.section_count());
  }
  [[nodiscard]] std::optional<int> page_count() const override { return reader_.section_count(); }

 private:
  std::optional<std::u32string> next_text() {
    std::optional<std::u32string> text = reader_.next_section();
    if (text && std::exchange(at_start_, false)) {
      refuse_source_code(*text);
      if (std::optional<std::string> warning = source_code_warning(*text)) {
        warnings_.push_back(std::move(*warning));
      }
    }
    return text;
  }

  Section section_of(std::u32string_view text, Purpose purpose) {
    return read_section(text, settings_.markup, reader_.encoding_is_guessed(), fonts_, purpose);
  }

  void start_on(std::u32string_view text) {
    Section section = section_of(text, Purpose::Print);
    layout_.start(std::move(section.blocks));
    std::ranges::move(section.warnings, std::back_inserter(warnings_));
  }

  const Settings& settings_;
  TextReader reader_;
  Fonts fonts_;
  LabelLayout layout_;
  bool at_start_ = true;
  std::vector<std::string> warnings_;  ///< For the next label.
};

}  // namespace

std::unique_ptr<Document> open_text(const File& job, const Settings& settings, Mupdf& mupdf,
                                    const Progress& progress) {
  return std::make_unique<TextDocument>(job, settings, mupdf, progress);
}

}  // namespace qrlabel
