// What we read of picture files ourselves. MuPDF decodes their pixels, but it ignores a turn,
// rounds 203 dpi down to 202, and makes up what is missing from a file that is cut short.
// Every function throws JobError for such a file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "common/units.h"

namespace qrlabel {

enum class PictureFormat { Png, Jpeg, Gif, Bmp, Tiff, Pnm };

/// From the first few thousand bytes of a job.
std::optional<PictureFormat> picture_format(std::string_view start);

struct PictureHeader {
  std::int64_t width = 0;
  std::int64_t height = 0;
  std::optional<Resolution> resolution = std::nullopt;
  std::optional<unsigned> orientation = std::nullopt;  ///< As EXIF numbers them, from 1 to 8.
};

/// Nothing if it is absurd, or 0 for none.
std::optional<Resolution> stated_resolution(double x_dpi, double y_dpi);

PictureHeader png_header(std::string_view file);
PictureHeader bmp_header(std::string_view file);

/// Some programs declare an alpha channel and leave it 0, which viewers take for opaque. Some
/// declare colour masks beside a palette, which MuPDF refuses.
void clear_unused_masks_of_bmp(std::string& file);

/// A GIF of only the first frame. MuPDF would paint all of them over each other.
std::string first_frame_of_gif(std::string_view file);

void require_whole_jpeg(std::string_view file);

}  // namespace qrlabel
