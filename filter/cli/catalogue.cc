#include "cli/catalogue.h"

#include <algorithm>
#include <array>

#include "common/strings.h"
#include "cups/model_reader.h"
#include "cups/ppd_file.h"

namespace qrlabel::cli {
namespace {

using Words = std::vector<std::string>;

Words words_of(std::string_view text) { return split(lower_case(text), " -_(),"); }

/// An IEEE 1284 device ID, such as "MFG:DYMO;MDL:LabelWriter 450;". Keys have short and long forms.
struct DeviceId {
  explicit DeviceId(std::string_view text) {
    for (const std::string& field : split(lower_case(text), ";")) {
      const std::size_t colon = field.find(':');
      const Words key = words_of(field.substr(0, colon));
      const Words value = words_of(colon == std::string::npos ? "" : field.substr(colon + 1));
      if (key == Words{"mfg"} || key == Words{"manufacturer"}) {
        manufacturer = value;
      } else if (key == Words{"mdl"} || key == Words{"model"}) {
        model = value;
      } else if (key == Words{"cmd"} || key == Words{"command", "set"}) {
        commands = value;
      }
    }
  }

  Words manufacturer;
  Words model;
  Words commands;
};

bool has(const Words& words, std::string_view word) {
  return std::ranges::find(words, word) != words.end();
}

/// The languages that the device ID names, the preferred one first.
Words languages_of(const DeviceId& id) {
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
    if (std::ranges::any_of(id.commands, starts) || has(id.model, command_set.first)) {
      languages.emplace_back(command_set.second);
    }
  }
  return languages;
}

/// "zd621" from "ZTC ZD621-300dpi ZPL", and from "Zebra ZD621 300 dpi".
std::string model_number(const Words& words, const std::string& manufacturer) {
  std::string name;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool resolution =
        words[i].ends_with("dpi") || (i + 1 < words.size() && words[i + 1] == "dpi");
    const bool filler = has({manufacturer, "technologies", "ztc", "zpl", "epl"}, words[i]);
    name += resolution || filler ? "" : words[i];
  }
  return name;
}

}  // namespace

std::vector<CatalogueEntry> read_catalogue(const std::filesystem::path& folder) {
  std::vector<CatalogueEntry> models;
  for (const std::string& name : model_names(folder)) {
    const Ppd ppd = read_ppd(folder / (name + ".ppd"));
    const std::string resolution = ppd.attribute("DefaultResolution");
    models.push_back({name, name.substr(0, name.find('-')),
                      ppd.nickname.substr(0, ppd.nickname.find(',')),
                      ppd.attribute(language_attribute), resolution.substr(0, resolution.find('d')),
                      ppd.attribute("1284DeviceID")});
  }
  return models;
}

std::optional<CatalogueEntry> match_model(const Device& device,
                                          const std::vector<CatalogueEntry>& catalogue) {
  DeviceId id(device.id);
  if (id.model.empty()) {
    id.model = words_of(device.description);
  }
  const Words languages = languages_of(id);
  const std::string dpi = has(id.model, "600dpi") ? "600" : has(id.model, "300dpi") ? "300" : "";
  const auto is_possible = [&](const CatalogueEntry& model) {
    return (languages.empty() || has(languages, model.language)) &&
           (dpi.empty() || dpi == model.dpi);
  };
  const auto has_its_id = [&](const CatalogueEntry& model) {
    const DeviceId known(model.device_id);
    return !known.model.empty() && known.model == id.model && known.manufacturer == id.manufacturer;
  };
  const auto has_its_name = [&](const CatalogueEntry& model) {
    return (has(id.manufacturer, model.manufacturer) || has(id.model, model.manufacturer)) &&
           model.manufacturer != "generic" && is_possible(model) &&
           model_number(id.model, model.manufacturer) ==
               model_number(words_of(model.description), model.manufacturer);
  };
  // A device ID gives no paper width, but a 58 mm receipt printer often has 58 in its name.
  const auto has_its_language = [&](const CatalogueEntry& model) {
    const bool narrow = model_number(id.model, "").find("58") != std::string::npos;
    return model.manufacturer == "generic" && !languages.empty() &&
           model.language == languages[0] && is_possible(model) &&
           (model.language != "escpos" || narrow == model.name.ends_with("58mm"));
  };
  auto found = std::ranges::find_if(catalogue, has_its_id);
  found = found != catalogue.end() ? found : std::ranges::find_if(catalogue, has_its_name);
  found = found != catalogue.end() ? found : std::ranges::find_if(catalogue, has_its_language);
  return found != catalogue.end() ? std::optional(*found) : std::nullopt;
}

}  // namespace qrlabel::cli
