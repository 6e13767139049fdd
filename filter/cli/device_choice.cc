#include "cli/device_choice.h"

#include <algorithm>
#include <iostream>

#include "cli/catalogue.h"
#include "cli/command.h"
#include "cli/model_choice.h"
#include "cli/model_files.h"
#include "cli/questions.h"
#include "common/error.h"
#include "common/strings.h"

namespace qrlabel::cli {
namespace {

struct Found {
  Device device;
  std::string model;  ///< Empty if none matches, as is its language.
  std::string language;

  [[nodiscard]] std::string line() const {
    return fmt::format("{} ({}) at {}", device.description,
                       model.empty() ? "no known model" : model, device.uri);
  }
};

/// The printers that CUPS finds, starting with those that match a model.
std::vector<Found> find_printers(const std::vector<CatalogueEntry>& catalogue) {
  if (may_ask()) {
    std::cerr << "Looking for printers...\n";
  }
  std::vector<Found> found;
  for (const Device& device : list_devices()) {
    const Match match = match_model(identity_of(device), catalogue).value_or(Match{});
    found.push_back({device, match.model.name, match.model.language});
  }
  std::ranges::stable_sort(found, {}, [](const Found& printer) { return printer.model.empty(); });
  return found;
}

/// Those of the model that the user named, or else of its language, or else every label printer.
std::vector<Found> likely_printers(const std::vector<Found>& found, const CatalogueEntry& named) {
  const auto label_printers = [&](const auto& is_wanted) {
    std::vector<Found> printers;
    std::ranges::copy_if(found, std::back_inserter(printers), [&](const Found& printer) {
      return !printer.model.empty() && is_wanted(printer);
    });
    return printers;
  };
  auto likely = label_printers([&](const Found& other) { return other.model == named.name; });
  if (likely.empty()) {
    likely = label_printers([&](const Found& other) { return other.language == named.language; });
  }
  return likely.empty() ? label_printers([](const Found& /*any*/) { return true; }) : likely;
}

Found choose_printer(const std::vector<Found>& found, const CatalogueEntry& named) {
  const std::vector<Found> likely = likely_printers(found, named);
  if (likely.size() == 1) {
    return likely[0];
  }
  std::vector<std::string> lines(found.size());
  std::ranges::transform(found, lines.begin(), &Found::line);
  if (may_ask() && !found.empty()) {
    return found[pick("Which printer?", lines)];
  }
  for (const std::string& line : lines) {
    std::cerr << "  " << printable(line) << '\n';
  }
  if (likely.empty()) {
    for (const Found& printer : found) {
      require_raster(printer.device, identity_of(printer.device));
    }
    throw JobError(
        "CUPS finds no label printer that qrlabel knows; connect it and switch it on, or give "
        "--uri (such as socket://ADDRESS) and --model");
  }
  throw UsageError("there are several label printers; choose one with --uri");
}

std::string ask_for_model(const std::string& uri) {
  if (!may_ask()) {
    throw UsageError(
        fmt::format("the model of the printer at {} is not known; choose one from 'qrlabel models' "
                    "with --model",
                    quote(uri, 200)));
  }
  for (;;) {
    std::string model = ask("Which model, as 'qrlabel models' names it?", "");
    try {
      ppd_of_model(model);
      return model;
    } catch (const UsageError& error) {
      complain(sentence(error));
    }
  }
}

}  // namespace

DeviceChoice complete(DeviceChoice given) {
  if (!given.model.empty()) {
    ppd_of_model(given.model);  // Refuses a mistyped name before the slow search.
  }
  if (!given.uri.empty() && !given.model.empty()) {
    return given;
  }
  const std::vector<CatalogueEntry> catalogue = read_catalogue();
  const std::vector<Found> found = find_printers(catalogue);
  Found printer;
  if (given.uri.empty()) {
    const auto named = std::ranges::find(catalogue, lower_case(given.model), &CatalogueEntry::name);
    printer = choose_printer(found, named != catalogue.end() ? *named : CatalogueEntry{});
  } else if (const auto known = std::ranges::find_if(
                 found, [&](const Found& other) { return other.device.uri == given.uri; });
             known != found.end()) {
    printer = *known;
  }
  ModelChoice choice{given.model, ""};
  if (given.model.empty()) {
    choice = choose_model(printer.device, catalogue);
    printer.model = choice.model;
  }
  if (given.uri.empty()) {
    std::cout << "Found " << printable(printer.line()) << '.' << std::endl;
    given.uri = printer.device.uri;
  }
  if (!choice.warning.empty()) {
    complain("Warning: " + sentence(0, choice.warning));
  }
  return {given.uri, choice.model.empty() ? ask_for_model(given.uri) : choice.model};
}

}  // namespace qrlabel::cli
