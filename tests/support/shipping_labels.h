// Labels in the style of carriers', with invented details.
#pragma once

#include <string>
#include <vector>

namespace qrlabel::test {

/// What the three codes of a parcel's label hold, sorted: two Code 128 and a QR code.
std::vector<std::string> texts_of_parcel(int parcel);

/// 4x6 in, upwards from the origin. Its modules are no whole number of dots.
std::string shipping_label(int parcel, bool framed = true);

/// Lines of small print, downwards from this place.
std::string instructions(double x, double y);

}  // namespace qrlabel::test
