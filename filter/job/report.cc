#include "job/report.h"

#include <boost/algorithm/hex.hpp>
#include <nlohmann/json.hpp>

#include "common/error.h"
#include "common/strings.h"
#include "markup/wrap.h"

namespace qrlabel {
namespace {

using Json = nlohmann::ordered_json;

void append(std::string& list, const Json& entry) {
  list += (list.empty() ? "\n" : ",\n") + entry.dump(-1, ' ', true);
}

Json entry_for(const Label& label, const StampedSymbol& symbol, Resolution resolution) {
  const auto millimetres = [&](Dots length) {
    return std::round(100 * to_millimetres(length, resolution.x).value) / 100;
  };
  const Encoding& encoding = symbol.encoding;
  const std::string& bytes = encoding.payload.bytes;
  const std::string text = to_utf8(from_utf8(bytes));
  Json entry{{"label", label.number},
             {"type", facts_of(encoding.type).tag},
             {"payload", text},
             {"version", encoding.version > 0 ? Json(encoding.version) : Json()},
             {"ec", encoding.level.empty() ? Json() : Json(encoding.level)},
             {"module_dots", symbol.module.value},
             {"size_mm", millimetres(symbol.width)},
             {"height_mm", millimetres(symbol.height)},
             {"breaks", Json::array()}};
  for (const auto& [rule, reading] : symbol.breaks) {
    entry["breaks"].push_back({{"rule", rule}, {"reading", name_of(reading)}});
  }
  if (label.row != 0) {
    entry["row"] = label.row;
  }
  if (encoding.parts > 0) {
    entry["part"] = encoding.part;
    entry["parts"] = encoding.parts;
  }
  if (!encoding.payload.is_text) {
    entry["payload_hex"] = boost::algorithm::hex(bytes);
  }
  return entry;
}

Json entry_for(const Label& label, const FoundCode& code) {
  using enum FoundCode::Outcome;
  const bool kept = code.outcome == Kept;
  Json entry{{"label", label.number},
             {"format", code.format},
             {"payload", to_utf8(from_utf8(code.payload.bytes))},
             {"action", kept                    ? "kept"
                        : code.outcome == Exact ? "exact"
                                                : "redrawn"},
             {"own_module_dots", std::round(100 * code.own_module) / 100},
             {"module_dots", kept ? Json() : Json(code.module.value)},
             {"reason", kept ? Json(code.reason) : Json()},
             {"readable", code.readable}};
  if (!code.payload.is_text) {
    entry["payload_hex"] = boost::algorithm::hex(code.payload.bytes);
  }
  return entry;
}

Json entry_for(int label, int row, const std::string& message) {
  Json entry{{"label", label == 0 ? Json() : Json(label)}, {"message", message}};
  if (row != 0) {
    entry["row"] = row;
  }
  return entry;
}

}  // namespace

void JsonReport::add(const Label& label) {
  for (const StampedSymbol& symbol : label.symbols) {
    append(symbols_, entry_for(label, symbol, resolution_));
  }
  for (const FoundCode& code : label.codes) {
    append(codes_, entry_for(label, code));
  }
  for (const std::string& message : label.warnings) {
    append(warnings_, entry_for(label.number, label.row, sentence(label.number, message)));
  }
  for (const std::string& message : label.errors) {
    append(errors_, entry_for(label.number, label.row, sentence(label.number, message)));
  }
}

void JsonReport::add_error(int label, const std::string& message) {
  append(errors_, entry_for(label, 0, message));
}

void JsonReport::add_warning(int label, const std::string& message) {
  append(warnings_, entry_for(label, 0, message));
}

std::string JsonReport::text() const {
  return "{\"symbols\": [" + symbols_ + "],\n\"codes\": [" + codes_ + "],\n\"errors\": [" +
         errors_ + "],\n\"warnings\": [" + warnings_ + "]}\n";
}

}  // namespace qrlabel
