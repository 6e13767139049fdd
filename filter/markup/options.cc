#include "markup/options.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>
#include <string>

#include "common/choice.h"
#include "common/levels.h"
#include "markup/scanner.h"

namespace qrlabel {
namespace {

using Value = std::string_view;

int number(std::string_view name, Value value, int min, int max) {
  const std::optional<int> result = parse_integer(value, min, max);
  if (!result) {
    reject_value(name, value, fmt::format("a whole number from {} to {}", min, max));
  }
  return *result;
}

template <typename Size>
void set_size(MarkupOptions& options, Size size) {
  if (!std::holds_alternative<QueueSize>(options.size)) {
    throw JobError("the options size and module contradict each other; keep one");
  }
  options.size = size;
}

void read_size(MarkupOptions& options, Value value) {
  if (same_word(value, "fill")) {
    set_size(options, FillSpace{});
  } else if (const auto length = parse_length(value)) {
    set_size(options, SymbolWidth{*length});
  } else {
    reject_value("size", value, "fill, or a length up to 1000mm in mm, cm, in or pt");
  }
}

void read_module(MarkupOptions& options, Value value) {
  if (const auto dots = parse_integer(value, 1, 1000)) {
    set_size(options, ModuleWidth{Dots{*dots}});
  } else if (const auto length = parse_length(value)) {
    set_size(options, ModuleWidth{*length});
  } else {
    reject_value("module", value, "1 to 1000 dots, or a length in mm, cm, in or pt");
  }
}

template <Notation notation>
void read_notation(MarkupOptions& options, Value /*none*/) {
  if (options.notation != Notation::Literal) {
    throw JobError("the options escape, hex and base64 exclude each other; keep one");
  }
  options.notation = notation;
}

struct Rule {
  std::string_view name;
  bool takes_value;
  void (*read)(MarkupOptions&, Value);
};

// clang-format off
constexpr auto rules = std::to_array<Rule>({
    {"ec", true, [](MarkupOptions& o, Value v) { o.qr.level = choose_level("ec", v); }},
    {"size", true, read_size},
    {"module", true, read_module},
    {"version", true, [](MarkupOptions& o, Value v) {
       o.qr.min_version = number("version", v, 1, 40);
     }},
    {"mask", true, [](MarkupOptions& o, Value v) { o.qr.mask = number("mask", v, 0, 7); }},
    {"quiet", true, [](MarkupOptions& o, Value v) {
       o.qr.quiet_zone = number("quiet", v, 0, 100);
     }},
    {"align", true, [](MarkupOptions& o, Value v) {
       o.align = choose<Align>("align", v, {{"left", Align::Left}, {"center", Align::Center},
                                            {"centre", Align::Center}, {"right", Align::Right}});
     }},
    {"escape", false, read_notation<Notation::Escaped>},
    {"hex", false, read_notation<Notation::Hex>},
    {"base64", false, read_notation<Notation::Base64>},
    {"wrap", true, [](MarkupOptions& o, Value v) {
       o.wrap = choose<Wrap>(
           "wrap", v, {{"join", Wrap::Join}, {"space", Wrap::Space}, {"newline", Wrap::Newline}});
     }},
    {"gs1", false, [](MarkupOptions& o, Value /*none*/) { o.qr.gs1 = true; }},
    {"charset", true, [](MarkupOptions& o, Value v) {
       o.qr.charset = choose<Charset>("charset", v, {{"utf8", Charset::Utf8},
                                                     {"latin1", Charset::Latin1},
                                                     {"sjis", Charset::ShiftJis}});
     }},
    {"eci", true, [](MarkupOptions& o, Value v) {
       o.qr.eci = choose<Eci>("eci", v, {{"on", Eci::On}, {"off", Eci::Off}});
     }},
});
// clang-format on

bool is_digit(char32_t c) { return half_width(c) >= '0' && half_width(c) <= '9'; }

bool parts_options(std::u32string_view text, std::size_t at) {
  const char32_t c = half_width(text[at]);
  const bool in_number =
      at > 0 && at + 1 < text.size() && is_digit(text[at - 1]) && is_digit(text[at + 1]);
  return is_white_space(c) || c == ';' || c == U'、' || (c == ',' && !in_number);
}

/// One word for each option. People also write "size = 20 mm, ec=H".
std::vector<std::string> words_of(std::u32string_view text) {
  std::u32string spaced;
  for (std::size_t at = 0; at < text.size(); ++at) {
    spaced.push_back(parts_options(text, at) ? ' ' : half_width(text[at]));
  }
  std::vector<std::string> words;
  for (const std::string& word : split(to_utf8(spaced), " ")) {
    const char last = words.empty() ? ' ' : words.back().back();
    const bool is_unit = last >= '0' && last <= '9' && word.size() == 2 &&
                         !is_digit(static_cast<char32_t>(word[0])) && parse_length('1' + word);
    if (!words.empty() && (last == '=' || word.front() == '=' || is_unit)) {
      words.back() += word;
    } else {
      words.push_back(word);
    }
  }
  return words;
}

/// Without the quotation marks round it, straight or curly.
std::string unquoted(Value value) {
  constexpr std::u32string_view marks = U"\"'“”„‘’";
  const std::u32string text = from_utf8(value);
  const bool quoted = text.size() > 2 && marks.find(text.front()) != std::u32string_view::npos &&
                      marks.find(text.back()) != std::u32string_view::npos;
  return quoted ? to_utf8(text.substr(1, text.size() - 2)) : std::string(value);
}

struct NamedValue {
  explicit NamedValue(Value word) {
    const std::size_t equals = std::min(word.find('='), word.size());
    name = lower_case(word.substr(0, equals));
    value = unquoted(word.substr(std::min(equals + 1, word.size())));
  }

