// What a PPD says about a printer model. cups/facts.cc has each field's name, range, default and
// meaning, and docs/models.md lists them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "common/units.h"

namespace qrlabel {

/// The facts of one label size or roll.
struct MediaFacts {
  bool continuous = false;
  std::vector<std::string> names;
  bool upright_only = false;
  int diameter = 0;  ///< In whole millimetres. 0 unless the label is round.

  // Brother
  bool black_and_red = false;
  int reported_width = 0;  ///< In whole millimetres, as is the length.
  int reported_length = 0;
  bool check_length = true;
  Dots offset;
  Dots feed_margin;
};

/// The cutter commands that a Brother knows.
struct CutterCommands {
  bool auto_cut = false;    ///< ESC i M
  bool cut_every = false;   ///< ESC i A
  bool cut_at_end = false;  ///< ESC i K
};

enum class NiimbotSequence { B1, B21, D110, V4 };
enum class PhomemoSeries { M110, M02, D30 };
enum class PtouchDialect { P700, Old, D450, D410, D460 };

struct Model {
  std::string language;  ///< A name from the table in printer/language.cc.
  Dots head_width;
  bool head_is_guess = false;
  std::vector<std::string> checked_with;
  Dots min_rows;
  Dots max_rows;
  /// The sizes that the PPD states facts about, by their names in the PPD.
  std::map<std::string, MediaFacts> stock;

  // Brother
  Dots head_offset;
  int invalidate_bytes = 0;
  CutterCommands cutter;
  bool pack_bits = false;
  bool raster_mode = false;
  bool marks_last_page = false;
  bool no_status_request = false;
  PtouchDialect ptouch_dialect = PtouchDialect::P700;

  // DYMO
  bool no_short_feed = false;
  Dots cutter_rows;

  // EPL2
  bool direct_only = false;

  // ESC/POS
  int band_rows = 0;
  bool real_time_commands = false;

  // NIIMBOT and Phomemo
  NiimbotSequence niimbot_sequence = NiimbotSequence::B1;
  PhomemoSeries phomemo_series = PhomemoSeries::M110;
};

}  // namespace qrlabel
