#include "reading/break_rules.h"

#include <algorithm>
#include <array>

#include "reading/words.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;
using Payload = WrappedPayload;
using WrappedSpace = Habits::WrappedSpace;

constexpr Readings join(Wrap::Join);
constexpr Readings space(Wrap::Space);
constexpr Readings newline(Wrap::Newline);
constexpr Readings refuse;
constexpr Readings no_verdict = any_reading;

// In ems.
constexpr double reserved_room = 0.25;  // Some applications keep it free at the end of a line.
constexpr double unseen_padding = 0.5;  // A cell may have this much more on its right.

/// As in "pre- and post-op", where a space follows the hyphen.
bool is_suspended_hyphen(const Break& b) {
  constexpr auto conjunctions =
      std::to_array<Text>({U"and", U"or", U"to", U"und", U"oder", U"bis", U"en", U"och", U"og"});
  return has_white_space(b.after) &&
         std::ranges::find(conjunctions, first_token(b.after)) != conjunctions.end();
}

/// No wrap= fits a hyphen that the application added, and only "join" fits one inside a word.
bool hyphen_defeats_option(const Payload& p, const Break& b) {
  const Wrap wrap = *p.context.wrap;
  if (p.may_be_hyphenated(b)) {
    return wrap != Wrap::Join || p.context.habits.hyphens == Habits::Hyphens::AddedByDefault ||
           b.end.suspect_hyphen;
  }
  return wrap == Wrap::Space && b.follows_hyphen() && !is_suspended_hyphen(b);
}

bool cell_has_ample_room(const Break& b) {
  return b.end.in_cell && b.end.room_in_frame > b.end.next_word + unseen_padding;
}

bool is_inside_one_node(const Payload& p, const Break& b) {
  return p.context.habits.tags_typed_lines && b.end.same_text_node == true;
}

// What the user or the file says.

/// A hyphen that the file marks as added is dropped.
Readings added_hyphen(const Payload& /*p*/, const Break& b) {
  return b.end.added_hyphen ? join : no_verdict;
}

/// wrap= or QRWrap says what every break is.
Readings wrap_option(const Payload& p, const Break& b) {
  return p.context.wrap && !hyphen_defeats_option(p, b) ? Readings(*p.context.wrap) : no_verdict;
}

/// An ActualText that spans the break holds what was typed.
Readings actual_text(const Payload& /*p*/, const Break& b) {
  if (!b.end.inside_actual_text) {
    return no_verdict;
  }
  return b.drawn_space.empty() ? join : is_one_of('\n', b.drawn_space) ? newline : space;
}

/// A link whose target the lines spell holds what was typed.
Readings link_target(const Payload& p, const Break& b) {
  return p.by_link.empty() ? no_verdict : Readings(p.by_link[b.index]);
}

/// Where the page has a space at the break, white space was typed.
Readings drawn_space(const Payload& p, const Break& b) {
  if (b.drawn_space.empty()) {
    return no_verdict;
  }
  // Only the end of a full line pushes a space on to the next. Else it is an indent.
  const bool indent = b.drawn_space.end() == b.after.begin() && !p.is_forced(b);
  return indent ? refuse : space | newline;
}

// The payload's own grammar.

/// A UUID is one word.
Readings uuid(const Payload& p, const Break& b) {
  return is_inside_uuid(p.joined, b.offset) ? join : no_verdict;
}

/// A hyphen that may have been added is refused.
Readings doubtful_hyphen(const Payload& p, const Break& b) {
  return p.context.wrap || p.may_be_hyphenated(b) ? refuse : no_verdict;
}

/// A vCard has a line break before each property, and nowhere else.
Readings vcard(const Payload& p, const Break& b) {
  // The first line goes on where the breaks are escapes, or a browser has made spaces of them.
  if (p.kind != PayloadKind::Card || p.breaks.front().before.find_first_of(U" \\") != Text::npos) {
    return no_verdict;
  }
  if (starts_with_card_property(b.after)) {
    return newline;
  }
  // The name of a property that is rare, or is itself broken.
  const Text start = leading_run(b.after);
  return !start.empty() && std::ranges::all_of(start, is_upper_case) ? no_verdict : join | space;
}

