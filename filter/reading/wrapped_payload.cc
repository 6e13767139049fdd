#include "reading/wrapped_payload.h"

#include <algorithm>

#include "common/strings.h"
#include "reading/words.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

// In ems.
constexpr double noise = 0.1;           // Of kerning and rounding.
constexpr double room_for_space = 0.6;  // Some applications count the one after a word.
constexpr double ample_room = 3;

/// The white space between the text of two lines.
Text white_space_between(Text line, Text next) {
  const Text end = line.substr(static_cast<std::size_t>(trimmed(line).end() - line.begin()));
  return end.empty() ? Text(next.begin(), trimmed(next).begin()) : end;
}

bool is_lone_mark(Text token) {
  return token == U"--" || (token.size() == 1 && is_one_of(token[0], U"-&+=/|\u2013\u2014"));
}

}  // namespace

bool Break::has_room_for_word() const { return end.room > end.next_word + noise; }
bool Break::frame_has_room_for_word() const { return end.room_in_frame > end.next_word + noise; }
bool Break::is_full() const { return end.room <= end.next_character + 2 * noise; }
bool Break::fills_frame() const { return end.room_in_frame <= end.next_character + noise; }

bool Break::follows_hyphen() const {
  return is_one_of(before.back(), U"-\u2010") &&
         std::ranges::any_of(last_token(before), is_letter_or_digit) && drawn_space.empty();
}

bool Break::is_inside_run() const {
  return is_letter_or_digit(before.back()) && is_letter_or_digit(after.front()) &&
         !is_unspaced_script(before.back()) && !is_unspaced_script(after.front());
}

bool Break::is_between_plain_words() const {
  const Text next = leading_run(after);
  return is_plain_word(trailing_run(before)) &&
         (is_plain_word(next) || (!next.empty() && std::ranges::all_of(next, is_digit)));
}

bool Break::starts_an_item() const {
  const auto is_labelled = [](Text line) {
    return first_token(line).find_first_of(U":=") != Text::npos;
  };
  if (is_labelled(before) && is_labelled(after)) {
    return true;
  }
  if (std::ranges::count(before, ',') > 1) {
    return false;  // Its items are parted by commas.
  }
  const Text last = last_token(before);
  const bool small_word = is_lower_case(last.front()) && is_letter(last.back());
  const char32_t first = after[after.size() > 1 && is_one_of(after[0], U"(\"'“‘") ? 1 : 0];
  if (is_digit(first)) {
    return !small_word && last.back() != ',';
  }
  return !is_lower_case(first) && !(small_word && last.size() <= 3);
}

std::vector<Wrap> readings_in(Text exact, std::span<const std::u32string> lines) {
  std::vector<Wrap> readings;
  for (const std::u32string& line : lines) {
    const Text between(exact.begin(), std::ranges::find_if_not(exact, is_white_space));
    exact.remove_prefix(between.size());
    if (!exact.starts_with(trimmed(line))) {
      return {};
    }
    exact.remove_prefix(trimmed(line).size());
    if (&line != lines.data()) {
      const Wrap white_space = is_one_of('\n', between) ? Wrap::Newline : Wrap::Space;
      readings.push_back(between.empty() ? Wrap::Join : white_space);
    }
  }
  return trimmed(exact).empty() ? readings : std::vector<Wrap>();
}

