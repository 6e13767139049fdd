#include "cli/command.h"

#include <iostream>

#include "common/strings.h"

namespace qrlabel::cli {

std::string text_of(const po::variables_map& arguments, const std::string& name,
                    const std::string& fallback) {
  return arguments.count(name) != 0 ? arguments[name].as<std::string>() : fallback;
}

void complain(std::string_view message) { std::cerr << "qrlabel: " << printable(message) << '\n'; }

}  // namespace qrlabel::cli
