// MuPDF reports errors with longjmp, which must not pass a destructor, and no C++ exception may
// pass its C frames. All calls into it go through call(), and all callbacks through shield().
#pragma once

#include <mupdf/fitz.h>

#include <exception>
#include <memory>
#include <type_traits>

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

  /// Runs a callback's work. An exception waits until the call() that led here has returned.
  template <typename Work>
  void shield(Work work) noexcept {
    try {
      work();
    } catch (...) {
      pending_ = pending_ ? pending_ : std::current_exception();
      cookie_.abort = 1;
    }
  }

  /// Pass it to whatever runs a page.
  fz_cookie* cookie() { return &cookie_; }

  /// MuPDF skips what it cannot read and carries on; a label must not print in part.
  void require_nothing_skipped();

  /// A warning that makes require_nothing_skipped() fail.
  static constexpr const char* shape_left_out = "a shape reaches far beyond the page";

  static void require_image_within_limit(std::int64_t width, std::int64_t height);

 private:
  template <typename Body>
  static void run(void* body) {
    (*static_cast<Body*>(body))();
  }
  void attempt(void (*body)(void*), void* data);
  [[noreturn]] void fail(const char* cause) const;

  static void* reallocate(void* self, void* block, std::size_t size);
  static void release(void* self, void* block);
  static void note_warning(void* self, const char* message);

  fz_context* context_ = nullptr;
  fz_cookie cookie_{};
  std::exception_ptr pending_;
  std::size_t allocated_ = 0;
  bool hit_memory_limit_ = false;
  bool data_lost_ = false;
};

/// Lets the callbacks of a device find their object, for as long as it is in scope.
template <typename T>
class CallbackScope {
 public:
  CallbackScope(fz_context* context, T* object) : context_(context) {
    fz_set_user_context(context, object);
  }
  ~CallbackScope() { fz_set_user_context(context_, nullptr); }
  CallbackScope(const CallbackScope&) = delete;
  CallbackScope& operator=(const CallbackScope&) = delete;

  static T& object(fz_context* context) { return *static_cast<T*>(fz_user_context(context)); }

 private:
  fz_context* context_;
};

inline Owned<fz_path> new_path(Mupdf& mupdf) {
  return mupdf.own<fz_path>(mupdf.call(fz_new_path), [](fz_context* context, fz_path* path) {
    fz_drop_path(context, path);
  });
}

inline Transform to_transform(const fz_matrix& m) { return {m.a, m.b, m.c, m.d, m.e, m.f}; }
inline PageRect to_rect(const fz_rect& r) { return {r.x0, r.y0, r.x1, r.y1}; }

inline fz_matrix to_matrix(const Transform& t) {
  return {static_cast<float>(t.a), static_cast<float>(t.b), static_cast<float>(t.c),
          static_cast<float>(t.d), static_cast<float>(t.e), static_cast<float>(t.f)};
}

}  // namespace qrlabel
