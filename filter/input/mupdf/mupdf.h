// MuPDF reports errors with longjmp, which must not pass a destructor, and no C++ exception may
// pass its C frames. All calls into it go through call(), and all callbacks through shield().
#pragma once

#include <mupdf/fitz.h>

#include <exception>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>

#include "common/error.h"
#include "common/geometry.h"

namespace qrlabel {

template <typename T>
struct Dropper {
  fz_context* context = nullptr;
  void (*drop)(fz_context*, T*) = nullptr;

  void operator()(T* object) const { drop(context, object); }
};

template <typename T>
using Owned = std::unique_ptr<T, Dropper<T>>;

class BarcodeFonts;

class Mupdf {
 public:
  explicit Mupdf(Resolution resolution);
  ~Mupdf();
  Mupdf(const Mupdf&) = delete;
  Mupdf& operator=(const Mupdf&) = delete;

  [[nodiscard]] fz_context* context() const { return context_; }

  /// function(context, arguments...), with MuPDF's error turned into a JobError.
  template <typename Function, typename... Arguments>
  auto call(Function function, Arguments... arguments) {
    static_assert((std::is_trivially_destructible_v<Arguments> && ...));
    using Result = decltype(function(context_, arguments...));
    if constexpr (std::is_void_v<Result>) {
      auto body = [&] { function(context_, arguments...); };
      attempt(run<decltype(body)>, &body);
    } else {
      Result result{};
      auto body = [&] { result = function(context_, arguments...); };
      attempt(run<decltype(body)>, &body);
      return result;
    }
  }

  template <typename T>
  Owned<T> own(T* object, void (*drop)(fz_context*, T*)) {
    return {object, {context_, drop}};
  }

  /// Runs a callback's work. An exception waits until the call() that led here has returned, and
  /// until then no more work is done.
  template <typename Work>
  void shield(Work work) noexcept {
    try {
      if (!pending_) {
        work();
      }
    } catch (...) {
      pending_ = std::current_exception();
      cookie_.abort = 1;
    }
  }

  /// Pass it to whatever runs a page.
  fz_cookie* cookie() { return &cookie_; }

  /// MuPDF skips what it cannot read and carries on; a label must not print in part.
  void require_nothing_skipped();

  /// Whether a page has named a graphics state that it lacks, since this was last asked. Nothing
  /// is skipped for that.
  bool lacked_graphics_state() { return std::exchange(lacked_graphics_state_, false); }

  /// Throws JobError if it is over the limit, or a JPEG that has lost some of its data.
  void require_sound_image(fz_image* image);

  BarcodeFonts& barcode_fonts() { return *barcode_fonts_; }

 private:
  template <typename Body>
  static void run(void* body) {
    (*static_cast<Body*>(body))();
  }
  void attempt(void (*body)(void*), void* data);
  [[noreturn]] void fail(std::string_view cause) const;

  static void* reallocate(void* self, void* block, std::size_t size);
  static void release(void* self, void* block);
  static void note_error(void* self, const char* message);
  static void note_warning(void* self, const char* message);

  fz_context* context_ = nullptr;
  fz_cookie cookie_{};
  std::exception_ptr pending_;
  std::size_t allocated_ = 0;
  bool hit_memory_limit_ = false;
  bool data_lost_ = false;
  int missing_graphics_states_ = 0;
  bool lacked_graphics_state_ = false;
  Owned<fz_image> last_sound_jpeg_;  ///< A batch tends to have one logo on every label.
  std::unique_ptr<BarcodeFonts> barcode_fonts_;
};

JobError damaged_file(std::string_view cause);
void require_image_within_limit(std::int64_t width, std::int64_t height);

inline Owned<fz_text> own_text(Mupdf& mupdf, fz_text* text) {
  return mupdf.own<fz_text>(text,
                            [](fz_context* context, fz_text* t) { fz_drop_text(context, t); });
}

inline Owned<fz_path> own_path(Mupdf& mupdf, fz_path* path) {
  return mupdf.own<fz_path>(path,
                            [](fz_context* context, fz_path* p) { fz_drop_path(context, p); });
}

inline Owned<fz_path> new_path(Mupdf& mupdf) { return own_path(mupdf, mupdf.call(fz_new_path)); }

inline Owned<fz_text> new_text(Mupdf& mupdf) { return own_text(mupdf, mupdf.call(fz_new_text)); }

inline fz_matrix matrix_of(const fz_text_span& span, const fz_text_item& item) {
  return {span.trm.a, span.trm.b, span.trm.c, span.trm.d, item.x, item.y};
}

inline void copy_glyph(Mupdf& mupdf, const fz_text_span& span, const fz_text_item& item,
                       fz_text* to) {
  mupdf.call(fz_show_glyph, to, span.font, matrix_of(span, item), item.gid, item.ucs, +span.wmode,
             0, FZ_BIDI_NEUTRAL, FZ_LANG_UNSET);
}

inline Transform to_transform(const fz_matrix& m) { return {m.a, m.b, m.c, m.d, m.e, m.f}; }
inline PageRect to_rect(const fz_rect& r) { return {r.x0, r.y0, r.x1, r.y1}; }

inline fz_matrix to_matrix(const Transform& t) {
  return {static_cast<float>(t.a), static_cast<float>(t.b), static_cast<float>(t.c),
          static_cast<float>(t.d), static_cast<float>(t.e), static_cast<float>(t.f)};
}

}  // namespace qrlabel
