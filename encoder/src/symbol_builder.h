// From segments and a version to modules: the later steps of clause 7.1, in order.
#pragma once

#include <qrlabel/encoder.h>

#include <vector>

#include "message.h"

namespace qrlabel {
namespace qr {

struct Plan {
  const Message* message;
  std::vector<Run> runs;
  int version;
  int bits;  ///< That the version must hold at a raised level.
};

/// Throws EncodeError.
void check(const Options& options);

}  // namespace qr

class SymbolBuilder {
 public:
  static Symbol build(const qr::Plan& plan, const Options& options);
};

}  // namespace qrlabel
