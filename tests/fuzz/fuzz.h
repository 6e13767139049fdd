// Each target defines fuzz(). A JobError or an EncodeError is a refusal, and so is fine.
#pragma once

#include <cstdlib>
#include <string_view>

namespace qrlabel::test {

void fuzz(std::string_view input);

inline void require(bool condition) {
  if (!condition) {
    std::abort();
  }
}

}  // namespace qrlabel::test
