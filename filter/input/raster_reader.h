// PWG, Apple and CUPS raster, as grey rows.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "common/file.h"
#include "common/units.h"

namespace qrlabel {

class RasterReader {
 public:
  struct Header {
    unsigned width;
    unsigned height;
    Resolution resolution;
  };

  /// The file must outlive the reader. Every function throws JobError.
  explicit RasterReader(const File& file);
  ~RasterReader();

  /// Read all rows of a page before the next.
  std::optional<Header> next_page();
  void read_grey_row(std::span<std::uint8_t> greys);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace qrlabel
