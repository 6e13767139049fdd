#include "input/pdf/recording.h"

#include <cmath>
#include <optional>

#include "common/error.h"
#include "common/limits.h"
#include "common/strings.h"
#include "input/mupdf/outline.h"
#include "input/pdf/actual_text.h"

namespace qrlabel {
namespace {

/// Listens in on MuPDF's display list device, and on its interpreter for the marked content that
/// MuPDF 1.21 does not pass on to devices.
class Recorder {
 public:
  Recorder(Mupdf& mupdf, Recording& recording)
      : mupdf_(mupdf),
        recording_(recording),
        device_(mupdf.own(mupdf.call(fz_new_list_device, recording.drawing.get()), fz_drop_device)),
        plain_device_(*device_),
        scope_(mupdf.context(), this) {
    device_->fill_text = text<&fz_device::fill_text>;
    device_->clip_text = text<&fz_device::clip_text>;
    device_->stroke_text = stroked_text<&fz_device::stroke_text>;
    device_->clip_stroke_text = stroked_text<&fz_device::clip_stroke_text>;
    device_->fill_path = path<&fz_device::fill_path>;
    device_->stroke_path = path<&fz_device::stroke_path>;
    device_->fill_image = image<&fz_device::fill_image>;
    device_->fill_image_mask = image<&fz_device::fill_image_mask>;
    device_->clip_image_mask = image<&fz_device::clip_image_mask>;
  }

  void run_contents(pdf_document* document, pdf_obj* page, const fz_matrix& ctm) {
    const Owned<pdf_processor> processor =
        mupdf_.own(mupdf_.call(pdf_new_run_processor, device_.get(), ctm, "Print", nullptr, nullptr,
                               mupdf_.cookie()),
                   pdf_drop_processor);
    plain_processor_ = *processor;
    processor->op_BMC = begin_marked_content;
    processor->op_BDC = begin_marked_content_with_properties;
    processor->op_EMC = end_marked_content;
    pdf_obj* resources = mupdf_.call(pdf_dict_get_inheritable, page, PDF_NAME(Resources));
    pdf_obj* contents = mupdf_.call(pdf_dict_get, page, PDF_NAME(Contents));
    if (mupdf_.call(pdf_is_indirect, contents) != 0 && mupdf_.call(pdf_is_null, contents) != 0) {
      throw JobError(
          "the file is damaged (the page's content is missing); save or export it again");
    }
    mupdf_.call(pdf_process_contents, processor.get(), document, resources, contents,
                mupdf_.cookie());
    mupdf_.call(pdf_close_processor, processor.get());
    marks_.clear();
  }

  void run_annotations(pdf_document* document, int index) {
    const Owned<pdf_page> page = mupdf_.own<pdf_page>(
        mupdf_.call(pdf_load_page, document, index),
        [](fz_context* context, pdf_page* loaded) { fz_drop_page(context, &loaded->super); });
    mupdf_.call(pdf_update_page, page.get());  // A filled field may have no appearance yet.
    for (const auto run : {pdf_run_page_annots_with_usage, pdf_run_page_widgets_with_usage}) {
      mupdf_.call(run, page.get(), device_.get(), fz_identity, "Print", mupdf_.cookie());
    }
  }

  void finish() { mupdf_.call(fz_close_device, device_.get()); }

 private:
  struct Mark {
    std::size_t first_glyph;
    int text_node;
    std::optional<std::u32string> actual_text = std::nullopt;
    bool flushes = false;
  };

  static Recorder& self(fz_context* context) { return CallbackScope<Recorder>::object(context); }

  template <auto function, typename... Rest>
  static void text(fz_context* context, fz_device* device, const fz_text* text, fz_matrix ctm,
                   Rest... rest) {
    self(context).mupdf_.shield([&] { self(context).add_glyphs(text, ctm); });
    (self(context).plain_device_.*function)(context, device, text, ctm, rest...);
  }

  template <auto function, typename... Rest>
  static void stroked_text(fz_context* context, fz_device* device, const fz_text* text,
                           const fz_stroke_state* stroke, fz_matrix ctm, Rest... rest) {
    self(context).mupdf_.shield([&] { self(context).add_glyphs(text, ctm); });
    (self(context).plain_device_.*function)(context, device, text, stroke, ctm, rest...);
  }

