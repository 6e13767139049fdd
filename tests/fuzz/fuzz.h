// Each target defines fuzz(). A JobError or an EncodeError is a refusal, and so is fine if
// its message is.
#pragma once

#include <cstdlib>
#include <string_view>

namespace qrlabel::test {

void fuzz(std::string_view input);

/// As the user would see it, the message must be one short line that cannot steer a terminal.
void require_fit_to_show(std::string_view message);

inline void require(bool condition) {
  if (!condition) {
    std::abort();
  }
}

}  // namespace qrlabel::test
