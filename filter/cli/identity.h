// What a printer says of itself.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cups/server.h"

namespace qrlabel::cli {

/// In lower case, without spaces and punctuation.
using Words = std::vector<std::string>;

Words words_of(std::string_view text);
bool has(const Words& words, std::string_view word);

struct Identity {
  Words manufacturer;
  Words model;
  Words languages;  ///< By our names for them, the preferred one first.
  int dpi = 0;      ///< 0 if it does not say.
};

/// From its IEEE 1284 device ID, such as "MFG:DYMO;MDL:LabelWriter 450;", or else its description.
Identity identity_of(const Device& device);

/// The models' figure for a head that its maker may round otherwise: 203 for 200, 300 for 305.
int nominal_dpi(int dpi);

/// "zd621" from "ZTC ZD621-300dpi ZPL", and from "Zebra ZD621 300 dpi".
std::string model_number(const Words& name, const std::string& manufacturer);

/// Whether it speaks ESC/POS without the raster command, and would print the dots as text.
bool lacks_raster(const Identity& printer);

}  // namespace qrlabel::cli
