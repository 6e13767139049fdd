#include "input/pdf/recording.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "common/error.h"
#include "common/limits.h"
#include "common/strings.h"
#include "input/mupdf/forwarding_device.h"
#include "input/mupdf/versions.h"
#include "input/pdf/actual_text.h"
#include "input/pdf/annotations.h"
#include "input/pdf/artwork_recorder.h"
#include "input/pdf/content_listener.h"
#include "input/pdf/font_characters.h"
#include "input/pdf/shape_recorder.h"

namespace qrlabel {
namespace {

/// Notes the glyphs of a page on their way to another device.
class Recorder : public ForwardingDevice {
 public:
  Recorder(Mupdf& mupdf, fz_device* target, Recording& recording)
      : ForwardingDevice(mupdf, target), recording_(recording) {}

  void run_contents(pdf_document* document, pdf_obj* page, const fz_matrix& ctm) {
    pdf_obj* resources = mupdf().call(pdf_dict_get_inheritable, page, PDF_NAME(Resources));
    pdf_obj* contents = mupdf().call(pdf_dict_get, page, PDF_NAME(Contents));
    if (mupdf().call(pdf_is_indirect, contents) != 0 && mupdf().call(pdf_is_null, contents) != 0) {
      throw damaged_file("the page's content is missing");
    }
    // A form XObject with colour spaces of its own starts from a copy of these.
    const Owned<fz_default_colorspaces> spaces =
        mupdf().own(mupdf().call(fz_new_default_colorspaces), fz_drop_default_colorspaces);
    const Owned<pdf_processor> processor =
        mupdf().own(mupdf().call(any_version::new_run_processor, document, get(), ctm, "Print",
                                 spaces.get(), mupdf().cookie()),
                    pdf_drop_processor);
    const ContentListener content(
        mupdf(), *processor,
        {[&] { return recording_.items.size(); },
         [&](std::size_t first, const std::u32string& text) { set_actual_text(first, text); },
         [&](const char* name, pdf_font_desc* font) { select_font(resources, name, font); }});
    content_ = &content;
    mupdf().call(any_version::process_contents, processor.get(), document, resources, contents,
                 mupdf().cookie());
    mupdf().call(pdf_close_processor, processor.get());
    content_ = nullptr;
    font_numbers_.clear();
  }

  void run_annotations(pdf_document* document, int index) {
    const Owned<pdf_page> page = mupdf().own<pdf_page>(
        mupdf().call(pdf_load_page, document, index),
        [](fz_context* context, pdf_page* loaded) { fz_drop_page(context, &loaded->super); });
    mupdf().call(pdf_update_page, page.get());  // A filled field may have no appearance yet.
    for (const auto run : {pdf_run_page_annots_with_usage, pdf_run_page_widgets_with_usage}) {
      mupdf().call(run, page.get(), get(), fz_identity, "Print", mupdf().cookie());
    }
  }

  void finish() { mupdf().call(fz_close_device, get()); }

 private:
  void paint_text(const TextShape& shape, const Paint& paint) override {
    add_glyphs(shape.text, shape.ctm);
    ForwardingDevice::paint_text(shape, paint);
  }

  void clip_to_text(const TextShape& shape, const fz_rect& scissor) override {
    add_glyphs(shape.text, shape.ctm);
    ForwardingDevice::clip_to_text(shape, scissor);
  }

  void select_font(pdf_obj* resources, const char* name, pdf_font_desc* font) {
    auto known = std::ranges::find(fonts_, font, &FontCharacters::font);
    if (known == fonts_.end()) {
      // Inside a form XObject the name may be another font's, or none's.
      pdf_obj* dictionary =
          mupdf().call(pdf_dict_gets, mupdf().call(pdf_dict_get, resources, PDF_NAME(Font)), name);
      known = fonts_.emplace(known, mupdf(), font, dictionary);
    }
    font_numbers_[font->font] = static_cast<int>(known - fonts_.begin());
  }

  /// The smallest field that holds all that the clip lets through, or -1.
  [[nodiscard]] int field_with(const PageRect& clip) const {
    int found = -1;
    double smallest = HUGE_VAL;
    for (int i = 0; const Field& field : recording_.page.fields) {
      const double area = field.area.width() * field.area.height();
      if (field.area.grown(1, 1).contains(clip) && area < smallest) {
        found = i;
        smallest = area;
      }
      ++i;
    }
    return found;
  }

