// What a printer says about itself.
#pragma once

#include <string_view>

namespace qrlabel {

struct Faults {
  bool paper_out = false;
  bool head_open = false;
  bool ribbon_out = false;
  bool wrong_media = false;
  bool jam = false;
  bool busy = false;  ///< With the job of another computer.
  bool other = false;
  std::string_view media_advice = {};  ///< A literal, for a roll that needs an option.

  [[nodiscard]] bool any() const {
    return paper_out || head_open || ribbon_out || wrong_media || jam || busy || other;
  }
  bool operator==(const Faults&) const = default;
};

/// In whole millimetres, as a Brother tells it.
struct ReportedRoll {
  int width = 0;   ///< 0 if it tells none.
  int length = 0;  ///< 0 if it is continuous.
  bool has_length = false;
  bool has_colours = false;  ///< Whether it tells the next.
  bool black_and_red = false;
};

struct Status {
  enum class Kind {
    Answer,        ///< To a request.
    SecondAnswer,  ///< To the second half of a request that asks in two ways.
    Printed,       ///< Unasked: a label has come out.
    Notice,        ///< Unasked: an error, or any other change.
  };

  Kind kind = Kind::Answer;
  Faults faults = {};
  bool idle = true;         ///< It has no job open.
  bool locked_out = false;  ///< It takes data only from a computer that holds its lock.
  bool cancelled = false;   ///< Somebody has cancelled the job at the printer.
  ReportedRoll roll = {};
  int answer = 0;  ///< In a dialogue, its kind
  int value = 0;   ///< and its first number.
};

}  // namespace qrlabel
