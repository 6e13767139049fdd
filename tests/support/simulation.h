// A thermal head and a camera scanner, roughly. No figure in it was measured on a real one.
#pragma once

#include "common/image.h"
#include "support/random.h"

namespace qrlabel::test {

struct Conditions {
  const char* name;
  double growth;  ///< How far a burnt dot spreads on each side, in dots.
  double blur;    ///< The sigma of the lens, in millimetres.
  double noise;   ///< The sigma of the sensor, in grey levels of 255.
  bool dead_element;
};

/// The inked part of a label at 203 dpi, seen at 10 pixels to a millimetre and turned by up to 8
/// degrees.
GreyImage photograph(const Bitmap& label, const Conditions& conditions, Random& random);

}  // namespace qrlabel::test
