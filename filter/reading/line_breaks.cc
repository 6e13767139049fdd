#include "reading/line_breaks.h"

#include <unicode/uchar.h>

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "reading/text_lines.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;
using Reading = std::optional<Wrap>;
constexpr Reading in_doubt = std::nullopt;

bool is_letter(char32_t c) { return u_isalpha(static_cast<UChar32>(c)) != 0; }
bool is_one_of(char32_t c, Text set) { return set.find(c) != Text::npos; }

bool starts_with_scheme(Text text) {
  const std::string start = lower_case(to_utf8(text.substr(0, 24)));
  const std::size_t end = start.find_first_not_of("abcdefghijklmnopqrstuvwxyz+");
  return (end != 0 && end != std::string::npos && start.compare(end, 3, "://") == 0) ||
         start.starts_with("www.") || start.starts_with("mailto:");
}

/// As prose has them: "valve", "4B", "(well-known),". Codes and data wrap in other places too.
bool is_word(Text token) {
  token.remove_prefix(std::min(token.find_first_not_of(U"(\"'\u201C\u2018"), token.size()));
  token = token.substr(0, token.find_last_not_of(U",.;:!?)\"'%\u201D\u2019") + 1);
  if (token.empty() ||
      (token.size() == 1 && token != U"a" && u_islower(static_cast<UChar32>(token[0])) != 0)) {
    return false;  // More likely a piece of one.
  }
  const bool has_digit = token.find_first_of(U"0123456789") != Text::npos;
  return token.size() <= (has_digit ? 12 : 24) && std::ranges::all_of(token, [](char32_t c) {
           return (U_GET_GC_MASK(static_cast<UChar32>(c)) &
                   (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)) != 0 ||
                  is_one_of(c, U"-'./&#\u2019\u2013");
         });
}

struct Break {
  Text before;
  Text after;
  BreakEvidence seen;

  /// Applications wrap here without a space.
  [[nodiscard]] bool is_opportunity() const {
    return is_one_of(before.back(), U"-/?!|\u2013\u2014") || is_unspaced_script(before.back()) ||
           is_unspaced_script(after.front());
  }
  [[nodiscard]] bool follows_hyphen() const {
    return before.size() > 1 && before.back() == '-' && !is_white_space(before[before.size() - 2]);
  }
  [[nodiscard]] bool lies_between_words() const {
    return is_word(before.substr(before.rfind(' ') + 1)) &&
           is_word(after.substr(0, after.find(' ')));
  }
  /// In a browser's tagged PDF a typed break starts a new node, except in preformatted text.
  [[nodiscard]] bool is_inside_node() const {
    return seen.same_text_node == true && !seen.fixed_pitch &&
           !(seen.in_cell && seen.frame_has_room_for_word);
  }
  [[nodiscard]] bool looks_wrapped() const {
    return is_inside_node() || seen.justified || !seen.frame_has_room_for_word;
  }
  [[nodiscard]] bool is_full() const { return !seen.room_for_character; }
};

class Reader {
 public:
  Reader(std::vector<Break> breaks, Text joined, Producer producer)
      : breaks_(std::move(breaks)), producer_(producer) {
    any_wrapped_ = count([](const Break& b) { return b.seen.ends_in_space; }) > 0;
    has_spaces_ = any_wrapped_ || std::ranges::any_of(joined, is_white_space);
    is_url_ = !has_spaces_ && starts_with_scheme(joined);
    const bool ragged_right =
        count([](const Break& b) { return b.seen.justified || b.seen.centred_or_right; }) == 0;
    keeps_spaces_ = (producer == Producer::LibreOffice && (ragged_right || any_wrapped_)) ||
                    count([](const Break& b) { return b.seen.space_is_unprinted; }) > 0;
    any_typed_ = count([](const Break& b) { return b.seen.room_for_word; }) > 0;
    full_lines_ = count([](const Break& b) { return b.is_full(); });
    full_lines_without_spaces_ =
        count([](const Break& b) { return b.is_full() && !b.seen.has_spaces; });
  }

  [[nodiscard]] const std::vector<Break>& breaks() const { return breaks_; }

  [[nodiscard]] Reading read(const Break& b) const {
    if (b.seen.ends_in_added_hyphen) {
      return Wrap::Join;
    }
    if (b.seen.ends_in_space) {
      // Some word processors draw a space at the end of a paragraph too.
      const bool wrapped = keeps_spaces_ || b.looks_wrapped();
      return wrapped && !b.seen.room_for_word ? Wrap::Space : in_doubt;
    }
    if (may_be_hyphenation(b)) {
      return in_doubt;
    }
    if (is_url_) {
      return in_url(b);
    }
    if (b.seen.room_for_word) {
      // TeX, and a browser beside a float, also end lines early of their own accord.
      return b.seen.same_text_node == true || producer_ == Producer::Tex ? in_doubt : Wrap::Newline;
    }
    if (b.seen.same_text_node == false) {
      return b.seen.frame_has_room_for_word && any_typed_ ? Wrap::Newline : in_doubt;
    }
    if (any_typed_) {
      const bool cannot_be_wrap = keeps_spaces_ && !any_wrapped_ && b.seen.has_spaces &&
                                  !b.seen.justified && !b.is_opportunity() &&
                                  b.seen.frame_has_room_for_word;
      return cannot_be_wrap ? Wrap::Newline : in_doubt;
    }
    if (b.is_opportunity()) {
      return at_opportunity(b);
    }
    return b.seen.has_spaces || !b.is_full() ? between_words(b) : on_full_line(b);
  }

