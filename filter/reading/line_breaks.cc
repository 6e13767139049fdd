#include "reading/line_breaks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "common/error.h"
#include "common/strings.h"
#include "markup/secret.h"
#include "markup/wrap.h"
#include "reading/break_rules.h"

namespace qrlabel {
namespace {

/// Each of the readings with the characters round it, as in: ("ab cd" or "abcd").
std::string shown(const WrappedPayload& payload, const Break& b,
                  std::span<const std::string> separators, std::size_t dropped = 0) {
  if (is_secret(payload.joined)) {
    return "";
  }
  constexpr std::size_t reach = 6;
  const std::u32string_view before = b.before.substr(0, b.before.size() - dropped);
  std::vector<std::string> readings;
  for (const std::string& separator : separators) {
    readings.push_back(fmt::format(
        "\"{}{}{}\"",
        printable(to_utf8(before.substr(before.size() - std::min(reach, before.size())))),
        separator, printable(to_utf8(b.after.substr(0, reach)))));
  }
  return fmt::format(" ({})", fmt::join(readings, " or "));
}

JobError hyphen_in_doubt(const WrappedPayload& payload, const Break& b) {
  if (!payload.may_be_hyphenated(b)) {
    return JobError(
        "a line of the markup ends in a hyphen, which wrap=space would part from its word{}; leave "
        "the option out, or fit the markup on one line with a smaller font",
        shown(payload, b, {{"", " "}}));
  }
  const bool can_join = payload.context.habits.hyphens != Habits::Hyphens::AddedByDefault &&
                        !b.end.suspect_hyphen && !payload.has_spaces;
  return JobError(
      "a hyphen that ends a line of the markup may have been typed or added{}; {}fit the markup on "
      "one line with a smaller font",
      shown(payload, b, {{"-", ""}}, 1), can_join ? "add wrap=join if you typed it, or " : "");
}

JobError break_in_doubt(const WrappedPayload& payload, const Break& b, Readings left) {
  std::vector<std::string> names;
  std::vector<std::string> separators;
  for (const auto& [reading, name, separator] :
       {std::tuple(Wrap::Join, "nothing", ""), std::tuple(Wrap::Space, "a space", " "),
        std::tuple(Wrap::Newline, "a typed line break", "\\n")}) {
    if (left.has(reading)) {
      names.emplace_back(name);
      separators.emplace_back(separator);
    }
  }
  return JobError(
      "a line break inside the markup could be {}{}; add wrap=join, wrap=space or wrap=newline, or "
      "fit the markup on one line with a smaller font",
      fmt::join(names, " or "), shown(payload, b, separators));
}

LineBreak decide(const WrappedPayload& payload, const Break& b) {
  Readings left = any_reading;
  for (const BreakRule& rule : break_rules()) {
    const Readings rest = left & rule.leaves(payload, b);
    if (rest.count() == 1) {
      return {std::string(rule.name), rest.first()};
    }
    if (rest.count() == 0) {
      throw rule.name == doubtful_hyphen_rule ? hyphen_in_doubt(payload, b)
                                              : break_in_doubt(payload, b, left);
    }
    left = rest;
  }
  throw break_in_doubt(payload, b, left);
}

JobError blank_line() {
  return JobError(
      "the markup has a blank line, or a gap as tall, and the page does not show how many line "
      "breaks were typed; put it on one line with the option escape, and \\n for each");
}

/// The next line is further down than the other lines are apart, or than `most` ems.
bool may_hide_blank_line(const Break& b, double most) {
  return !b.end.inside_actual_text && b.end.drop > std::min(most, 1.7 * b.end.least_drop);
}

bool is_blank(const std::u32string& line) { return trimmed(line).empty(); }

}  // namespace

std::u32string read_line_breaks(std::span<const std::u32string> lines,
                                std::span<const LineEnd> ends, const BreakContext& context,
                                Request& request) {
  // A break next to the colon or the closing brackets lies in white space that is dropped.
  while (lines.size() > 1 && is_blank(lines.front())) {
    lines = lines.subspan(1);
    ends = ends.subspan(1);
  }
  while (lines.size() > 1 && is_blank(lines.back())) {
    lines = lines.first(lines.size() - 1);
  }
  if (lines.size() == 1) {
    return lines.front();
  }
  if (std::ranges::any_of(lines, is_blank)) {
    if (context.wrap) {
      return join_lines(lines, *context.wrap);
    }
    throw blank_line();
  }
  const WrappedPayload payload(lines, ends, context);
  std::u32string typed(payload.breaks.front().before);
  for (const Break& b : payload.breaks) {
    if (!context.wrap && may_hide_blank_line(b, HUGE_VAL)) {
      throw blank_line();
    }
    const Wrap reading = request.breaks.emplace_back(decide(payload, b)).reading;
    constexpr double two_lines = 2.2;
    if (reading == Wrap::Newline && may_hide_blank_line(b, two_lines)) {
      throw blank_line();
    }
    if (!context.wrap) {
      typed += b.drawn_space.empty() || (reading == Wrap::Newline && !b.end.inside_actual_text)
                   ? separator(reading)
                   : b.drawn_space;
      typed += b.after;
      continue;
    }
    // An indent after a typed line break is kept.
    const std::u32string& next = lines[b.index + 1];
    typed += separator(reading);
    typed.append(reading == Wrap::Newline ? next.data() : b.after.data(),
                 b.after.data() + b.after.size());
    if (payload.may_be_hyphenated(b)) {
      request.warnings.push_back(fmt::format(
          "a hyphen that ends a line of the markup is taken as typed{}; if the application added "
          "it, turn hyphenation off",
          shown(payload, b, {{""}})));
    }
  }
  return typed;
}

std::vector<LineBreak> line_breaks_in_value(std::span<const std::u32string> lines,
                                            std::u32string_view value) {
  std::vector<LineBreak> breaks;
  for (const Wrap reading : readings_in(value, lines)) {
    breaks.push_back({std::string(field_value_rule), reading});
  }
  return breaks;
}

}  // namespace qrlabel
