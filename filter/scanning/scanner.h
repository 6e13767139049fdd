// Reads the codes in a picture, through the program qrlabel-reader.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/child_process.h"
#include "common/file.h"
#include "common/image.h"
#include "scanning/protocol.h"
#include "scanning/symbology.h"

namespace qrlabel {

struct Reading {
  const Symbology* symbology = nullptr;  ///< Null only from Search::Anything.
  std::string identifier;
  std::string bytes;
  DotRect area;            ///< To within a few modules.
  bool backwards = false;  ///< It runs from right to left.

  [[nodiscard]] bool says_the_same(const Reading& other) const {
    return symbology == other.symbology && identifier == other.identifier && bytes == other.bytes;
  }
};

class Scanner {
 public:
  /// Starts the reader if it is not running. If that fails, or it dies, nothing is read.
  std::vector<Reading> read(const GreyImage& image, Search search);

  /// Why a picture could not be searched since this was last asked, as "cause; remedy".
  std::optional<std::string> take_failure();

 private:
  void start();
  std::optional<std::vector<Reading>> ask(const GreyImage& image, Search search);

  std::optional<ChildProcess> reader_;
  File socket_{-1};  ///< Closed first, which ends the reader.
  std::optional<std::string> failure_;
};

}  // namespace qrlabel
