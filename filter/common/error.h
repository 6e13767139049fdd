#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>

namespace qrlabel {

/// Why a job cannot print, written for the person who sent it as "cause; remedy".
class JobError : public std::runtime_error {
 public:
  template <typename... Arguments>
  explicit JobError(fmt::format_string<Arguments...> format, Arguments&&... arguments)
      : std::runtime_error(fmt::format(format, std::forward<Arguments>(arguments)...)) {}

  [[nodiscard]] JobError on_label(int number) const {
    JobError error = *this;
    error.label_ = label_ == 0 ? number : label_;
    return error;
  }

  /// 0 if the fault lies with the job as a whole.
  [[nodiscard]] int label() const { return label_; }

 private:
  int label_ = 0;
};

/// "Label 3: cause; remedy." as one line that is safe to show anywhere.
std::string sentence(int label, std::string_view message);
std::string sentence(const std::exception& error);

}  // namespace qrlabel
