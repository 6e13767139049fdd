#include "input/mupdf/jpeg.h"

#include <csetjmp>
#include <cstdio>

// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

namespace qrlabel {
namespace {

/// libjpeg reports errors with longjmp, so nothing in this file has a destructor.
struct Decoder {
  jpeg_decompress_struct state;
  jpeg_error_mgr errors;
  std::jmp_buf on_error;
  bool data_lost;
};

Decoder& decoder_of(j_common_ptr state) { return *static_cast<Decoder*>(state->client_data); }

[[noreturn]] void stop(j_common_ptr state) {
  std::longjmp(decoder_of(state).on_error, 1);  // NOLINT(cert-err52-cpp)
}

void note_message(j_common_ptr state, int /*level*/) {
  const int code = state->err->msg_code;
  if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC) {
    decoder_of(state).data_lost = true;
    stop(state);
  }
}

void decode(Decoder& decoder, std::span<const unsigned char> bytes) {
  // Any other error is one that MuPDF reports, or mends, itself.
  if (setjmp(decoder.on_error) != 0) {  // NOLINT(cert-err52-cpp)
    return;
  }
  jpeg_decompress_struct& state = decoder.state;
  jpeg_create_decompress(&state);
  jpeg_mem_src(&state, bytes.data(), bytes.size());
  jpeg_read_header(&state, TRUE);
  state.scale_denom = 8;  // All of the data is still read, but little is computed from it.
  jpeg_start_decompress(&state);
  JSAMPARRAY row = state.mem->alloc_sarray(
      reinterpret_cast<j_common_ptr>(&state), JPOOL_IMAGE,
      state.output_width * static_cast<JDIMENSION>(state.output_components), 1);
  while (state.output_scanline < state.output_height) {
    jpeg_read_scanlines(&state, row, 1);
  }
}

}  // namespace

bool jpeg_has_lost_data(std::span<const unsigned char> bytes) {
  // PDFs may have white space before the start marker.
  while (!bytes.empty() && bytes.front() != 0xFF) {
    bytes = bytes.subspan(1);
  }
  Decoder decoder{};
  decoder.state.err = jpeg_std_error(&decoder.errors);
  decoder.state.client_data = &decoder;
  decoder.errors.error_exit = stop;
  decoder.errors.emit_message = note_message;
  decode(decoder, bytes);
  jpeg_destroy_decompress(&decoder.state);
  return decoder.data_lost;
}

}  // namespace qrlabel
