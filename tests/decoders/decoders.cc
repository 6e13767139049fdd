#include "decoders/decoders.h"

#include <map>

namespace qrlabel::test {

Labels decode(std::string_view language, std::string_view stream) {
  const std::map<std::string_view, Labels (*)(std::string_view)> decoders{
      {"brother-pt", decode_brother},  {"brother-ql", decode_brother},
      {"cpcl", decode_cpcl},           {"dymo450", decode_dymo450},
      {"dymo550", decode_dymo550},     {"epl2", decode_epl2},
      {"escpos", decode_escpos},       {"pwg", decode_raster},
      {"tspl", decode_tspl},           {"zpl", decode_zpl},
      {"dymo-tape", decode_dymo_tape}, {"niimbot", decode_niimbot},
      {"phomemo", decode_phomemo},     {"star-raster", decode_star_raster},
      {"starprnt", decode_starprnt},
  };
  return decoders.at(language)(stream);
}

}  // namespace qrlabel::test
