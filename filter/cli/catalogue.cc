#include "cli/catalogue.h"

#include <algorithm>

#include "cups/model_reader.h"
#include "cups/ppd_file.h"

namespace qrlabel::cli {

std::vector<CatalogueEntry> read_catalogue(const std::filesystem::path& folder) {
  std::vector<CatalogueEntry> models;
  for (const std::string& name : model_names(folder)) {
    const std::filesystem::path path = folder / (name + ".ppd");
    const Ppd ppd = read_ppd(path);
    std::vector<std::string> ignored;
    models.push_back({name, name.substr(0, name.find('-')),
                      ppd.nickname.substr(0, ppd.nickname.find(',')),
                      ppd.attribute(language_attribute), ppd.default_resolution().x,
                      ppd.attribute("1284DeviceID"), path, read_model(ppd, ignored)});
  }
  return models;
}

std::optional<Match> match_model(const Identity& printer,
                                 const std::vector<CatalogueEntry>& catalogue) {
  if (lacks_raster(printer)) {
    return std::nullopt;
  }
  const Words& languages = printer.languages;
  const auto has_its_dpi = [&](const CatalogueEntry& model) {
    return printer.dpi == 0 || printer.dpi == model.dpi;
  };
  const auto has_its_id = [&](const CatalogueEntry& model) {
    const Identity known = identity_of({"", model.device_id, ""});
    return !known.model.empty() && known.model == printer.model &&
           known.manufacturer == printer.manufacturer && has_its_dpi(model);
  };
  const auto has_its_name = [&](const CatalogueEntry& model) {
    const std::string& maker = model.manufacturer;
    const bool is_like_escpos = model.language == "phomemo" && has(languages, "escpos");
    return (has(printer.manufacturer, maker) || has(printer.model, maker)) && !model.is_generic() &&
           (languages.empty() || has(languages, model.language) || is_like_escpos) &&
           has_its_dpi(model) &&
           model_number(printer.model, maker) == model_number(words_of(model.description), maker);
  };
  // A device ID gives no paper width, but a 58 mm receipt printer often has 58 in its name.
  const auto has_its_language = [&](const CatalogueEntry& model) {
    const bool narrow = model_number(printer.model, "").find("58") != std::string::npos;
    return model.is_generic() && !languages.empty() && model.language == languages[0] &&
           has_its_dpi(model) &&
           (model.language != "escpos" || narrow == model.name.ends_with("58mm"));
  };
  auto found = std::ranges::find_if(catalogue, has_its_id);
  found = found != catalogue.end() ? found : std::ranges::find_if(catalogue, has_its_name);
  found = found != catalogue.end() ? found : std::ranges::find_if(catalogue, has_its_language);
  if (found == catalogue.end()) {
    return std::nullopt;
  }
  // A model has its resolution in its name if the printer is made with several.
  const bool may_have_another_dpi = found->is_generic() || found->description.ends_with(" dpi");
  return Match{*found, printer.dpi == 0 && may_have_another_dpi, found->is_generic()};
}

}  // namespace qrlabel::cli
