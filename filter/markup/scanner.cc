#include "markup/scanner.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>

#include "common/error.h"
#include "common/limits.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;
constexpr std::size_t none = Text::npos;
constexpr Text openers = U"[［【";
constexpr std::array<char32_t, 9> option_ends{':', U'：', '[',   U'［',   U'【',
                                              ']', U'］', U'】', flow_end};

/// What a key gives in ASCII, also if the keyboard was set to Chinese or Japanese.
char32_t plain(char32_t c) { return c == U'【' ? '[' : c == U'】' ? ']' : folded(c); }

/// The position after `word`, if it starts at `at`. A line may break anywhere inside it.
std::size_t after(Text text, std::size_t at, std::string_view word) {
  for (const char expected : word) {
    while (at < text.size() && text[at] == line_break) {
      ++at;
    }
    if (at >= text.size() || plain(text[at]) != static_cast<char32_t>(expected)) {
      return none;
    }
    ++at;
  }
  return at;
}

struct Opener {
  std::size_t end;
  SymbolType type;
};

/// "[[" and a tag as a whole word, if they start at `at`.
std::optional<Opener> opener_at(Text text, std::size_t at) {
  at = plain(text[at]) == '[' ? after(text, at, "[[") : none;
  while (at < text.size() && (is_white_space(text[at]) || text[at] == line_break)) {
    ++at;
  }
  for (const TypeFacts& facts : symbol_types) {
    if (const std::size_t end = after(text, at, facts.tag); end != none) {
      const char32_t next = end < text.size() ? plain(text[end]) : flow_end;
      if (next == ':' || next == ']' || next >= line_break || is_white_space(next)) {
        return Opener{end, facts.type};
      }
    }
  }
  return std::nullopt;
}

bool names_escape(Text options) {
  for (std::size_t at = 0; at < options.size(); ++at) {
    if (after(options, at, "escape") != none) {
      return true;
    }
  }
  return false;
}

class Scanner {
 public:
  explicit Scanner(Text text) : text_(text) {}

  MarkupSpan read(std::size_t begin, std::size_t options_begin) {
    constexpr std::size_t longest_options = 300;
    const Text options = text_.substr(options_begin, longest_options);
    const std::size_t stop = options.find_first_of(Text(option_ends.data(), option_ends.size()));
    if (stop == none || plain(options[stop]) != ':') {
      const std::size_t end = stop == none ? none : after(text_, options_begin + stop, "]]");
      return end == none ? unclosed(begin, options_begin, {})
                         : MarkupSpan{begin, end, {}, {}, MarkupSpan::Fault::NoColon};
    }
    MarkupSpan span{begin, 0, options.substr(0, stop), {}};
    const std::size_t payload_begin = options_begin + stop + 1;
    const std::size_t closer =
        find_closer(payload_begin, names_escape(span.options), text_[begin] != '[');
    if (closer == none) {
      return unclosed(begin, payload_begin, span.options);
    }
    span.end = after(text_, closer, "]]");
    span.payload = text_.substr(payload_begin, closer - payload_begin);
    const auto is_wide = [](char32_t c) { return c > '~' && plain(c) <= '~'; };
    span.full_width = std::ranges::any_of(text_.substr(begin, payload_begin - begin), is_wide);
    if (span.end - begin > limits::markup_characters) {
      span.fault = MarkupSpan::Fault::TooLong;
    }
    return span;
  }

 private:
  /// The first "]]" that closes no "[" of the payload. Full-width brackets are text to markup that
  /// opens in ASCII.
  std::size_t find_closer(std::size_t at, bool escapes, bool full_width) {
    // Where one search has already failed, the others stop at the next markup.
    const bool searched = at < searched_in_vain_;
    std::size_t open_brackets = 0;
    for (bool escaped = false; at < text_.size() && text_[at] != flow_end; ++at) {
      const char32_t c = full_width && text_[at] != U'＼' ? plain(text_[at]) : text_[at];
      if (escaped) {
        escaped = c == line_break;
      } else if (c == '\\') {
        escaped = escapes;
      } else if (c == '[') {
        if (searched && opener_at(text_, at)) {
          return none;
        }
        ++open_brackets;
      } else if (c == ']' && open_brackets > 0) {
        --open_brackets;
      } else if (c == ']') {
        const std::size_t end = after(text_, at, "]]");
        if (end != none && (full_width || text_[end - 1] == ']')) {
          return at;
        }
      }
    }
    searched_in_vain_ = at;
    return none;
  }

  [[nodiscard]] MarkupSpan unclosed(std::size_t begin, std::size_t rest, Text options) const {
    std::size_t end = rest;
    while (end < text_.size() && text_[end] != '\n' && text_[end] < line_break &&
           !opener_at(text_, end)) {
      ++end;
    }
    return {begin, end, options, text_.substr(rest, end - rest), MarkupSpan::Fault::Unclosed};
  }

  Text text_;
  std::size_t searched_in_vain_ = 0;
};

}  // namespace

void require_symbols_within_limit(std::size_t count) {
  if (count > limits::symbols_on_label) {
    throw JobError("the label is over the limit of {} symbols; spread them over more labels",
                   limits::symbols_on_label);
  }
}

std::vector<MarkupSpan> find_markup(Text text) {
  std::vector<MarkupSpan> spans;
  Scanner scanner(text);
  for (std::size_t at = 0; (at = text.find_first_of(openers, at)) != none;) {
    const std::optional<Opener> opener = opener_at(text, at);
    if (!opener) {
      ++at;
      continue;
    }
    MarkupSpan span = scanner.read(at, opener->end);
    span.type = opener->type;
    // With a full-width bracket, "【【QR】】" and the like are headings.
    const bool ascii = text[at] == '[' && text[at + 1] != U'［' && text[at + 1] != U'【';
    // Without a colon, "[[Aztec calendar]]" and "[[PDF417]]" are the links of a wiki.
    const bool is_link = span.type != SymbolType::Qr && span.fault == MarkupSpan::Fault::NoColon;
    if (is_link || (!ascii && span.fault != MarkupSpan::Fault::None)) {
      ++at;
      continue;
    }
    require_symbols_within_limit(spans.size() + 1);
    spans.push_back(span);
    at = span.end;
  }
  return spans;
}

}  // namespace qrlabel