  void set_actual_text(std::size_t first_glyph, const std::u32string& text) {
    std::vector<Glyph>& glyphs = recording_.page.glyphs;
    if (glyphs.empty()) {
      return;
    }
    if (first_glyph == glyphs.size()) {
      // Text with no glyph follows the one before. On a picture it is only a description.
      if (!trimmed(text).empty()) {
        return;
      }
      Glyph unprinted = glyphs.back();
      unprinted.origin = unprinted.origin + unprinted.direction * unprinted.advance;
      unprinted.advance = 0;
      unprinted.text.clear();
      add_glyph(std::move(unprinted), nullptr);
    }
    const std::span marked = std::span(glyphs).subspan(first_glyph);
    apply_actual_text(marked, text);
    for (Glyph& glyph : marked) {
      glyph.actual_text = static_cast<int>(first_glyph);
    }
  }

  void add_glyph(Glyph glyph, const fz_text_item* item) {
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
    recording_.texts.push_back(own_text(mupdf(), fz_keep_text(mupdf().context(), text)));
    const PageRect clip = to_rect(fz_device_current_scissor(mupdf().context(), get()));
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
    const auto font = font_numbers_.find(span.font);
    const int field = field_with(clip);
    for (const fz_text_item& item : std::span(span.items, static_cast<std::size_t>(span.len))) {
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
      glyph.size = size;
      glyph.index = item.gid;
      glyph.font = font != font_numbers_.end() ? font->second : -1;
      if (glyph.font >= 0) {
        FontCharacters& characters = fonts_[static_cast<std::size_t>(glyph.font)];
        glyph.advance = em_length * characters.width_of(item.gid);
        characters.complete(glyph);
      } else {
        glyph.advance =
            em_length * std::abs(mupdf().call(fz_advance_glyph, span.font, item.gid, +span.wmode));
      }
      glyph.field = field;
      glyph.text_node = content_ != nullptr ? content_->text_node() : -1;
      const Point middle = glyph.centre();
      glyph.hidden = !clip.contains(rect_at(middle));
      if (std::isfinite(middle.x) && std::isfinite(middle.y)) {
        add_glyph(std::move(glyph), &item);
      }
    }
  }

  Recording& recording_;
  std::vector<FontCharacters> fonts_;
  std::unordered_map<const fz_font*, int> font_numbers_;  ///< Into fonts_, by their latest use.
  const ContentListener* content_ = nullptr;              ///< Null in annotations.
};

bool is_cropped(Mupdf& mupdf, pdf_obj* page) {
  const auto box = [&](pdf_obj* name) {
    return to_rect(mupdf.call(pdf_to_rect, mupdf.call(pdf_dict_get_inheritable, page, name)));
  };
  const PageRect crop = box(PDF_NAME(CropBox));
  const PageRect media = box(PDF_NAME(MediaBox));
  // Some programs crop by moving the corner of the media box.
  return (!crop.empty() && !crop.grown(1, 1).contains(media)) || media.left > 1 || media.top > 1;
}

}  // namespace

Recording record_page(Mupdf& mupdf, pdf_document* document, pdf_obj* page, int index) {
  fz_rect box{};
  fz_matrix ctm{};
  mupdf.call(pdf_page_obj_transform, page, &box, &ctm);
  box = fz_transform_rect(box, ctm);

  Recording recording;
  recording.page.size = size_of(to_rect(box));
  recording.page.is_cropped = is_cropped(mupdf, page);
  if (!(to_millimetres(Points{std::max(box.x1 - box.x0, box.y1 - box.y0)}).value <=
        1000 * limits::page_side_metres)) {
    throw JobError(
        "the page is over the limit of {} m to a side; choose the label's size in the "
        "application",
        limits::page_side_metres);
  }
  recording.drawing = mupdf.own(mupdf.call(fz_new_display_list, box), fz_drop_display_list);
  const Owned<fz_device> list =
      mupdf.own(mupdf.call(fz_new_list_device, recording.drawing.get()), fz_drop_device);
  const ArtworkRecorder artwork(mupdf, list.get(), recording.artwork);
  const ShapeRecorder shapes(mupdf, artwork.get(), recording.page);
  Recorder recorder(mupdf, shapes.get(), recording);
  recorder.run_contents(document, page, ctm);
  if (mupdf.call(pdf_array_len, mupdf.call(pdf_dict_get, page, PDF_NAME(Annots))) > 0) {
    recording.page.links = link_targets(mupdf, page);
    for (FilledField& filled : filled_fields(mupdf, document, page, ctm)) {
      recording.page.fields.push_back(std::move(filled.field));
      recording.field_annotations.push_back(filled.annotation);
    }
    recorder.run_annotations(document, index);
  }
  recorder.finish();
  mupdf.require_nothing_skipped();
  return recording;
}

}  // namespace qrlabel
