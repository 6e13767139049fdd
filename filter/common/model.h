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

struct Model {
  std::string language;  ///< A name from the table in printer/language.cc.
  Dots head_width;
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

  // EPL2
  bool direct_only = false;

  // ESC/POS
  int band_rows = 0;
  bool real_time_commands = false;
};

}  // namespace qrlabel
