// How much a masked symbol would hinder a scanner (clause 7.8.3.1, table 11).
#pragma once

#include "matrix.h"

namespace qrlabel::qr {

int penalty(const BothWays& symbol);

}  // namespace qrlabel::qr
