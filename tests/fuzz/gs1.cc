#include <qrlabel/encoder.h>

#include "fuzz/fuzz.h"

void qrlabel::test::fuzz(std::string_view input) {
  const Symbol symbol = encode(input, {.mask = 0, .content = Content::Gs1});
  require(input.starts_with('(') && symbol.dark(0, 0));
}
