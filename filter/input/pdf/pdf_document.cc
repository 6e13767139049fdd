#include "input/pdf/pdf_document.h"

#include <unordered_set>

#include "common/error.h"
#include "common/paper.h"
#include "input/mupdf/dot_device.h"
#include "input/mupdf/stream.h"
#include "input/pdf/annotations.h"
#include "input/pdf/markup_eraser.h"
#include "input/pdf/recording.h"
#include "input/pdf/template_page.h"
#include "reading/page_markup.h"

namespace qrlabel {
namespace {

struct Source {
  Mupdf& mupdf;
  Owned<pdf_document> document;
  Habits habits;
  MarkupSettings markup;
};

class PdfPage : public TemplatePage {
 public:
  PdfPage(const Source& source, pdf_obj* object, int index)
      : source_(source), object_(object), index_(index) {}

  [[nodiscard]] Kind kind() const override { return Kind::Document; }

  Size size() override {
    read();
    return size_;
  }

  bool is_text_on_a_sheet() override {
    return source_.habits.name == "texttopdf" && is_office_paper(size());
  }

  const Artwork& artwork() override {
    read();
    return recording_.artwork;
  }

  std::vector<Request> requests() override {
    read();
    return markup_.requests;
  }

  std::vector<std::string> warnings() override { return markup_.warnings; }

  const std::vector<PlaceholderLine>& placeholder_lines() override {
    read();
    return markup_.placeholder_lines;
  }

  std::map<std::size_t, CaughtGlyph> glyphs_of_placeholder_lines() override {
    read();
    return catch_glyphs(source_.mupdf, recording_, markup_.glyphs);
  }

  void draw(const Transform& to_dots, const DotRect& clip, GreyImage& image) override {
    read();
    std::vector<ErasedShape> shapes;
    shapes.reserve(markup_.shapes.size());
    for (const std::size_t shape : markup_.shapes) {
      shapes.push_back({to_dots(shapes_[shape].bounds), shapes_[shape].stroked});
    }
    std::vector<const fz_text_item*> glyphs;
    glyphs.reserve(markup_.glyphs.size());
    for (const std::size_t glyph : markup_.glyphs) {
      glyphs.push_back(recording_.items[glyph]);
    }
    DotDevice device(source_.mupdf, image, clip);
    const MarkupEraser eraser(source_.mupdf, device.get(), std::move(glyphs), std::move(shapes));
    source_.mupdf.call(
        fz_run_display_list, recording_.drawing.get(), eraser.get(), to_matrix(to_dots),
        fz_rect_from_irect({clip.left, clip.top, clip.right, clip.bottom}), source_.mupdf.cookie());
    device.finish();
  }

 private:
  void read() {
    if (recording_.drawing) {
      return;
    }
    record();
    if (!markup_.stale_fields.empty()) {
      for (const std::size_t field : markup_.stale_fields) {
        forget_appearance(source_.mupdf, recording_.field_annotations[field]);
      }
      record();
    }
  }

  void record() {
    recording_ = record_page(source_.mupdf, source_.document.get(), object_, index_);
    const bool lacks_settings = source_.mupdf.lacked_graphics_state();
    size_ = recording_.page.size;
    shapes_.clear();
    for (const Shape& shape : recording_.page.shapes) {
      shapes_.push_back({shape.bounds, shape.is_stroked()});
    }
    recording_.page.habits = source_.habits;
    markup_ = read_markup(std::move(recording_.page), source_.markup);
    if (lacks_settings) {
      markup_.warnings.emplace_back(
          "the file lacks a graphics state that it uses, so lines or tones may differ; look at "
          "the label, or export the file again");
    }
  }

