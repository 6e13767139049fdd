// All that decides how a job prints, as plain values.
#pragma once

#include <qrlabel/encoder.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/geometry.h"
#include "common/limits.h"

namespace qrlabel {

struct Media {
  Size size{288, 432};
  PageRect printable{0, 0, 288, 432};
  bool continuous = false;  ///< The length of a label then follows its page.
  Dots min_length{1};
  Dots max_length{limits::label_side_dots};
};

struct Printer {
  std::string language = "zpl";
  Resolution resolution;
  Dots head_width{832};
  /// The facts that the PPD states about the model, and the options that were chosen.
  std::map<std::string, std::string, std::less<>> properties;

  /// Empty if the model lacks it, or if the printer is to keep its own setting.
  [[nodiscard]] std::string_view property(std::string_view name) const {
    const auto found = properties.find(name);
    return found == properties.end() ? std::string_view{} : found->second;
  }
};

struct MarkupSettings {
  bool enabled = true;
  std::optional<Level> level;  ///< Without one: M, raised while the version stays the same.
  std::optional<Millimetres> size = Millimetres{25};  ///< Without one: fill the free space.
};

enum class OnError { Stop, Mark };
enum class Halftone { Threshold, Dither };
enum class Scaling { Auto, Fit, Fill, None };
enum class PageSet { All, Odd, Even };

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
  bool crop_to_content = false;
  std::string text_encoding;  ///< Detected if empty.

  Scaling scaling = Scaling::Auto;
  std::optional<int> quarter_turns;  ///< Clockwise; without a value, whichever suits the label.
  int number_up = 1;
  std::string number_up_layout = "lrtb";

  std::vector<PageRange> page_ranges;  ///< All if empty.
  PageSet page_set = PageSet::All;
  bool reverse_order = false;
  int copies = 1;
  bool collate = false;
};

}  // namespace qrlabel
