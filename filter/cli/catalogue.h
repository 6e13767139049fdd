// The models, and which of them a printer is.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/model_files.h"
#include "cups/server.h"

namespace qrlabel::cli {

/// What `qrlabel models` lists for a model, and what a device is matched against.
struct CatalogueEntry {
  std::string name;
  std::string manufacturer;
  std::string description;  ///< With the manufacturer.
  std::string language;
  std::string dpi;
  std::string device_id;
};

/// Sorted by name.
std::vector<CatalogueEntry> read_catalogue(const std::filesystem::path& folder = model_folder());

/// By its device ID, or else by its name, or else a generic model of its language.
std::optional<CatalogueEntry> match_model(const Device& device,
                                          const std::vector<CatalogueEntry>& catalogue);

}  // namespace qrlabel::cli
