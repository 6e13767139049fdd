// The models, and which of them a printer is.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/identity.h"
#include "cli/model_files.h"
#include "common/model.h"

namespace qrlabel::cli {

/// What `qrlabel models` lists for a model, and what a device is matched against.
struct CatalogueEntry {
  std::string name;
  std::string manufacturer;
  std::string description;  ///< With the manufacturer.
  std::string language;
  int dpi = 0;
  std::string device_id;
  std::filesystem::path path;
  Model facts = {};

  [[nodiscard]] Millimetres print_width() const { return to_millimetres(facts.head_width, dpi); }
  [[nodiscard]] bool is_generic() const { return manufacturer == "generic"; }
};

/// Sorted by name.
std::vector<CatalogueEntry> read_catalogue(const std::filesystem::path& folder = model_folder());

struct Match {
  CatalogueEntry model;
  bool dpi_is_guess = false;
  bool width_is_guess = false;

  [[nodiscard]] bool is_guess() const { return dpi_is_guess || width_is_guess; }
};

/// By its device ID, or else by its name, or else a generic model of its language.
std::optional<Match> match_model(const Identity& printer,
                                 const std::vector<CatalogueEntry>& catalogue);

}  // namespace qrlabel::cli
