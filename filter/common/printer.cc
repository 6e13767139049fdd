#include "common/printer.h"

#include "common/error.h"

namespace qrlabel {

std::string_view Printer::property(std::string_view name) const {
  const auto found = properties.find(name);
  return found == properties.end() ? std::string_view{} : found->second;
}

std::optional<int> Printer::number(std::string_view name) const {
  return parse_integer(property(name), -1000, 65535);
}

int Printer::required(std::string_view name) const {
  const int value = number(name).value_or(-1);
  if (value < 0) {
    throw JobError("the PPD lacks the fact {}; add the printer again", name);
  }
  return value;
}

}  // namespace qrlabel
