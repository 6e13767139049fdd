#include "input/pdf/content_listener.h"

#include "common/strings.h"

namespace qrlabel {
namespace {

/// The interpreter holds glyphs back until something else happens, such as a save and a restore.
void flush_text(fz_context* context, pdf_processor* processor) {
  processor->op_q(context, processor);
  processor->op_Q(context, processor);
}

}  // namespace

ContentListener::ContentListener(Mupdf& mupdf, pdf_processor& processor, Callbacks callbacks)
    : mupdf_(mupdf), processor_(processor), original_(processor), callbacks_(std::move(callbacks)) {
  fz_set_user_context(mupdf.context(), this);
  processor.op_BMC = begin;
  processor.op_BDC = begin_with_properties;
  processor.op_EMC = end;
  processor.op_Tf = select_font;
}

ContentListener::~ContentListener() {
  processor_.op_BMC = original_.op_BMC;
  processor_.op_BDC = original_.op_BDC;
  processor_.op_EMC = original_.op_EMC;
  processor_.op_Tf = original_.op_Tf;
  fz_set_user_context(mupdf_.context(), nullptr);
}

ContentListener& ContentListener::of(fz_context* context) {
  return *static_cast<ContentListener*>(fz_user_context(context));
}

// MuPDF may leave these four with longjmp, so whatever has a destructor stays inside shield().

void ContentListener::begin(fz_context* context, pdf_processor* processor, const char* tag) {
  ContentListener& self = of(context);
  self.mupdf_.shield([&] { self.open_.push_back({self.text_node()}); });
  self.original_.op_BMC(context, processor, tag);
}

void ContentListener::begin_with_properties(fz_context* context, pdf_processor* processor,
                                            const char* tag, pdf_obj* raw, pdf_obj* properties) {
  ContentListener& self = of(context);
  pdf_obj* actual = pdf_dict_get(context, properties, PDF_NAME(ActualText));
  const bool is_node = pdf_dict_get(context, properties, PDF_NAME(MCID)) != nullptr;
  const char* actual_text = actual != nullptr ? pdf_to_text_string(context, actual) : nullptr;
  flush_text(context, processor);
  self.mupdf_.shield([&] {
    Mark mark{is_node ? self.text_nodes_++ : self.text_node(), true,
              self.callbacks_.count_glyphs()};
    if (actual_text != nullptr) {
      mark.actual_text = from_utf8(actual_text);
    }
    self.open_.push_back(std::move(mark));
  });
  self.original_.op_BDC(context, processor, tag, raw, properties);
}

void ContentListener::end(fz_context* context, pdf_processor* processor) {
  ContentListener& self = of(context);
  if (!self.open_.empty()) {
    if (self.open_.back().has_properties) {
      flush_text(context, processor);
    }
    self.mupdf_.shield([&] {
      const Mark mark = std::move(self.open_.back());
      self.open_.pop_back();
      if (mark.actual_text) {
        self.callbacks_.actual_text(mark.first_glyph, *mark.actual_text);
      }
    });
  }
  self.original_.op_EMC(context, processor);
}

void ContentListener::select_font(fz_context* context, pdf_processor* processor, const char* name,
                                  pdf_font_desc* font, float size) {
  ContentListener& self = of(context);
  // The standard fonts are shared, so glyphs that wait may be in another encoding of this one.
  if (self.last_use_.contains(font->font) && self.last_use_.at(font->font) != font) {
    flush_text(context, processor);
  }
  self.mupdf_.shield([&] {
    self.last_use_[font->font] = font;
    self.callbacks_.select_font(name, font);
  });
  self.original_.op_Tf(context, processor, name, font, size);
}

}  // namespace qrlabel
