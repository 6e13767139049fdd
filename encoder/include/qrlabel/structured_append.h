// One payload over several QR codes, which a scanner joins (ISO/IEC 18004:2015, clause 8).
#pragma once

#include <qrlabel/encoder.h>

#include <string>
#include <string_view>
#include <vector>

namespace qrlabel {

struct AppendedSymbol {
  Symbol symbol;
  std::string payload;  ///< The piece that it holds.
};

/// From 2 to 16 symbols, in order, of one level and of the smallest version that will do for all.
/// Text is cut between characters. Throws EncodeError.
[[nodiscard]] std::vector<AppendedSymbol> encode_split(std::string_view payload, int parts,
                                                       const Options& options = {});

}  // namespace qrlabel