/// A Wi-Fi string or a MECARD is one line, with spaces only inside its values.
Readings wifi(const Payload& p, const Break& b) {
  if (p.kind != PayloadKind::Record) {
    return no_verdict;
  }
  if (p.ends_early(b) && !has_white_space(b.before) && b.before.back() == ';') {
    return refuse;  // Typed with a field to a line.
  }
  const std::optional<RecordField> field = record_field_round(p.joined, b.offset);
  constexpr auto one_word = std::to_array<Text>({U"T", U"H", U"EMAIL", U"URL"});
  return field && std::ranges::find(one_word, field->name) == one_word.end() ? join | space : join;
}

/// JSON has no line break inside a string, and compact JSON no white space outside one.
Readings json(const Payload& p, const Break& b) {
  if (p.kind != PayloadKind::Json) {
    return no_verdict;
  }
  if (is_inside_json_string(p.joined, b.offset)) {
    return b.before.back() == '"' || b.after.front() == '"' ? join : join | space;
  }
  if (p.ends_early(b) || !b.drawn_space.empty()) {
    return no_verdict;
  }
  if (!is_one_of(b.before.back(), U",:") || is_compact_json(p.joined, p.breaks.front().offset)) {
    return join;
  }
  return p.joined.find(Text(U", \"")) != Text::npos || b.before.back() == ':' ? space | newline
                                                                              : no_verdict;
}

/// A URL or an e-mail address is one word, if it was wrapped after a mark or on a full line.
Readings url(const Payload& p, const Break& b) {
  const bool spaces_are_real = p.has_drawn_spaces && p.wrapped_space != WrappedSpace::MayBeDropped;
  const bool at_mark = !b.is_inside_run();
  if (p.kind != PayloadKind::Address || spaces_are_real || (p.ends_early(b) && !at_mark)) {
    return no_verdict;
  }
  const bool second_url = starts_with_scheme(b.after) && !is_one_of(b.before.back(), U"=/?");
  const bool new_node = p.context.habits.tags_typed_lines && b.end.same_text_node == false;
  // A word such as "Pump" after the address could be a second line, or follow a space.
  const bool loose_word = is_plain_word(b.after) && is_upper_case(b.after.front());
  if (second_url || new_node || b.has_room_for_word() || cell_has_ample_room(b)) {
    return refuse;
  }
  const bool wrapped = !b.frame_has_room_for_word() || is_inside_one_node(p, b) ||
                       !is_one_of('/', b.before);  // Or it would have wrapped after the slash.
  const bool goes_on = !is_upper_case(b.after.front()) &&
                       is_digit(b.before.back()) == is_digit(b.after.front()) &&
                       (b.after.size() > 8 || is_lower_case(b.after.front())) &&
                       b.after.find_first_of(U"/?&#") != Text::npos;
  const bool cut = p.is_forced(b) || (b.is_full() && ((wrapped && !loose_word) || goes_on));
  return at_mark || cut ? join : refuse;
}

/// No space follows a hyphen, a slash or another mark that joins the parts of a word.
Readings joining_mark(const Payload& p, const Break& b) {
  const Text token = last_token(b.before);
  const char32_t mark = token.back();
  const bool spaced = p.has_spaces || p.has_drawn_spaces;
  // "w/ lid" and "example.com/ or" have a space, and "2026/04" and "and/or" have none.
  const bool inner_slash = mark == '/' && (!spaced || (token.size() > 2 && !is_one_of('.', token)));
  const bool joins =
      (b.follows_hyphen() && !is_suspended_hyphen(b)) || inner_slash || is_one_of(mark, U"_=&@\\");
  if (!joins || std::ranges::none_of(token, is_letter_or_digit)) {
    return no_verdict;
  }
  return p.has_early_end || (p.is_list && spaced && cell_has_ample_room(b)) ? join | newline : join;
}

/// A payload without spaces has none after a mark that it also has inside a line.
Readings unspaced_data(const Payload& p, const Break& b) {
  const char32_t mark = b.before.back();
  if (p.has_spaces || p.has_drawn_spaces || b.is_inside_run()) {
    return no_verdict;
  }
  const auto at_breaks = std::ranges::count_if(
      p.breaks, [&](const Break& each) { return each.before.back() == mark; });
  const bool inside_a_line = std::ranges::count(p.joined, mark) > at_breaks;
  const bool unspaced_script = is_unspaced_script(mark) || is_unspaced_script(b.after.front());
  return unspaced_script || is_letter_or_digit(mark) || inside_a_line ? join | newline : no_verdict;
}

