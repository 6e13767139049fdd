#include "symbol_builder.h"

#include "bit_stream.h"
#include "interleaving.h"
#include "masking.h"
#include "placement.h"
#include "version.h"

namespace qrlabel {
namespace {

Level final_level(const qr::Plan& plan, const Options& options) {
  Level level = options.level;
  for (const Level higher : {Level::M, Level::Q, Level::H}) {
    if (options.raise_level && higher > level && plan.bits <= qr::data_bits(plan.version, higher)) {
      level = higher;
    }
  }
  return level;
}

}  // namespace

void qr::check(const Options& options) {
  if (options.min_version < 1 || options.min_version > qr::max_version) {
    throw EncodeError("the version must be from 1 to 40");
  }
  if (options.mask && (*options.mask < 0 || *options.mask >= qr::mask_count)) {
    throw EncodeError("the mask must be from 0 to 7");
  }
  if (options.level < Level::L || options.level > Level::H) {
    throw EncodeError("the level must be L, M, Q or H");
  }
}

Symbol SymbolBuilder::build(const qr::Plan& plan, const Options& options) {
  const int version = plan.version;
  const Level level = final_level(plan, options);
  const auto data = qr::write_data_codewords(*plan.message, plan.runs, qr::indicators_of(version),
                                             qr::data_bits(version, level));
  const auto codewords = qr::interleave_with_error_correction(data, version, level);
  qr::Matrix matrix = qr::place_codewords(codewords, version);
  const int mask = options.mask ? *options.mask : qr::best_mask(matrix, version, level);
  qr::complete_symbol(matrix, version, level, mask);

  Symbol symbol;
  symbol.version_ = version;
  symbol.level_ = level;
  symbol.mask_ = mask;
  symbol.words_ = std::move(matrix).release();
  return symbol;
}

}  // namespace qrlabel
