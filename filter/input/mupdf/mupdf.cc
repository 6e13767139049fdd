#include "input/mupdf/mupdf.h"

#include <malloc.h>

#include <cmath>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "common/error.h"
#include "common/limits.h"
#include "common/strings.h"
#include "input/engine.h"
#include "input/mupdf/barcode_font.h"
#include "input/mupdf/jpeg.h"
#include "input/mupdf/versions.h"

namespace qrlabel {

Mupdf::Mupdf(Resolution resolution) : barcode_fonts_(std::make_unique<BarcodeFonts>(*this)) {
  constexpr std::size_t cache_size = 32 * limits::mebibyte;
  const fz_alloc_context allocator{
      this, [](void* self, std::size_t size) { return reallocate(self, nullptr, size); },
      reallocate, release};
  context_ = fz_new_context(&allocator, nullptr, cache_size);
  if (context_ == nullptr) {
    throw std::bad_alloc();
  }
  // Its messages quote the file, and anything on standard error is a status line to CUPS.
  fz_set_error_callback(context_, note_error, this);
  fz_set_warning_callback(context_, note_warning, this);
  // Shapes take the dots whose centres they cover, which is quick and fattens nothing. Glyphs are
  // cached, so they can afford the truer way: shades of grey, and then a threshold.
  constexpr int centre_of_dot = 9;
  fz_set_graphics_aa_level(context_, centre_of_dot);
  // MuPDF measures a line by the mean of both scales.
  fz_set_graphics_min_line_width(
      context_, static_cast<float>(1.005 * std::sqrt(resolution.rows_per_square())));
}

Mupdf::~Mupdf() {
  barcode_fonts_.reset();
  last_sound_jpeg_.reset();
  fz_drop_context(context_);
}

void Mupdf::attempt(void (*body)(void*), void* data) {
  volatile bool failed = false;
  fz_try(context_) { body(data); }  // NOLINT(cert-err52-cpp)
  fz_catch(context_) { failed = true; }
  const std::string cause = failed ? fz_caught_message(context_) : "";
  if (failed) {
    any_version::mark_error_handled(context_);
  }
  if (pending_) {
    cookie_.abort = 0;
    std::rethrow_exception(std::exchange(pending_, nullptr));
  }
  if (failed) {
    fail(quote(cause, 60));
  }
}

void Mupdf::require_nothing_skipped() {
  fz_flush_warnings(context_);
  lacked_graphics_state_ = missing_graphics_states_ > 0;
  const bool errors = std::exchange(cookie_.errors, 0) > std::exchange(missing_graphics_states_, 0);
  if (std::exchange(data_lost_, false) || errors) {
    fail("part of it cannot be drawn");
  }
}

void Mupdf::require_sound_image(fz_image* image) {
  require_image_within_limit(image->w, image->h);
  const fz_compressed_buffer* stored = call(fz_compressed_image_buffer, image);
  if (stored == nullptr || stored->params.type != FZ_IMAGE_JPEG ||
      image == last_sound_jpeg_.get()) {
    return;
  }
  unsigned char* bytes = nullptr;
  const std::size_t size = call(fz_buffer_storage, stored->buffer, &bytes);
  if (jpeg_has_lost_data({bytes, size})) {
    fail("part of a picture is missing");
  }
  last_sound_jpeg_ = own(fz_keep_image(context_, image), fz_drop_image);
}

void Mupdf::fail(std::string_view cause) const {
  if (hit_memory_limit_) {
    throw std::bad_alloc();
  }
  throw damaged_file(cause);
}

void* Mupdf::reallocate(void* self, void* block, std::size_t size) {
  auto& mupdf = *static_cast<Mupdf*>(self);
  const std::size_t others = mupdf.allocated_ - malloc_usable_size(block);
  const bool allowed = size <= limits::page_memory && others + size <= limits::page_memory;
  void* result = allowed ? std::realloc(block, size) : nullptr;
  if (result == nullptr) {
    mupdf.hit_memory_limit_ = true;
    return nullptr;
  }
  mupdf.allocated_ = others + malloc_usable_size(result);
  return result;
}

void Mupdf::release(void* self, void* block) {
  static_cast<Mupdf*>(self)->allocated_ -= malloc_usable_size(block);
  std::free(block);
}

void Mupdf::note_error(void* self, const char* message) {
  if (std::string_view(message).find("cannot find ExtGState resource") != std::string_view::npos) {
    ++static_cast<Mupdf*>(self)->missing_graphics_states_;
  }
}

// MuPDF only warns of these losses, and its words are all that tells them from harmless ones.
void Mupdf::note_warning(void* self, const char* message) {
  for (const std::string_view sign : {"read error", "premature end", "zlib error", "truncated",
                                      "content stream is not a stream", "ignoring rest of page"}) {
    if (std::string_view(message).find(sign) != std::string_view::npos) {
      static_cast<Mupdf*>(self)->data_lost_ = true;
    }
  }
}

std::shared_ptr<Mupdf> start_mupdf(Resolution resolution) {
  return std::make_shared<Mupdf>(resolution);
}

JobError damaged_file(std::string_view cause) {
  return JobError("the file is damaged ({}); save or export it again", cause);
}

void require_image_within_limit(std::int64_t width, std::int64_t height) {
  if (width > limits::image_pixels || height > limits::image_pixels ||
      width * height > limits::image_pixels) {
    throw JobError("a picture of {} by {} pixels is over the limit of {} million; scale it down",
                   width, height, limits::image_pixels / 1'000'000);
  }
}

}  // namespace qrlabel
