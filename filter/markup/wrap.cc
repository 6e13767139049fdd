#include "markup/wrap.h"

#include "common/strings.h"

namespace qrlabel {

std::u32string_view separator(Wrap wrap) {
  return wrap == Wrap::Space ? U" " : wrap == Wrap::Newline ? U"\n" : U"";
}

std::string_view name_of(Wrap wrap) {
  return wrap == Wrap::Space ? "space" : wrap == Wrap::Newline ? "newline" : "join";
}

std::u32string join_lines(std::span<const std::u32string> lines, Wrap wrap) {
  std::u32string joined;
  for (const std::u32string& line : lines) {
    if (&line != lines.data()) {
      joined += separator(wrap);
    }
    // Whether a space survives at the end of a line depends on the application.
    std::u32string_view text = line;
    while (!text.empty() && is_white_space(text.back())) {
      text.remove_suffix(1);
    }
    joined += wrap == Wrap::Newline ? text : trimmed(text);
  }
  return joined;
}

}  // namespace qrlabel
