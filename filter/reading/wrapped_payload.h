// A payload that runs over several lines, and the facts by which its line breaks are read.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "markup/options.h"
#include "reading/habits.h"
#include "reading/line_measures.h"
#include "reading/payload_grammar.h"

namespace qrlabel {

/// The place between two lines.
struct Break {
  std::size_t index;
  std::u32string_view before;  ///< Both lines are trimmed, and not empty.
  std::u32string_view after;
  std::u32string_view drawn_space;  ///< The white space that the page has at the break.
  std::size_t offset;               ///< Where it lies in the joined text.
  LineEnd end;

  // The line.
  [[nodiscard]] bool has_room_for_word() const;
  [[nodiscard]] bool frame_has_room_for_word() const;
  [[nodiscard]] bool is_full() const;  ///< No longer line shows room for one more character.
  [[nodiscard]] bool fills_frame() const;

  // The text round the break.
  [[nodiscard]] bool follows_hyphen() const;  ///< One that is part of the word before it.
  [[nodiscard]] bool is_inside_run() const;   ///< Of letters and digits.
  [[nodiscard]] bool is_between_plain_words() const;
  /// "Mill Lane|Sampletown" and "lot: 7|bin: 4" do; "made in|Sweden" and "Part 7, lot|2026" do not.
  [[nodiscard]] bool starts_an_item() const;
};

/// What is known from outside the lines themselves.
struct BreakContext {
  Habits habits;
  std::optional<Wrap> wrap;
  std::span<const std::u32string> links;  ///< The targets of the page's links.
};

/// The reading of each break by which the lines spell `exact`. None if they do not.
std::vector<Wrap> readings_in(std::u32string_view exact, std::span<const std::u32string> lines);

struct WrappedPayload {
  /// The lines and the context must outlive it. `ends` has one for each line but the last.
  WrappedPayload(std::span<const std::u32string> lines, std::span<const LineEnd> ends,
                 const BreakContext& context);

  /// No application wraps here without a space, except to break a word.
  [[nodiscard]] bool is_between_words(const Break& b) const;
  /// The line ended early, and not by chance.
  [[nodiscard]] bool ends_early(const Break& b) const;
  /// The line could hold no more, as its frame or other full lines show.
  [[nodiscard]] bool is_forced(const Break& b) const;
  /// The line may end in a hyphen that the application added without saying so.
  [[nodiscard]] bool may_be_hyphenated(const Break& b) const;

  const BreakContext& context;
  std::vector<Break> breaks;
  std::u32string joined;  ///< The lines with nothing between them.
  PayloadKind kind;
  bool has_spaces;        ///< Inside its lines.
  bool has_drawn_spaces;  ///< At its breaks.
  bool is_list;           ///< Each line starts as those of an address or a list do.
  bool is_mostly_list;
  bool has_early_end = false;
  bool all_lines_full;
  bool is_cut_by_count;         ///< All lines but the last have the same number of characters.
  bool wraps_at_words = false;  ///< Some line stops short of full between two words.
  Habits::WrappedSpace wrapped_space;
  std::vector<Wrap> by_link;  ///< For each break, if the lines spell the target of a link.

 private:
  std::ptrdiff_t full_unspaced_lines_;
};

}  // namespace qrlabel
