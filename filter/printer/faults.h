#pragma once

namespace qrlabel {

/// What a printer says is wrong with it.
struct Faults {
  bool paper_out = false;
  bool head_open = false;
  bool ribbon_out = false;
  bool wrong_media = false;  ///< The printer has thrown the job away.
  bool jam = false;

  bool operator==(const Faults&) const = default;
};

}  // namespace qrlabel
