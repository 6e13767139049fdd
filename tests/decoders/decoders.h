// Printer streams back to labels. They share no code with the printer languages, and throw
// std::runtime_error for whatever a printer would not understand.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/image.h"

namespace qrlabel::test {

/// One for each label that comes out, copies included.
using Labels = std::vector<Bitmap>;

Labels decode(std::string_view language, std::string_view stream);

Labels decode_brother(std::string_view stream);
/// Those of its dots that are red.
Labels decode_brother_red(std::string_view stream);
Labels decode_cpcl(std::string_view stream);
Labels decode_dymo450(std::string_view stream);
Labels decode_dymo550(std::string_view stream);
Labels decode_dymo_tape(std::string_view stream);
Labels decode_epl2(std::string_view stream);
Labels decode_escpos(std::string_view stream);
Labels decode_niimbot(std::string_view stream);
Labels decode_phomemo(std::string_view stream);
Labels decode_raster(std::string_view stream);
Labels decode_star_raster(std::string_view stream);
Labels decode_starprnt(std::string_view stream);
Labels decode_tspl(std::string_view stream);
Labels decode_zpl(std::string_view stream);

}  // namespace qrlabel::test
