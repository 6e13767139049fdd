// libjpeg prints its warnings to standard error and paints what it cannot decode grey, and MuPDF
// lets it. So the linker's --wrap sends MuPDF's calls of jpeg_std_error here.
#include "input/mupdf/jpeg_warnings.h"

#include <cstdio>
#include <utility>

// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

namespace qrlabel {
namespace {

thread_local bool data_lost = false;

void note_message(j_common_ptr decoder, int /*level*/) {
  const int code = decoder->err->msg_code;
  data_lost = data_lost || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE ||
              code == JWRN_MUST_RESYNC;
}

}  // namespace

bool take_jpeg_data_loss() { return std::exchange(data_lost, false); }

}  // namespace qrlabel

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
extern "C" jpeg_error_mgr* __real_jpeg_std_error(jpeg_error_mgr* errors);

extern "C" jpeg_error_mgr* __wrap_jpeg_std_error(jpeg_error_mgr* errors) {
  __real_jpeg_std_error(errors)->emit_message = qrlabel::note_message;
  return errors;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
