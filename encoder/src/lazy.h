#pragma once

#include <memory>
#include <mutex>

namespace qrlabel::qr {

/// A value that the first thread to need it builds, and that all threads then share.
template <typename T>
class Lazy {
 public:
  template <typename... Arguments>
  const T& get(const Arguments&... arguments) {
    std::call_once(built_, [&] { value_ = std::make_unique<const T>(arguments...); });
    return *value_;
  }

 private:
  std::once_flag built_;
  std::unique_ptr<const T> value_;
};

}  // namespace qrlabel::qr