  const Source& source_;
  pdf_obj* object_;
  int index_;
  Size size_;
  Recording recording_;
  std::vector<ErasedShape> shapes_;  ///< All of the page's, in points.
  PageMarkup markup_;
};

/// MuPDF would rebuild what it can of such a file, and print that as if it were all.
void require_whole(const File& job) {
  const std::uint64_t tail_size = std::min<std::uint64_t>(job.size(), 65536);
  const std::string tail = job.read(job.size() - tail_size, static_cast<std::size_t>(tail_size));
  const std::size_t end = tail.rfind("%%EOF");
  if (end == std::string::npos || tail.find(" obj", end) != std::string::npos) {
    throw JobError("the PDF is cut short; save or download it again");
  }
}

Habits habits_of_producer(Mupdf& mupdf, pdf_document* document) {
  pdf_obj* info = mupdf.call(pdf_dict_get, mupdf.call(pdf_trailer, document), PDF_NAME(Info));
  return habits_of(std::string(mupdf.call(pdf_dict_get_text_string, info, PDF_NAME(Producer))) +
                   ' ' + mupdf.call(pdf_dict_get_text_string, info, PDF_NAME(Creator)));
}

/// One walk of the page tree. MuPDF's own look-up starts at the root for every page.
std::vector<pdf_obj*> pages_of(Mupdf& mupdf, pdf_document* document) {
  pdf_obj* root = mupdf.call(pdf_dict_getp, mupdf.call(pdf_trailer, document), "Root/Pages");
  const int stated = mupdf.call(pdf_dict_get_int, root, PDF_NAME(Count));
  require_labels_within_limit(stated);
  std::vector<pdf_obj*> pages;
  std::unordered_set<pdf_obj*> branches;
  for (std::vector<pdf_obj*> waiting{root}; !waiting.empty();) {
    pdf_obj* node = waiting.back();
    waiting.pop_back();
    pdf_obj* kids =
        mupdf.call(pdf_resolve_indirect_chain, mupdf.call(pdf_dict_get, node, PDF_NAME(Kids)));
    if (mupdf.call(pdf_is_dict, node) == 0 || (kids != nullptr && !branches.insert(kids).second)) {
      throw damaged_file("pages are missing");
    }
    if (kids == nullptr) {
      pages.push_back(node);
      require_labels_within_limit(std::ssize(pages));
    }
    for (int i = mupdf.call(pdf_array_len, kids); i-- > 0;) {
      waiting.push_back(mupdf.call(pdf_array_get, kids, i));
    }
  }
  if (std::ssize(pages) < stated) {
    throw damaged_file("pages are missing");
  }
  return pages;
}

class PdfDocument : public Document {
 public:
  PdfDocument(const File& job, const Settings& settings, Mupdf& mupdf)
      : source_{mupdf, {}, {}, settings.markup} {
    require_whole(job);
    const Owned<fz_stream> stream = open_stream(mupdf, job);
    source_.document =
        mupdf.own(mupdf.call(pdf_open_document_with_stream, stream.get()), pdf_drop_document);
    pdf_document* document = source_.document.get();
    if (mupdf.call(pdf_needs_password, document) != 0) {
      throw JobError("the PDF needs a password; open it and print from the viewer");
    }
    source_.habits = habits_of_producer(mupdf, document);
    for (pdf_obj* page : pages_of(mupdf, document)) {
      pages_.push_back(mupdf.own(pdf_keep_obj(mupdf.context(), page), pdf_drop_obj));
    }
  }

  std::unique_ptr<Page> next_page() override {
    if (next_ == pages_.size()) {
      return nullptr;
    }
    const std::size_t index = next_++;
    return std::make_unique<PdfPage>(source_, pages_[index].get(), static_cast<int>(index));
  }

  [[nodiscard]] std::string description() const override {
    return fmt::format("a PDF; pages: {}", pages_.size());
  }
  [[nodiscard]] std::optional<int> page_count() const override { return std::ssize(pages_); }

 private:
  Source source_;
  std::vector<Owned<pdf_obj>> pages_;
  std::size_t next_ = 0;
};

}  // namespace

std::unique_ptr<Document> open_pdf(const File& job, const Settings& settings, Mupdf& mupdf) {
  return std::make_unique<PdfDocument>(job, settings, mupdf);
}

}  // namespace qrlabel
