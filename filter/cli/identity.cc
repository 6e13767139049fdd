#include "cli/identity.h"

#include <algorithm>
#include <array>

#include "common/strings.h"
#include "common/units.h"

namespace qrlabel::cli {
namespace {

Words languages_in(const Words& commands, const Words& model) {
  constexpr auto command_sets =
      std::to_array<std::pair<std::string_view, const char*>>({{"zpl", "zpl"},
                                                               {"tspl", "tspl"},
                                                               {"xpp", "tspl"},
                                                               {"epl", "epl2"},
                                                               {"cpcl", "cpcl"},
                                                               {"esc/pos", "escpos"},
                                                               {"escpos", "escpos"}});
  Words languages;
  for (const auto& command_set : command_sets) {
    const auto starts = [&](const std::string& word) {
      return word.starts_with(command_set.first);
    };
    if (std::ranges::any_of(commands, starts) || has(model, command_set.first)) {
      languages.emplace_back(command_set.second);
    }
  }
  return languages;
}

/// Of "300dpi" or "300 dpi", or else 0.
int dpi_in(const Words& name) {
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (name[i].ends_with("dpi")) {
      const std::string& number = name[i] == "dpi" && i > 0 ? name[i - 1] : name[i];
      return nominal_dpi(parse_integer(number.substr(0, number.find('d')), 50, 2400).value_or(0));
    }
  }
  return 0;
}

}  // namespace

Words words_of(std::string_view text) { return split(lower_case(text), " -_(),"); }

bool has(const Words& words, std::string_view word) {
  return std::ranges::find(words, word) != words.end();
}

Identity identity_of(const Device& device) {
  Identity identity;
  Words commands;
  for (const std::string& field : split(device.id, ";")) {
    const std::size_t colon = field.find(':');
    const Words key = words_of(field.substr(0, colon));
    const Words value = words_of(colon == std::string::npos ? "" : field.substr(colon + 1));
    if (key == Words{"mfg"} || key == Words{"manufacturer"}) {
      identity.manufacturer = value;
    } else if (key == Words{"mdl"} || key == Words{"model"}) {
      identity.model = value;
    } else if (key == Words{"cmd"} || key == Words{"command", "set"}) {
      commands = value;
    }
  }
  if (identity.model.empty()) {
    identity.model = words_of(device.description);
  }
  identity.languages = languages_in(commands, identity.model);
  identity.dpi = dpi_in(identity.model);
  return identity;
}

int nominal_dpi(int dpi) {
  for (const int usual : {203, 300, 600}) {
    if (std::abs(dpi - usual) <= usual / 50) {
      return usual;
    }
  }
  return dpi;
}

std::string model_number(const Words& name, const std::string& manufacturer) {
  std::string number;
  // Star ends its names with the interface, as in "TSP143 (STR_T-001)".
  for (std::size_t i = 0; i < name.size() && name[i] != "str"; ++i) {
    const bool resolution =
        name[i].ends_with("dpi") || (i + 1 < name.size() && name[i + 1] == "dpi");
    const bool filler = has({manufacturer, "technologies", "ztc", "zpl", "epl"}, name[i]);
    number += resolution || filler ? "" : name[i];
  }
  return number;
}

// Epson's TM-U series prints with needles. The TH230 is Wincor's.
bool lacks_raster(const Identity& printer) {
  return model_number(printer.model, "epson").starts_with("tmu") || has(printer.model, "th230");
}

}  // namespace qrlabel::cli
