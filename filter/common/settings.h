// All that decides how a job prints, as plain values.
#pragma once

#include <qrlabel/encoder.h>

#include <optional>
#include <string>
#include <vector>

#include "common/printer.h"

namespace qrlabel {

/// What a line break inside markup stands for.
enum class Wrap { Join, Space, Newline };

enum class Align { Left, Center, Right };

struct MarkupSettings {
  bool enabled = true;
  std::optional<Level> level;  ///< Without one: M, raised while the version stays the same.
  std::optional<Millimetres> size = Millimetres{25};  ///< Without one: fill the free space.
  std::optional<Wrap> wrap = std::nullopt;            ///< For markup that gives no wrap=.
  Size label = {288, 144};      ///< Printable, in points. Captions take their size from it.
  bool size_is_default = true;  ///< Nobody chose it, so a label that is to be filled ignores it.
  bool is_template = false;     ///< Only then does "{{...}}" mean anything.
};

enum class OnError { Stop, Mark };
enum class Halftone { Auto, Threshold, Dither };
enum class Crop { Auto, Off, On };
enum class Scaling { Auto, Fit, Fill, None };
enum class PageSet { All, Odd, Even };

enum class TextStyle { Auto, Plain, Markdown };  ///< Auto is Plain until a name says otherwise.
enum class CodePosition { Auto, Left, Right, Above, Below };

struct PageBorder {
  int lines = 0;
  bool thick = false;
};

struct PageRange {
  int first;
  int last;
};

struct Settings {
  Printer printer;
  Media media;
  MarkupSettings markup;
  OnError on_error = OnError::Stop;
  Halftone halftone = Halftone::Threshold;
  Crop crop = Crop::Off;
  bool redraw_codes = true;
  bool skip_blank = false;
  std::optional<Points> text_size;  ///< The largest type of a text job.
  std::string text_encoding;        ///< Detected if empty.
  std::string text_font;            ///< A family; our own choice if empty.
  TextStyle text_style = TextStyle::Auto;
  Align text_align = Align::Left;
  bool text_fills = false;
  bool text_may_overflow = true;
  CodePosition code_position = CodePosition::Auto;

  Scaling scaling = Scaling::Auto;
  double zoom = 1;  ///< Applied after `scaling`.
  bool mirror = false;
  PageBorder page_border;
  std::optional<int> quarter_turns;  ///< Clockwise; without a value, whichever suits the label.
  int number_up = 1;
  std::string number_up_layout = "lrtb";

  int across = 1;  ///< Labels side by side on the roll. `media` is one of them.
  Millimetres across_gap{2};

  std::vector<PageRange> page_ranges;  ///< All if empty.
  PageSet page_set = PageSet::All;
  bool reverse_order = false;
  int copies = 1;
  bool collate = false;

  /// What is amiss in the PPD but does not stop the job, each as "cause; remedy".
  std::vector<std::string> warnings;
};

}  // namespace qrlabel