 private:
  template <typename Test>
  [[nodiscard]] std::size_t count(Test test) const {
    return static_cast<std::size_t>(std::ranges::count_if(breaks_, test));
  }

  /// The hyphen may be one that the application added without saying so.
  [[nodiscard]] bool may_be_hyphenation(const Break& b) const {
    if (!b.follows_hyphen() || producer_ == Producer::LibreOffice) {
      return b.follows_hyphen() && b.seen.end_is_drawn_alone;
    }
    return is_letter(b.before[b.before.size() - 2]) && is_letter(b.after.front()) &&
           (producer_ == Producer::Tex || (producer_ == Producer::Unknown && !is_url_));
  }

  [[nodiscard]] static Reading in_url(const Break& b) {
    const bool second_url = starts_with_scheme(b.after) && !is_one_of(b.before.back(), U"=/?");
    if (b.seen.room_for_word || b.seen.same_text_node == false || second_url) {
      return in_doubt;
    }
    if (b.is_opportunity() || is_one_of(b.before.back(), U".:&=_#%,;+~") ||
        b.after.front() == '/') {
      return Wrap::Join;
    }
    // Had it wrapped this line, a word processor would have done so after the slash.
    const bool passed_a_slash = b.before.find('/') != Text::npos && !b.looks_wrapped();
    return b.is_full() && !passed_a_slash ? Wrap::Join : in_doubt;
  }

  [[nodiscard]] Reading at_opportunity(const Break& b) const {
    if (b.follows_hyphen()) {
      return Wrap::Join;
    }
    const bool no_space_lost = !has_spaces_ || (keeps_spaces_ && !b.seen.justified && !b.is_full());
    return b.looks_wrapped() && no_space_lost ? Wrap::Join : in_doubt;
  }

  [[nodiscard]] Reading between_words(const Break& b) const {
    // LibreOffice also drops a space for which the line has no room.
    const bool brimming = b.is_full() && (any_wrapped_ || !b.seen.frame_has_room_for_character);
    if (keeps_spaces_ ? !b.seen.justified && !brimming : !b.looks_wrapped()) {
      return in_doubt;
    }
    // Lines that are all full to the last character may be wrapped at any character.
    const bool brim_full = full_lines_ == breaks_.size() &&
                           (breaks_.size() > 1 || !b.seen.frame_has_room_for_character);
    const bool wraps_at_words = keeps_spaces_ || producer_ == Producer::LibreOffice;
    const bool plain = has_spaces_ || (is_letter(b.before.back()) && is_letter(b.after.front()));
    const bool space = (wraps_at_words || (!brim_full && plain)) && b.lies_between_words();
    return space || producer_ == Producer::Tex ? Wrap::Space : in_doubt;
  }

  /// A word too long for its line, or one that just fills it.
  [[nodiscard]] Reading on_full_line(const Break& b) const {
    const bool forced = !b.seen.frame_has_room_for_character || full_lines_without_spaces_ > 1;
    const auto is_letters = [](Text text) { return std::ranges::all_of(text, is_letter); };
    const bool like_a_word =
        is_letters(b.before.substr(b.before.size() - std::min<std::size_t>(b.before.size(), 4)));
    const bool no_space_lost = keeps_spaces_ || (!has_spaces_ && !like_a_word);
    return forced && no_space_lost && producer_ != Producer::Tex ? Wrap::Join : in_doubt;
  }

  std::vector<Break> breaks_;
  Producer producer_;
  bool has_spaces_;
  bool is_url_;
  bool keeps_spaces_;
  bool any_typed_;
  bool any_wrapped_;
  std::size_t full_lines_;
  std::size_t full_lines_without_spaces_;
};

}  // namespace

std::u32string join_lines(std::span<const std::u32string> lines,
                          std::span<const BreakEvidence> breaks, Producer producer) {
  // A break next to the colon or the closing brackets lies in white space that is dropped.
  while (lines.size() > 1 && trimmed(lines.front()).empty()) {
    lines = lines.subspan(1);
    breaks = breaks.subspan(1);
  }
  while (lines.size() > 1 && trimmed(lines.back()).empty()) {
    lines = lines.first(lines.size() - 1);
  }
  const auto refuse = [] {
    return JobError(
        "a line break inside the markup could be nothing, a space or a typed line break; add "
        "wrap=join, wrap=space or wrap=newline, or fit the markup on one line with a smaller font");
  };
  std::vector<Break> all;
  for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
    all.push_back({trimmed(lines[i]), trimmed(lines[i + 1]), breaks[i]});
    if (all.back().after.empty() || is_white_space(lines[i + 1].front())) {
      throw refuse();
    }
  }
  const Reader reader(std::move(all), join_lines(lines, Wrap::Join), producer);
  std::u32string joined = lines.front();
  for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
    const Reading reading = reader.read(reader.breaks()[i]);
    if (!reading) {
      throw refuse();
    }
    joined += breaks[i].ends_in_space ? U"" : separator(*reading);
    joined += lines[i + 1];
  }
  return joined;
}

}  // namespace qrlabel