WrappedPayload::WrappedPayload(std::span<const std::u32string> lines, std::span<const LineEnd> ends,
                               const BreakContext& context)
    : context(context), joined(trimmed(lines.front())) {
  for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
    breaks.push_back({i, trimmed(lines[i]), trimmed(lines[i + 1]),
                      white_space_between(lines[i], lines[i + 1]), joined.size(), ends[i]});
    joined += breaks.back().after;
  }
  const auto any = [&](auto test) { return std::ranges::any_of(breaks, test); };
  kind = kind_of_payload(joined);
  has_spaces = has_white_space(joined);
  has_drawn_spaces = any([](const Break& b) { return !b.drawn_space.empty(); });
  const auto items = std::ranges::count_if(breaks, &Break::starts_an_item);
  is_list = items == std::ssize(breaks);
  is_mostly_list = 2 * items > std::ssize(breaks);
  has_early_end = any([&](const Break& b) { return ends_early(b); });
  all_lines_full = std::ranges::all_of(breaks, &Break::is_full);
  is_cut_by_count = breaks.size() > (context.habits.gaps == Habits::Gaps::NotSpaces ? 2U : 1U) &&
                    !any([](const Break& b) { return b.end.characters < b.end.most_characters; });
  wraps_at_words = !is_cut_by_count && any([&](const Break& b) {
    return !b.is_full() && !b.has_room_for_word() && is_between_words(b) && !b.starts_an_item();
  });
  full_unspaced_lines_ = std::ranges::count_if(
      breaks, [](const Break& b) { return b.is_full() && !has_white_space(b.before); });

  wrapped_space = context.habits.wrapped_space;
  if (any([](const Break& b) { return b.end.unprinted_space; })) {
    wrapped_space = Habits::WrappedSpace::Kept;
  } else if (!has_drawn_spaces && any([&](const Break& b) {
               const bool if_room = wrapped_space == Habits::WrappedSpace::KeptIfRoom;
               return b.end.justified || !b.end.draws_spaces || (if_room && !b.end.flush_left);
             })) {
    wrapped_space = Habits::WrappedSpace::MayBeDropped;
  }

  for (auto link = context.links.begin(); link != context.links.end() && by_link.empty(); ++link) {
    by_link = readings_in(*link, lines);
  }
}

bool WrappedPayload::is_between_words(const Break& b) const {
  if (b.is_inside_run()) {
    return true;
  }
  const Text last = last_token(b.before);
  const Text next = first_token(b.after);
  if (!(has_spaces || has_drawn_spaces) || is_unspaced_script(last.back()) ||
      is_unspaced_script(next.front())) {
    return false;
  }
  if (is_lone_mark(last)) {
    return !is_digit(next.front());  // The minus of -20 may be parted from it.
  }
  const bool decimal = last.size() > 1 && is_digit(last[last.size() - 2]) && is_digit(next.front());
  const bool ends_word = is_letter_or_digit(last.back()) ||
                         (is_word(last) && is_one_of(last.back(), U",;:)\"%\u201D") &&
                          !(decimal && b.fills_frame())) ||
                         (is_word(last) && last.back() == '.' && is_upper_case(next.front()));
  const bool starts_word = is_letter_or_digit(next.front()) || is_lone_mark(next) ||
                           (is_word(next) && !is_one_of(next.front(), U"-./&'\u2019\u2013"));
  return ends_word && starts_word;
}

bool WrappedPayload::ends_early(const Break& b) const {
  if (!b.has_room_for_word() || is_list) {
    return b.has_room_for_word();
  }
  if (context.habits.tags_typed_lines && b.end.same_text_node) {
    return !*b.end.same_text_node;  // A browser also ends lines early beside a floating picture.
  }
  // Applications balance the lines of a paragraph, or keep a number with its unit.
  const bool filled =
      context.habits.lines != Habits::Lines::MayBeBalanced && count_tokens(b.before) < 3;
  return b.end.sure_room > b.end.next_word + (filled ? room_for_space : ample_room);
}

bool WrappedPayload::is_forced(const Break& b) const {
  return b.is_full() && (b.fills_frame() || full_unspaced_lines_ > 1);
}

bool WrappedPayload::may_be_hyphenated(const Break& b) const {
  if (!b.follows_hyphen()) {
    return false;
  }
  if (b.end.suspect_hyphen) {
    return true;
  }
  // Hyphenation leaves at least two letters on each side.
  const Text stem = b.before.substr(0, b.before.size() - 1);
  const bool letters = stem.size() > 1 && b.after.size() > 1 &&
                       std::ranges::all_of(stem.substr(stem.size() - 2), is_letter) &&
                       std::ranges::all_of(b.after.substr(0, 2), is_letter);
  switch (context.habits.hyphens) {
    case Habits::Hyphens::MayBeAdded:
    case Habits::Hyphens::AddedByDefault: return letters;
    case Habits::Hyphens::MayBeAddedInProse:
      return letters && has_spaces && wrapped_space != Habits::WrappedSpace::Kept;
    default: return false;
  }
}

}  // namespace qrlabel