  template <auto function, typename Style, typename... Rest>
  static void path(fz_context* context, fz_device* device, const fz_path* path, Style style,
                   fz_matrix ctm, Rest... rest) {
    self(context).mupdf_.shield([&] { self(context).add_edges(path, ctm); });
    (self(context).plain_device_.*function)(context, device, path, style, ctm, rest...);
  }

  template <auto function, typename... Rest>
  static void image(fz_context* context, fz_device* device, fz_image* image, Rest... rest) {
    self(context).mupdf_.shield([&] { Mupdf::require_image_within_limit(image->w, image->h); });
    (self(context).plain_device_.*function)(context, device, image, rest...);
  }

  /// The interpreter holds glyphs back until something else happens, such as this.
  static void flush_text(fz_context* context, pdf_processor* processor) {
    processor->op_q(context, processor);
    processor->op_Q(context, processor);
  }

  static void begin_marked_content(fz_context* context, pdf_processor* processor, const char* tag) {
    Recorder& recorder = self(context);
    recorder.mupdf_.shield([&] { recorder.marks_.push_back({0, recorder.text_node()}); });
    recorder.plain_processor_.op_BMC(context, processor, tag);
  }

  static void begin_marked_content_with_properties(fz_context* context, pdf_processor* processor,
                                                   const char* tag, pdf_obj* raw, pdf_obj* cooked) {
    Recorder& recorder = self(context);
    pdf_obj* actual = pdf_dict_get(context, cooked, PDF_NAME(ActualText));
    const bool is_node = pdf_dict_get(context, cooked, PDF_NAME(MCID)) != nullptr;
    const char* actual_text = actual != nullptr ? pdf_to_text_string(context, actual) : nullptr;
    flush_text(context, processor);
    recorder.mupdf_.shield([&] {
      Mark mark{recorder.recording_.items.size(),
                is_node ? recorder.text_nodes_++ : recorder.text_node()};
      if (actual_text != nullptr) {
        mark.actual_text = from_utf8(actual_text);
      }
      mark.flushes = true;
      recorder.marks_.push_back(std::move(mark));
    });
    recorder.plain_processor_.op_BDC(context, processor, tag, raw, cooked);
  }

  static void end_marked_content(fz_context* context, pdf_processor* processor) {
    Recorder& recorder = self(context);
    if (!recorder.marks_.empty()) {
      if (recorder.marks_.back().flushes) {
        flush_text(context, processor);
      }
      recorder.mupdf_.shield([&] { recorder.close_mark(); });
    }
    recorder.plain_processor_.op_EMC(context, processor);
  }

  [[nodiscard]] int text_node() const { return marks_.empty() ? -1 : marks_.back().text_node; }

  void close_mark() {
    const Mark mark = std::move(marks_.back());
    marks_.pop_back();
    std::vector<Glyph>& glyphs = recording_.page.glyphs;
    if (!mark.actual_text || glyphs.empty()) {
      return;
    }
    if (mark.first_glyph == glyphs.size()) {
      // Text with no glyph follows the one before. On a picture it is only a description.
      if (!trimmed(*mark.actual_text).empty()) {
        return;
      }
      Glyph unprinted = glyphs.back();
      unprinted.origin = unprinted.origin + unprinted.direction * unprinted.advance;
      unprinted.advance = 0;
      unprinted.text.clear();
      add_glyph(std::move(unprinted), nullptr);
    }
    apply_actual_text(std::span(glyphs).subspan(mark.first_glyph), *mark.actual_text);
  }

  void add_glyph(Glyph glyph, fz_text_item* item) {
    if (recording_.items.size() == limits::page_characters) {
      throw JobError("the page is over the limit of {} characters; simplify it",
                     limits::page_characters);
    }
    recording_.page.glyphs.push_back(std::move(glyph));
    recording_.items.push_back(item);
  }

  void add_glyphs(const fz_text* text, const fz_matrix& ctm) {
    if (!recording_.texts.empty() && recording_.texts.back().get() == text) {
      return;  // Filled, and now stroked.
    }
    recording_.texts.push_back(
        mupdf_.own<fz_text>(fz_keep_text(mupdf_.context(), text),
                            [](fz_context* c, fz_text* t) { fz_drop_text(c, t); }));
    const PageRect clip = to_rect(fz_device_current_scissor(mupdf_.context(), device_.get()));
    const std::size_t before = recording_.items.size();
    for (const fz_text_span* span = text->head; span != nullptr; span = span->next) {
      add_span(*span, to_transform(ctm), clip);
    }
    if (recording_.items.size() == before + 1) {
      recording_.page.glyphs.back().drawn_alone = true;
    }
  }

