#include "markup/near_miss.h"

#include <algorithm>
#include <array>

#include "common/error.h"
#include "common/strings.h"
#include "markup/options.h"
#include "markup/secret.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

constexpr Text square_openers = U"[［【〔〖〚⟦";
constexpr Text other_openers = U"{｛(（<＜«《";
constexpr Text square_closers = U"]］】〕〗〛⟧";

constexpr auto names_of_qr =
    std::to_array<std::string_view>({"qr", "qrcode", "qr-code", "qr_code", "qr code"});
constexpr auto slips_for_qr =
    std::to_array<std::string_view>({"rq", "q r", "q-r", "q.r", "q.r.", "qqr"});
// Other names of the symbologies that we make, and some that we do not.
constexpr auto other_symbols = std::to_array<std::string_view>(
    {"barcode",     "micro qr", "micro-qr", "micro_qr", "mqr",     "data matrix", "data-matrix",
     "data_matrix", "dm",       "dmtx",     "pdf 417",  "pdf-417", "code 128",    "code-128",
     "code_128",    "c128",     "gs1-128",  "gs1128",   "ean128",  "gs1",         "code 39",
     "code-39",     "code_39",  "code93",   "codabar",  "ean",     "ean 13",      "ean-13",
     "ean_13",      "ean 8",    "ean-8",    "gtin",     "upc",     "upc-a",       "upc a",
     "upce",        "upc-e",    "itf",      "itf 14",   "itf-14",  "maxicode"});

