#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace qrlabel {

/// The call is at fault, and not the job: exit status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// " (did you mean X?)" if one of the names is close to the word, or else nothing.
std::string suggestion(std::string_view word, std::span<const std::string> names);

}  // namespace qrlabel