  std::string name;
  std::string value;
};

MarkupOptions parse_one_line(std::u32string_view text) {
  MarkupOptions options;
  std::set<std::string> seen;
  for (const std::string& word : words_of(text)) {
    const auto [name, value] = NamedValue(word);
    if (!seen.insert(name).second) {
      throw JobError("the option {} is given twice; keep one", name);
    }
    set_markup_option(options, name, value);
  }
  return options;
}

/// Each bit of `spaces` says whether the next line break is a space or nothing.
std::u32string reading(std::u32string_view text, unsigned spaces) {
  std::u32string result;
  for (const char32_t c : text) {
    if (c != line_break) {
      result.push_back(c);
      continue;
    }
    result.append(spaces & 1U, ' ');
    spaces >>= 1U;
  }
  return result;
}

bool is_option(const NamedValue& word) {
  if (std::ranges::find(rules, word.name, &Rule::name) == rules.end()) {
    return false;
  }
  try {
    MarkupOptions ignored;
    set_markup_option(ignored, word.name, word.value);
    return true;
  } catch (const JobError&) {
    return false;
  }
}

/// As in "item=shirt size=20cm", where "size" is the payload's own.
bool is_field_of_record(const NamedValue& word) {
  return !word.value.empty() && !is_option(word) &&
         word.name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_-") == std::string::npos;
}

}  // namespace

std::optional<std::string> option_in_payload(std::u32string_view payload) {
  // "ec=H:abc" and "hex:00FF".
  if (const std::size_t colon = payload.find(':'); colon < 100) {
    const std::vector<std::string> start = words_of(payload.substr(0, colon));
    const auto names_option = [](const std::string& text) {
      const NamedValue word(text);
      return is_option(word) ||
             (!word.value.empty() && std::ranges::count(rules, word.name, &Rule::name) > 0);
    };
    if (!start.empty() && std::ranges::all_of(start, names_option)) {
      return NamedValue(start.front()).name;
    }
  }
  if (payload.find('=') == std::u32string_view::npos) {
    return std::nullopt;
  }
  // "abc size=20mm", "abc:ec=H" and "ec=H abc".
  std::u32string parted(payload);
  std::ranges::replace_if(
      parted, [](char32_t c) { return c == ':' || c == '|'; }, U' ');
  std::vector<NamedValue> words;
  for (const std::string& word : words_of(parted)) {
    words.emplace_back(word);
  }
  if (words.size() < 2 || std::ranges::any_of(words, is_field_of_record)) {
    return std::nullopt;
  }
  for (const NamedValue* word : {&words.front(), &words.back()}) {
    if (!word->value.empty() && is_option(*word)) {
      return word->name;
    }
  }
  return std::nullopt;
}

void set_markup_option(MarkupOptions& options, std::string_view name, std::string_view value) {
  const auto* rule = std::ranges::find(rules, name, &Rule::name);
  if (rule == rules.end()) {
    std::array<std::string_view, rules.size()> names;
    std::ranges::transform(rules, names.begin(), &Rule::name);
    // Only its first word, since it may be a payload that lacks its colon.
    const std::size_t sign = name.find_first_of(R"(!"#$%&'()*+./<>?@\^`{|}~)", 1);
    throw JobError("there is no option {}; use {}, or put a colon before it if it is the payload",
                   quote(name.substr(0, sign), 12), fmt::join(names, ", "));
  }
  if (!rule->takes_value && !value.empty()) {
    throw JobError("the option {} takes no value; write it alone", name);
  }
  if (rule->takes_value && value.empty()) {
    throw JobError("the option {0} has no value; write {0}=VALUE", name);
  }
  rule->read(options, value);
}

MarkupOptions parse_markup_options(std::u32string_view text) {
  const auto breaks = std::ranges::count(text, line_break);
  if (breaks > 8) {
    throw JobError("the options run over too many lines; use a smaller font");
  }
  const unsigned all_spaces = (1U << breaks) - 1;
  // No name of an option starts with what could end a value, so at most one reading is valid.
  for (unsigned spaces = 0; spaces < all_spaces; ++spaces) {
    try {
      return parse_one_line(reading(text, spaces));
    } catch (const JobError&) {
      continue;
    }
  }
  return parse_one_line(reading(text, all_spaces));
}

}  // namespace qrlabel
