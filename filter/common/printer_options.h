// The printer options that a job has chosen. cups/printer_option_table.cc has their names and
// choices.
#pragma once

#include <optional>

#include "common/units.h"

namespace qrlabel {

enum class AfterPrint { Tear, Peel, Rewind, Cut, CutAtEnd, HalfCut, NoCut };
enum class Density { Light, Medium, Normal, Dark };
enum class MediaTracking { Gap, Mark, Continuous, Transparent };
enum class PrintMethod { Direct, Ribbon };
enum class Quality { Fine };
enum class Roll { Auto, Left, Right };
enum class SpeedMode { Normal, High };
enum class ZplCompression { Z64, RunLength };

/// Without a value nothing is sent, and the printer keeps its own setting. Plain numbers are on the
/// printer's own scale; some printers take fractions, such as a speed of 1.5.
struct PrinterOptions {
  std::optional<double> darkness;
  std::optional<Density> density;  ///< The darkness of a DYMO 450.
  std::optional<double> speed;
  std::optional<SpeedMode> speed_mode;  ///< The speed of a DYMO 550.
  std::optional<Quality> quality;
  std::optional<MediaTracking> media_tracking;
  Millimetres gap_length{3};
  std::optional<PrintMethod> print_method;
  std::optional<AfterPrint> after_print;
  int cut_every = 0;  ///< In rows of labels. With 0, after_print alone decides.
  std::optional<double> tear_offset;
  std::optional<Dots> label_top;
  std::optional<bool> rotate_180;
  std::optional<Roll> roll;

  Millimetres offset_right;
  Millimetres offset_down;
  ZplCompression compression = ZplCompression::Z64;
  std::optional<int> band_rows;  ///< Without a value, the model's.
  bool black_red_roll = false;
  bool ask_status = false;
};

}  // namespace qrlabel