  void add_span(const fz_text_span& span, const Transform& to_page, const PageRect& clip) {
    const Transform font_to_page = to_transform(span.trm).then(to_page);
    const Point em = font_to_page.vector(span.wmode != 0 ? Point{0, -1} : Point{1, 0});
    const double em_length = std::hypot(em.x, em.y);
    const double size =
        std::abs(font_to_page.a * font_to_page.d - font_to_page.b * font_to_page.c) / em_length;
    if (!std::isnormal(size)) {
      return;
    }
    for (fz_text_item& item : std::span(span.items, static_cast<std::size_t>(span.len))) {
      Glyph glyph;
      if (item.ucs >= 0) {
        glyph.text.push_back(item.ucs <= 0x10FFFF ? static_cast<char32_t>(item.ucs) : U'\uFFFD');
      }
      if (item.gid < 0 && !recording_.items.empty()) {  // The rest of a ligature.
        recording_.page.glyphs.back().text += glyph.text;
        continue;
      }
      glyph.origin = to_page(Point{item.x, item.y});
      glyph.direction = em * (1 / em_length);
      glyph.advance =
          em_length * std::abs(mupdf_.call(fz_advance_glyph, span.font, item.gid, +span.wmode));
      glyph.size = size;
      glyph.text_node = text_node();
      const Point middle = glyph.origin + glyph.direction * (glyph.advance / 2) -
                           downwards(glyph.direction) * (0.3 * size);
      glyph.hidden = !clip.contains(rect_at(middle));
      if (std::isfinite(middle.x) && std::isfinite(middle.y)) {
        add_glyph(std::move(glyph), &item);
      }
    }
  }

  void add_edges(const fz_path* path, const fz_matrix& ctm) {
    // A table has far fewer. Artwork with more holds no borders that matter.
    constexpr std::size_t most_edges = 20'000;
    std::vector<Edge>& edges = recording_.page.edges;
    if (edges.size() >= most_edges) {
      return;
    }
    for (const Subpath& subpath : subpaths_of(mupdf_, path, ctm)) {
      for (std::size_t i = 1; i < subpath.points.size() && edges.size() < most_edges; ++i) {
        const Point step = subpath.points[i] - subpath.points[i - 1];
        if (std::min(std::abs(step.x), std::abs(step.y)) < 0.1 && dot_product(step, step) > 1) {
          edges.push_back({subpath.points[i - 1], subpath.points[i]});
        }
      }
    }
  }

  Mupdf& mupdf_;
  Recording& recording_;
  Owned<fz_device> device_;
  fz_device plain_device_;
  pdf_processor plain_processor_{};
  CallbackScope<Recorder> scope_;
  std::vector<Mark> marks_;
  int text_nodes_ = 0;
};

}  // namespace

Recording record_page(Mupdf& mupdf, pdf_document* document, pdf_obj* page, int index) {
  fz_rect box{};
  fz_matrix ctm{};
  mupdf.call(pdf_page_obj_transform, page, &box, &ctm);
  box = fz_transform_rect(box, ctm);

  Recording recording;
  recording.page.size = size_of(to_rect(box));
  if (!(to_millimetres(Points{std::max(box.x1 - box.x0, box.y1 - box.y0)}).value <=
        1000 * limits::page_side_metres)) {
    throw JobError(
        "the page is over the limit of {} m to a side; choose the label's size in the "
        "application",
        limits::page_side_metres);
  }
  recording.drawing = mupdf.own(mupdf.call(fz_new_display_list, box), fz_drop_display_list);
  Recorder recorder(mupdf, recording);
  recorder.run_contents(document, page, ctm);
  if (mupdf.call(pdf_array_len, mupdf.call(pdf_dict_get, page, PDF_NAME(Annots))) > 0) {
    recorder.run_annotations(document, index);
  }
  recorder.finish();
  mupdf.require_nothing_skipped();
  return recording;
}

}  // namespace qrlabel
