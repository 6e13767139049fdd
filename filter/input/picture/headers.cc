#include "input/picture/headers.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "input/picture/bytes.h"
#include "input/picture/pnm.h"

namespace qrlabel {
namespace {

using namespace std::string_view_literals;

/// "BM" starts words too, so the size of the header must be one of those in use.
bool is_bmp(std::string_view start) {
  constexpr std::array<std::uint32_t, 8> header_sizes{12, 16, 40, 52, 56, 64, 108, 124};
  return start.starts_with("BM") && start.size() >= 18 &&
         std::ranges::count(header_sizes, PictureBytes(start, std::endian::little).number(14, 4)) >
             0;
}

/// An EXIF block has the form of a TIFF file, with a list of tags of 12 bytes each.
std::optional<unsigned> orientation_in(std::string_view exif) {
  constexpr std::uint32_t orientation_tag = 274;
  exif.remove_prefix(exif.starts_with("Exif\0\0"sv) ? 6 : 0);
  const PictureBytes bytes(exif, exif.starts_with("MM") ? std::endian::big : std::endian::little);
  try {
    const std::uint64_t list = bytes.number(4, 4);
    for (std::uint64_t i = 0; i < bytes.number(list, 2); ++i) {
      if (const std::uint64_t tag = list + 2 + 12 * i; bytes.number(tag, 2) == orientation_tag) {
        return bytes.number(tag + 8, 2);
      }
    }
    return std::nullopt;
  } catch (const JobError&) {
    return std::nullopt;  // The pixels may still be whole, and viewers show them.
  }
}

}  // namespace

std::optional<PictureFormat> picture_format(std::string_view start) {
  constexpr auto signatures = std::to_array<std::pair<std::string_view, PictureFormat>>(
      {{"\x89PNG", PictureFormat::Png},
       {"\xFF\xD8\xFF", PictureFormat::Jpeg},
       {"GIF87a", PictureFormat::Gif},
       {"GIF89a", PictureFormat::Gif},
       {"II*\0"sv, PictureFormat::Tiff},
       {"MM\0*"sv, PictureFormat::Tiff},
       {"II+\0"sv, PictureFormat::Tiff},
       {"MM\0+"sv, PictureFormat::Tiff}});
  for (const auto& [signature, format] : signatures) {
    if (start.starts_with(signature)) {
      return format;
    }
  }
  if (is_bmp(start)) {
    return PictureFormat::Bmp;
  }
  return is_pnm(start) ? std::optional(PictureFormat::Pnm) : std::nullopt;
}

std::optional<Resolution> stated_resolution(double x_dpi, double y_dpi) {
  if (!(std::min(x_dpi, y_dpi) >= 1 && std::max(x_dpi, y_dpi) <= 100'000)) {
    return std::nullopt;
  }
  return Resolution{static_cast<int>(std::lround(x_dpi)), static_cast<int>(std::lround(y_dpi))};
}

PictureHeader png_header(std::string_view file) {
  const PictureBytes bytes(file, std::endian::big);
  PictureHeader header{bytes.number(16, 4), bytes.number(20, 4)};
  // A chunk is its size, its name, its data and a checksum.
  for (std::uint64_t at = 8; at + 8 <= file.size(); at += std::uint64_t{bytes.number(at, 4)} + 12) {
    if (bytes.part(at + 4, 4) == "eXIf") {
      header.orientation = orientation_in(bytes.part(at + 8, bytes.number(at, 4)));
    }
  }
  return header;
}

PictureHeader bmp_header(std::string_view file) {
  const PictureBytes bytes(file, std::endian::little);
  const std::uint32_t header_size = bytes.number(14, 4);
  if (header_size < 40) {  // Of OS/2, which has no resolution.
    const std::size_t size = header_size == 12 ? 2 : 4;
    return {bytes.number(18, size), bytes.number(18 + size, size)};
  }
  const auto side = [&](std::uint64_t at) {  // A negative height means that the top row is first.
    return std::abs(std::int64_t{static_cast<std::int32_t>(bytes.number(at, 4))});
  };
  constexpr double metres_per_inch = 0.0254;
  const PictureHeader header{side(18), side(22),
                             stated_resolution(bytes.number(38, 4) * metres_per_inch,
                                               bytes.number(42, 4) * metres_per_inch)};
  const std::uint32_t compression = bytes.number(30, 4);
  const auto row_size =
      static_cast<std::uint64_t>((header.width * bytes.number(28, 2) + 31) / 32 * 4);
  const bool plain_rows = compression == 0 || compression == 3;
  bytes.require(bytes.number(10, 4), plain_rows
                                         ? row_size * static_cast<std::uint64_t>(header.height)
                                         : bytes.number(34, 4));
  return header;
}

void clear_unused_masks_of_bmp(std::string& file) {
  constexpr std::size_t red_mask = 54;
  constexpr std::size_t alpha_mask = 66;
  const PictureBytes bytes(file, std::endian::little);
  if (bytes.number(14, 4) >= 56 && bytes.number(28, 2) <= 8) {
    bytes.require(red_mask, 16);
    file.replace(red_mask, 16, 16, '\0');
    return;
  }
  if (bytes.number(14, 4) < 56 || bytes.number(28, 2) != 32 ||
      bytes.number(alpha_mask, 4) != 0xFF000000) {
    return;
  }
  for (std::uint64_t at = std::uint64_t{bytes.number(10, 4)} + 3; at < file.size(); at += 4) {
    if (bytes.number(at, 1) != 0) {
      return;
    }
  }
  file.replace(alpha_mask, 4, 4, '\0');
}

std::string first_frame_of_gif(std::string_view file) {
  const PictureBytes bytes(file, std::endian::little);
  const auto palette_size = [&](std::uint64_t flags_at) {
    const std::uint32_t flags = bytes.number(flags_at, 1);
    return (flags & 0x80U) != 0 ? 6U << (flags & 7U) : 0U;
  };
  // Data comes in blocks that each start with their size, and the last has none.
  const auto after_blocks = [&](std::uint64_t at) {
    while (const std::uint32_t size = bytes.number(at++, 1)) {
      at += size;
    }
    return at;
  };
  std::uint64_t at = 13 + palette_size(10);
  std::string gif(bytes.part(0, at));
  while (bytes.part(at, 1) == "!") {
    const std::uint64_t end = after_blocks(at + 2);
    const bool names_transparent_colour = bytes.number(at + 1, 1) == 0xF9;
    gif += names_transparent_colour ? bytes.part(at, end - at) : "";
    at = end;
  }
  if (bytes.part(at, 1) != ",") {
    throw picture_cut_short();
  }
  gif += bytes.part(at, after_blocks(at + 11 + palette_size(at + 9)) - at);
  return gif + ';';
}

// The data never holds FF D9, the end marker.
void require_whole_jpeg(std::string_view file) {
  if (file.find("\xFF\xD9", file.rfind("\xFF\xDA")) == std::string_view::npos &&
      file.find("ftyp") == std::string_view::npos) {  // Phones append a video.
    throw picture_cut_short();
  }
}

}  // namespace qrlabel