/// A comma is followed by white space, if every other one in the payload is.
Readings spaced_comma(const Payload& p, const Break& b) {
  if (b.before.back() != ',' || !is_letter(b.after.front())) {
    return no_verdict;
  }
  int spaced = 0;
  for (auto at = p.joined.find(','); at != Text::npos; at = p.joined.find(',', at + 1)) {
    const bool ends_line = std::ranges::count(p.breaks, at + 1, &Break::offset) > 0;
    if (!ends_line && p.joined[at + 1] != ' ') {
      return no_verdict;
    }
    spaced += ends_line ? 0 : 1;
  }
  return spaced > 0 ? space | newline : no_verdict;
}

// The geometry of the lines.

/// A line that ends although the next word had room was ended by the user.
Readings room_for_word(const Payload& p, const Break& b) {
  if (!b.has_room_for_word()) {
    return no_verdict;
  }
  // After a hyphen some applications wrap early, and a space before a typed break may be their own.
  return p.ends_early(b) && b.drawn_space.empty() && !b.follows_hyphen() ? newline : refuse;
}

/// So was a line of a list or an address, if its cell had ample room for the next word.
Readings room_in_cell(const Payload& p, const Break& b) {
  if (!cell_has_ample_room(b) || !(p.is_list || p.has_early_end) || b.end.justified ||
      p.kind == PayloadKind::Record) {
    return no_verdict;
  }
  return b.drawn_space.empty() && !b.follows_hyphen() ? newline : no_verdict;
}

/// A line with room for another character did not end inside a word.
Readings ragged_line(const Payload& p, const Break& b) {
  if (!p.is_between_words(b) || p.is_cut_by_count) {
    return no_verdict;
  }
  const double needed = b.end.next_character + reserved_room;
  const bool prose = has_white_space(b.before) && is_word(last_token(b.before));
  const bool words = prose || b.is_between_plain_words();
  // A script that cuts text after so many characters leaves room too.
  const bool by_longer_line =
      b.end.room > needed + (words ? 0 : 1) && (prose || b.end.characters < b.end.most_characters);
  const bool by_other_lines = p.wraps_at_words && b.end.word_fits_a_line;
  const bool next_word =
      b.is_between_plain_words() &&
      (p.wraps_at_words || (is_lower_case(b.before.back()) && is_upper_case(b.after.front())));
  // A frame with room for a word is not what ended the line.
  const bool frame_counts = !b.frame_has_room_for_word() || is_inside_one_node(p, b);
  const bool by_frame = frame_counts && b.end.room_in_frame > needed &&
                        !(p.all_lines_full && p.breaks.size() > 1) &&
                        ((prose && b.end.word_fits_a_line) || (next_word && b.end.in_cell));
  return by_longer_line || by_other_lines || by_frame ? space | newline : no_verdict;
}

/// A code too long for its line is broken where the line is full.
Readings long_code(const Payload& p, const Break& b) {
  bool cut = !p.has_spaces && !p.has_drawn_spaces && p.is_forced(b);
  if (p.kind == PayloadKind::Record) {
    // Never the name of a network, which often has just one space.
    const std::optional<RecordField> field = record_field_round(p.joined, b.offset);
    cut = field && (field->name == U"P" || field->name == U"TEL") &&
          !has_white_space(field->value) && b.is_full() && !b.end.word_fits_a_line;
  }
  return cut && !b.is_between_plain_words() ? join : no_verdict;
}

// The habits of the application.

/// In Chromium's tagged PDFs a typed line break starts a new node.
Readings tagged_text(const Payload& p, const Break& b) {
  if (!p.context.habits.tags_typed_lines || !b.end.same_text_node) {
    return no_verdict;
  }
  if (!*b.end.same_text_node) {  // So does a change of style.
    if (b.end.justified) {
      return join | space;  // It does not stretch a line before a typed break.
    }
    return b.frame_has_room_for_word() && p.has_early_end ? newline : refuse;
  }
  const bool may_be_preformatted =
      b.frame_has_room_for_word() && (b.end.fixed_pitch || b.end.in_cell || p.is_list);
  return may_be_preformatted || p.has_early_end ? no_verdict : join | space;
}

