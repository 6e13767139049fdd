#include "cli/model_choice.h"

#include "cli/inquiry.h"
#include "common/error.h"
#include "common/strings.h"

namespace qrlabel::cli {
namespace {

constexpr std::string_view use_its_own_driver =
    "add a queue with its maker's driver, and give that to add-printer --from-queue";

std::string warning_of(const Match& match) {
  const CatalogueEntry& model = match.model;
  if (!match.is_guess()) {
    return {};
  }
  const std::string dpi = fmt::format("resolution of {} dpi", model.dpi);
  const std::string width = fmt::format("print width of {:.0f} mm", model.print_width().value);
  const std::string guess = !match.dpi_is_guess     ? width + " is a guess"
                            : !match.width_is_guess ? dpi + " is a guess"
                                                    : dpi + " and " + width + " are guesses";
  return fmt::format(
      "the printer {}, so it gets {}, whose {}; print a test label, and if its ruler is off or its "
      "frame is cut, add the printer again with --replace and the right --media, or a --model from "
      "'qrlabel models {}'",
      model.is_generic() ? "has no model of its own" : "does not tell its resolution", model.name,
      guess, model.language);
}

/// The name in an answer counts only where it tells more than the name in the device ID, which may
/// be that of a network card.
void learn(const Answer& answer, const std::vector<CatalogueEntry>& catalogue, Identity& printer) {
  printer.dpi = answer.dpi != 0 ? answer.dpi : printer.dpi;
  Identity renamed = printer;
  renamed.model = answer.model;
  if (renamed.manufacturer.empty()) {
    renamed.manufacturer = printer.model;  // A description starts with the maker's name.
  }
  const std::optional<Match> match = match_model(renamed, catalogue);
  if (lacks_raster(renamed) || (match && !match->model.is_generic())) {
    printer = renamed;
  }
}

}  // namespace

void require_raster(const Device& device, const Identity& printer) {
  if (lacks_raster(printer)) {
    throw JobError("the printer {} lacks the raster command that qrlabel prints with; {}",
                   quote(device.description, 60), use_its_own_driver);
  }
}

ModelChoice choose_model(const Device& device, const std::vector<CatalogueEntry>& catalogue) {
  Identity printer = identity_of(device);
  std::optional<Match> match = match_model(printer, catalogue);
  if (match && match->is_guess()) {
    printer.languages = {match->model.language};
    learn(inquire(device.uri, printer), catalogue, printer);
    match = match_model(printer, catalogue);
  }
  require_raster(device, printer);
  if (!match && printer.dpi != 0 && !printer.languages.empty()) {
    throw JobError("the printer {} has {} dpi, and no model of the language {} has; {}",
                   quote(device.description, 60), printer.dpi, printer.languages[0],
                   use_its_own_driver);
  }
  return match ? ModelChoice{match->model.name, warning_of(*match)} : ModelChoice{};
}

}  // namespace qrlabel::cli
