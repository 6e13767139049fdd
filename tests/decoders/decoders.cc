#include "decoders/decoders.h"

#include <map>

namespace qrlabel::test {

Labels decode(std::string_view language, std::string_view stream) {
  const std::map<std::string_view, Labels (*)(std::string_view)> decoders{
      {"zpl", decode_zpl},
  };
  return decoders.at(language)(stream);
}

}  // namespace qrlabel::test