bool is_in(Text set, char32_t c) { return set.find(c) != Text::npos; }
bool is_letter_or_digit(char32_t c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'); }

/// The brackets that stand before a tag.
struct Opener {
  std::size_t end = 0;
  int count = 0;
  bool square = false;
};

Opener read_opener(Text text, std::size_t at) {
  Opener opener;
  for (; at < text.size(); ++at) {
    const char32_t c = text[at];
    if (is_in(square_openers, c) || is_in(other_openers, c)) {
      opener.count += is_in(U"〚⟦«《", c) ? 2 : 1;
      opener.square = opener.square || is_in(square_openers, c);
    } else if (c != '\\' && c != line_break && !is_white_space(c) && !is_invisible(c)) {
      break;
    }
  }
  opener.end = at;
  return opener;
}

/// The start of `text` as lower-case ASCII, up to a bracket or the end of its line.
std::string plain_start(Text text) {
  constexpr std::size_t longest = 60;
  std::string plain;
  for (const char32_t typed : text.substr(0, longest)) {
    const char32_t c = folded(typed);
    if (c == '\n' || c == flow_end || is_in(square_closers, c) || is_in(U"[})>", c)) {
      break;
    }
    if (c != line_break && !is_invisible(c)) {
      plain.push_back(is_white_space(c) ? ' ' : c < 0x80 ? static_cast<char>(c) : '?');
    }
  }
  return plain;
}

/// Whether one of `names` comes first, then one of `signs` or options, and then a payload.
bool starts_with_tag(std::string_view text, std::span<const std::string_view> names,
                     std::string_view signs) {
  return std::ranges::any_of(names, [&](std::string_view name) {
    if (!text.starts_with(name)) {
      return false;
    }
    const std::string_view rest = text.substr(name.size());
    const std::size_t sign = rest.find_first_not_of(' ');
    if (sign == std::string_view::npos) {
      return false;
    }
    const std::size_t colon = rest.find(':');
    const bool has_options = sign > 0 && colon != std::string_view::npos && rest.find('=') < colon;
    return has_options ||
           (signs.find(rest[sign]) != std::string_view::npos && sign + 1 < rest.size());
  });
}

/// Prose has single brackets too, as in "(QR: see over)" or "[QR, 2 cm]", so they need more.
bool means_qr(const Opener& opener, std::string_view tag) {
  if (opener.count == 1) {
    const bool tight = tag.starts_with("qr:") && tag.find(' ') > 3;
    return starts_with_tag(tag, names_of_qr, opener.square ? ":=" : tight ? ":" : "");
  }
  const bool lacks_colon =
      tag.starts_with("qrcode ") && tag.find_first_not_of(' ', 7) != std::string_view::npos;
  return lacks_colon || starts_with_tag(tag, names_of_qr, opener.square ? ":=;,.|/\"'(" : ":=") ||
         starts_with_tag(tag, slips_for_qr, ":") ||
         (opener.square && tag.starts_with("qr") && tag.find(':') < tag.find('|'));
}

/// One of our tags, with brackets or a sign that are not those of markup.
const TypeFacts* type_meant_by(const Opener& opener, std::string_view tag) {
  if (means_qr(opener, tag)) {
    return &facts_of(SymbolType::Qr);
  }
  const bool double_square = opener.square && opener.count > 1;
  const auto* type = std::ranges::find_if(symbol_types, [&](const TypeFacts& facts) {
    const bool lacks_colon = double_square && facts.type != SymbolType::Qr &&
                             (tag == facts.tag || tag.starts_with(std::string(facts.tag) + ' '));
    return lacks_colon || ((opener.square || opener.count > 1) &&
                           starts_with_tag(tag, {&facts.tag, 1}, double_square ? ":=;,|" : ":="));
  });
  return type == symbol_types.end() ? nullptr : type;
}

/// The brackets, the tag and one sign. What follows may be a secret.
std::string quoted_start(Text text, std::size_t begin, std::size_t tag) {
  const std::size_t longest_tag = is_secret(text.substr(tag, 200)) ? 6 : 10;
  std::size_t end = tag;
  while (end < std::min(text.size(), tag + longest_tag) &&
         (is_letter_or_digit(folded(text[end])) || text[end] == '-' || text[end] == line_break)) {
    ++end;
  }
  std::u32string start(text.substr(begin, end + 1 - begin));
  std::erase_if(start, [](char32_t c) { return c >= line_break; });
  return quote(to_utf8(trimmed(start)));
}

/// "qr:" as a word, in a line that goes on to "]]".
bool lacks_opener(Text text, std::size_t at) {
  if (at >= text.size() || folded(text[at]) != 'q' ||
      (at > 0 && is_letter_or_digit(folded(text[at - 1]))) ||
      !plain_start(text.substr(at, 3)).starts_with("qr:")) {
    return false;
  }
  const Text rest = text.substr(at, 300);
  constexpr std::array<char32_t, 4> stops{'[', ']', '\n', flow_end};
  const std::size_t stop = rest.find_first_of(Text(stops.data(), stops.size()));
  return stop != Text::npos && rest.substr(stop).starts_with(U"]]");
}

void add_warnings(Text text, std::vector<std::string>& warnings) {
  constexpr std::size_t most_warnings = 20;
  const auto warn = [&](std::size_t begin, std::size_t tag, std::string_view remedy) {
    std::string warning = fmt::format("{} does not start markup, so it prints as text; {}",
                                      quoted_start(text, begin, tag), remedy);
    if (std::ranges::find(warnings, warning) == warnings.end()) {
      warnings.push_back(std::move(warning));
    }
  };
  const auto write_markup = [](std::string_view tag) {
    return fmt::format("write [[{0}:PAYLOAD]] or [[{0} OPTIONS:PAYLOAD]]", tag);
  };
  for (std::size_t at = 0; at < text.size() && warnings.size() < most_warnings; ++at) {
    if (is_in(square_openers, text[at]) || is_in(other_openers, text[at])) {
      const Opener opener = read_opener(text, at);
      const std::string tag = plain_start(text.substr(opener.end));
      if (const TypeFacts* type = type_meant_by(opener, tag);
          type != nullptr || lacks_opener(text, opener.end)) {
        warn(at, opener.end, write_markup(type != nullptr ? type->tag : "qr"));
      } else if (opener.count > 1 && opener.square && starts_with_tag(tag, other_symbols, ":")) {
        warn(at, opener.end, "write [[qr:PAYLOAD]], or another of the tags " + all_tags());
      }
      at = opener.end;
    } else if (lacks_opener(text, at)) {
      warn(at, at, write_markup("qr"));
    }
  }
}

}  // namespace

bool may_hold_markup(char32_t c) {
  return is_in(square_openers, c) || is_in(other_openers, c) || c == ']';
}

std::vector<std::string> near_miss_warnings(Text text, std::span<const MarkupSpan> spans) {
  std::vector<std::string> warnings;
  std::size_t done = 0;
  for (const MarkupSpan& span : spans) {
    add_warnings(text.substr(done, span.begin - done), warnings);
    done = span.end;
  }
  add_warnings(text.substr(done), warnings);
  return warnings;
}

}  // namespace qrlabel