/// An application that keeps the space at which it wraps shows where there was one.
Readings kept_spaces(const Payload& p, const Break& b) {
  const bool known = p.wrapped_space != WrappedSpace::MayBeDropped;
  // Some word processors draw a space at the end of every paragraph, and so after the last line.
  if (!b.drawn_space.empty() && (known || (!b.end.last_line_ends_in_space && !p.is_mostly_list))) {
    // The typed lines of an address often end in a stray space.
    const bool stray = p.is_mostly_list && b.starts_an_item() && b.frame_has_room_for_word() &&
                       !b.end.unprinted_space;
    return stray ? refuse : space;
  }
  if (!known) {
    return no_verdict;
  }
  if (p.wrapped_space == WrappedSpace::KeptIfRoom && has_white_space(b.before) &&
      (b.end.justified || (b.is_full() && (b.fills_frame() || !p.has_early_end)))) {
    // The space may have had no room. Other lines that end in one show that the text wraps.
    return p.has_drawn_spaces || b.end.justified || b.fills_frame() ? no_verdict : refuse;
  }
  const Text next = leading_run(b.after);
  const bool new_line =
      p.has_early_end || (p.has_spaces && is_plain_word(next) && is_upper_case(next[0]));
  if (p.is_forced(b) && !new_line) {
    const bool whole_words = p.context.habits.words != Habits::Words::MayBeBroken;
    return whole_words && b.end.word_fits_a_line && p.is_between_words(b) ? join | newline : join;
  }
  // A script that wraps a sentence itself gives such an application one line at a time.
  const bool typed = p.is_list || p.has_early_end || p.has_drawn_spaces;
  return typed || !p.is_between_words(b) ? join | newline : refuse;
}

/// An application that wraps between words did not break one that fits a line.
Readings whole_words(const Payload& p, const Break& b) {
  const Habits::Words habit = p.context.habits.words;
  const bool words = has_white_space(b.before) || b.is_between_plain_words();
  const bool whole = (habit == Habits::Words::NeverBroken && words) ||
                     (habit != Habits::Words::MayBeBroken && b.end.word_fits_a_line);
  return whole && p.is_between_words(b) ? space | newline : no_verdict;
}

/// A line that had no room for the next word was wrapped, unless it may belong to a list.
Readings no_room(const Payload& p, const Break& b) {
  // In capitals every text looks like a list, but three typed lines are seldom all full.
  const bool long_in_capitals =
      p.breaks.size() >= 3 && std::ranges::none_of(p.joined, is_lower_case);
  const bool list = (p.is_mostly_list || p.has_early_end) && b.starts_an_item() &&
                    !long_in_capitals && p.kind != PayloadKind::Json &&
                    (p.has_spaces || p.is_between_words(b));
  const bool goes_on = count_tokens(b.before) >= 3 && is_lower_case(b.after.front());
  if (list || (p.has_early_end && !goes_on)) {
    return no_verdict;
  }
  // Without a frame, the lines of a sentence show how wide they may be.
  const bool sentence = !p.has_early_end && !p.is_list && !cell_has_ample_room(b) &&
                        p.breaks.size() >= (is_upper_case(p.joined.front()) ? 2U : 3U) &&
                        count_tokens(p.joined) > std::ssize(p.breaks) && p.wraps_at_words;
  return b.end.justified || !b.frame_has_room_for_word() || sentence ? join | space : no_verdict;
}

constexpr auto rules = std::to_array<BreakRule>({
    {"added-hyphen", added_hyphen},
    {"wrap-option", wrap_option},
    {"actual-text", actual_text},
    {"link-target", link_target},
    {"drawn-space", drawn_space},
    {"uuid", uuid},
    {doubtful_hyphen_rule, doubtful_hyphen},
    {"vcard", vcard},
    {"wifi", wifi},
    {"json", json},
    {"url", url},
    {"joining-mark", joining_mark},
    {"unspaced-data", unspaced_data},
    {"spaced-comma", spaced_comma},
    {"room-for-word", room_for_word},
    {"room-in-cell", room_in_cell},
    {"ragged-line", ragged_line},
    {"long-code", long_code},
    {"tagged-text", tagged_text},
    {"kept-spaces", kept_spaces},
    {"whole-words", whole_words},
    {"no-room", no_room},
});

}  // namespace

std::span<const BreakRule> break_rules() { return rules; }

}  // namespace qrlabel
