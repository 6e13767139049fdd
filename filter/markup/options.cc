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

void read_height(MarkupOptions& options, Value value) {
  options.bar_height = parse_length(value);
  if (!options.bar_height) {
    reject_value("height", value, "a length up to 1000mm in mm, cm, in or pt");
  }
}

void read_caption(MarkupOptions& options, Value value) {
  options.caption = value.empty() || choose<bool>("caption", value, {{"on", true}, {"off", false}});
}

bool is_micro(const MarkupOptions& options) { return options.symbol.type == SymbolType::MicroQr; }

void read_version(MarkupOptions& options, Value value) {
  const bool named = is_micro(options) && (value.starts_with('M') || value.starts_with('m'));
  options.symbol.min_version =
      number("version", value.substr(named ? 1 : 0), 1, is_micro(options) ? 4 : 40);
}

template <Notation notation>
void read_notation(MarkupOptions& options, Value /*none*/) {
  if (options.notation != Notation::Literal) {
    throw JobError("the options escape, hex and base64 exclude each other; keep one");
  }
  options.notation = notation;
}

enum class Takes { Value, Nothing, Either };

struct Rule {
  std::string_view name;
  Takes takes;
  void (*read)(MarkupOptions&, Value);
};

// clang-format off
constexpr auto rules = std::to_array<Rule>({
    {"ec", Takes::Value, [](MarkupOptions& o, Value v) {
       o.symbol.level = choose_level("ec", v);
     }},
    {"size", Takes::Value, read_size},
    {"module", Takes::Value, read_module},
    {"version", Takes::Value, read_version},
    {"mask", Takes::Value, [](MarkupOptions& o, Value v) {
       o.symbol.mask = number("mask", v, 0, is_micro(o) ? 3 : 7);
     }},
    {"quiet", Takes::Value, [](MarkupOptions& o, Value v) {
       o.symbol.quiet_zone = number("quiet", v, 0, 100);
     }},
    {"align", Takes::Value, [](MarkupOptions& o, Value v) {
       o.align = choose<Align>("align", v, {{"left", Align::Left}, {"center", Align::Center},
                                            {"centre", Align::Center}, {"right", Align::Right}});
     }},
    {"escape", Takes::Nothing, read_notation<Notation::Escaped>},
    {"hex", Takes::Nothing, read_notation<Notation::Hex>},
    {"base64", Takes::Nothing, read_notation<Notation::Base64>},
    {"wrap", Takes::Value, [](MarkupOptions& o, Value v) {
       o.wrap = choose<Wrap>(
           "wrap", v, {{"join", Wrap::Join}, {"space", Wrap::Space}, {"newline", Wrap::Newline}});
     }},
    {"gs1", Takes::Nothing, [](MarkupOptions& o, Value /*none*/) { o.symbol.gs1 = true; }},
    {"charset", Takes::Value, [](MarkupOptions& o, Value v) {
       o.symbol.charset = choose<Charset>(
           "charset", v,
           {{"utf8", Charset::Utf8}, {"latin1", Charset::Latin1}, {"sjis", Charset::ShiftJis}});
     }},
    {"eci", Takes::Value, [](MarkupOptions& o, Value v) {
       o.symbol.eci = choose<Eci>("eci", v, {{"on", Eci::On}, {"off", Eci::Off}});
     }},
    {"height", Takes::Value, read_height},
    {"caption", Takes::Either, read_caption},
    {"split", Takes::Value, [](MarkupOptions& o, Value v) {
       o.symbol.parts = number("split", v, 2, 16);
     }},
});
// clang-format on

/// Every type takes an option that none lists as its own.
bool suits(std::string_view option, const TypeFacts& facts) {
  const auto lists = [&](const TypeFacts& type) {
    return (' ' + std::string(type.options) + ' ').find(' ' + std::string(option) + ' ') !=
           Value::npos;
  };
  return lists(facts) || std::ranges::none_of(symbol_types, lists);
}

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

MarkupOptions parse_one_line(std::u32string_view text, SymbolType type) {
  MarkupOptions options;
  options.symbol.type = type;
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

bool is_option(const NamedValue& word, SymbolType type) {
  if (std::ranges::find(rules, word.name, &Rule::name) == rules.end()) {
    return false;
  }
  try {
    MarkupOptions ignored;
    ignored.symbol.type = type;
    set_markup_option(ignored, word.name, word.value);
    return true;
  } catch (const JobError&) {
    return false;
  }
}

/// As in "item=shirt size=20cm", where "size" is the payload's own.
bool is_field_of_record(const NamedValue& word, SymbolType type) {
  return !word.value.empty() && !is_option(word, type) &&
         word.name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_-") == std::string::npos;
}

}  // namespace

std::optional<std::string> option_in_payload(std::u32string_view payload, SymbolType type) {
  // "ec=H:abc" and "hex:00FF".
  if (const std::size_t colon = payload.find(':'); colon < 100) {
    const std::vector<std::string> start = words_of(payload.substr(0, colon));
    const auto names_option = [&](const std::string& text) {
      const NamedValue word(text);
      return is_option(word, type) ||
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
  if (words.size() < 2 || std::ranges::any_of(words, [&](const NamedValue& word) {
        return is_field_of_record(word, type);
      })) {
    return std::nullopt;
  }
  for (const NamedValue* word : {&words.front(), &words.back()}) {
    if (!word->value.empty() && is_option(*word, type)) {
      return word->name;
    }
  }
  return std::nullopt;
}

void set_markup_option(MarkupOptions& options, std::string_view name, std::string_view value) {
  const auto* rule = std::ranges::find(rules, name, &Rule::name);
  const TypeFacts& facts = facts_of(options.symbol.type);
  const auto suitable = [&] {
    std::vector<std::string_view> names;
    for (const Rule& other : rules) {
      if (suits(other.name, facts)) {
        names.push_back(other.name);
      }
    }
    return fmt::format("{}", fmt::join(names, ", "));
  };
  if (rule == rules.end()) {
    // Only its first word, since it may be a payload that lacks its colon.
    const std::size_t sign = name.find_first_of(R"(!"#$%&'()*+./<>?@\^`{|}~)", 1);
    throw JobError("there is no option {}; use {}, or put a colon before it if it is the payload",
                   quote(name.substr(0, sign), 12), suitable());
  }
  if (!suits(name, facts)) {
    throw JobError("the option {} has no meaning for {}; leave it out, or use one of {}", name,
                   facts.name, suitable());
  }
  if (rule->takes == Takes::Nothing && !value.empty()) {
    throw JobError("the option {} takes no value; write it alone", name);
  }
  if (rule->takes == Takes::Value && value.empty()) {
    throw JobError("the option {0} has no value; write {0}=VALUE", name);
  }
  rule->read(options, value);
}

std::string all_tags() {
  std::array<std::string_view, symbol_types.size()> tags;
  std::ranges::transform(symbol_types, tags.begin(), &TypeFacts::tag);
  return fmt::format("{}", fmt::join(tags, ", "));
}

MarkupOptions parse_markup_options(std::u32string_view text, SymbolType type) {
  const auto breaks = std::ranges::count(text, line_break);
  if (breaks > 8) {
    throw JobError("the options run over too many lines; use a smaller font");
  }
  const unsigned all_spaces = (1U << breaks) - 1;
  // No name of an option starts with what could end a value, so at most one reading is valid.
  for (unsigned spaces = 0; spaces < all_spaces; ++spaces) {
    try {
      return parse_one_line(reading(text, spaces), type);
    } catch (const JobError&) {
      continue;
    }
  }
  return parse_one_line(reading(text, all_spaces), type);
}

}  // namespace qrlabel
