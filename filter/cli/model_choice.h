#pragma once

#include <string>
#include <vector>

#include "cli/catalogue.h"

namespace qrlabel::cli {

struct ModelChoice {
  std::string model;    ///< Empty if the printer is not known.
  std::string warning;  ///< What of the model is a guess, if anything is.
};

/// The model for the one printer that is being added. Where its device ID would leave a guess, this
/// asks the printer. Throws JobError for a printer that is known to suit no model.
ModelChoice choose_model(const Device& device, const std::vector<CatalogueEntry>& catalogue);

/// Throws JobError if the printer cannot print our dots.
void require_raster(const Device& device, const Identity& printer);

}  // namespace qrlabel::cli
