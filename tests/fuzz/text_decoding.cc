// The first byte chooses the encoding that the user named.
#include <algorithm>
#include <array>

#include "fuzz/fuzz.h"
#include "typeset/text_reader.h"

void qrlabel::test::fuzz(std::string_view input) {
  constexpr std::array encodings{"", "", "", "", "UTF-8", "Shift_JIS", "GB18030", "UTF-16BE"};
  const std::size_t choice = input.empty() ? 0 : static_cast<unsigned char>(input[0]);
  const File file = File::temporary(input.substr(input.empty() ? 0 : 1));
  TextReader reader(file, encodings[choice % encodings.size()]);
  int sections = 0;
  for (; const auto section = reader.next_section(); ++sections) {
    require(std::ranges::all_of(
        *section, [](char32_t c) { return c <= 0x10FFFF && c != '\f' && c != '\r'; }));
  }
  require(sections == reader.section_count());
}
