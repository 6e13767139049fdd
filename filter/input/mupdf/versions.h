// All that differs between the versions of MuPDF, from 1.21 on. No other file asks for the version.
#pragma once

#include <mupdf/fitz.h>
#include <mupdf/pdf.h>

// Not pkg-config's number, which is wrong in Debian 12.
static_assert(FZ_VERSION_MAJOR == 1 && FZ_VERSION_MINOR >= 21, "qrlabel needs MuPDF 1.21 or later");

namespace qrlabel::any_version {

/// The interpreter that draws a page's content on a device.
inline pdf_processor* new_run_processor(fz_context* context,
                                        [[maybe_unused]] pdf_document* document, fz_device* device,
                                        fz_matrix ctm, const char* usage,
                                        fz_default_colorspaces* spaces, fz_cookie* cookie) {
  [[maybe_unused]] constexpr int no_structure_parent = -1;
#if FZ_VERSION_MINOR >= 26
  return pdf_new_run_processor(context, document, device, ctm, no_structure_parent, usage, nullptr,
                               spaces, cookie, nullptr, nullptr);
#elif FZ_VERSION_MINOR >= 22
  return pdf_new_run_processor(context, document, device, ctm, no_structure_parent, usage, nullptr,
                               spaces, cookie);
#else
  return pdf_new_run_processor(context, device, ctm, usage, nullptr, spaces, cookie);
#endif
}

inline void process_contents(fz_context* context, pdf_processor* processor, pdf_document* document,
                             pdf_obj* resources, pdf_obj* contents, fz_cookie* cookie) {
#if FZ_VERSION_MINOR >= 22
  pdf_process_contents(context, processor, document, resources, contents, cookie, nullptr);
#else
  // NOLINTNEXTLINE(readability-suspicious-call-argument): this header misnames the parameters.
  pdf_process_contents(context, processor, document, resources, contents, cookie);
#endif
}

/// Later versions warn of a caught error that is neither reported nor marked as handled.
inline void mark_error_handled([[maybe_unused]] fz_context* context) {
#if FZ_VERSION_MINOR >= 24
  fz_ignore_error(context);
#endif
}

// Two calls of a device have gained an argument. These take it if it is there.

template <typename... Transfer>
void end_mask(fz_context* context, fz_device* device, Transfer... function) {
  if constexpr (sizeof...(function) == 0) {
    fz_end_mask(context, device, function...);
  } else {
    fz_end_mask_tr(context, device, function...);
  }
}

template <typename... Ids>
int begin_tile(fz_context* context, fz_device* device, fz_rect area, fz_rect view, float x_step,
               float y_step, fz_matrix ctm, Ids... ids) {
  if constexpr (sizeof...(ids) == 1) {
    return fz_begin_tile_id(context, device, area, view, x_step, y_step, ctm, ids...);
  } else {
    return fz_begin_tile_tid(context, device, area, view, x_step, y_step, ctm, ids...);
  }
}

}  // namespace qrlabel::any_version
