#include "cli/device_choice.h"

#include <algorithm>
#include <iostream>

#include "cli/catalogue.h"
#include "cli/command.h"
#include "cli/model_files.h"
#include "cli/questions.h"
#include "common/error.h"
#include "common/strings.h"

namespace qrlabel::cli {
namespace {

struct Found {
  Device device;
  std::string model;  ///< Empty if none matches.

  [[nodiscard]] std::string line() const {
    return fmt::format("{} ({}) at {}", device.description,
                       model.empty() ? "no known model" : model, device.uri);
  }
};

/// The printers that CUPS finds, starting with those that match a model.
std::vector<Found> find_printers() {
  if (may_ask()) {
    std::cerr << "Looking for printers...\n";
  }
  const std::vector<CatalogueEntry> catalogue = read_catalogue();
  std::vector<Found> found;
  for (const Device& device : list_devices()) {
    found.push_back({device, match_model(device, catalogue).value_or(CatalogueEntry{}).name});
  }
  std::ranges::stable_sort(found, {}, [](const Found& printer) { return printer.model.empty(); });
  return found;
}

Found choose_printer(const std::vector<Found>& found, const std::string& model) {
  std::vector<Found> likely;
  std::ranges::copy_if(found, std::back_inserter(likely), [&](const Found& printer) {
    return model.empty() ? !printer.model.empty() : same_word(printer.model, model);
  });
  // The user named a model that no printer matches, such as a generic one: any label printer will
  // do.
  if (likely.empty() && !model.empty()) {
    std::ranges::copy_if(found, std::back_inserter(likely),
                         [](const Found& printer) { return !printer.model.empty(); });
  }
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
    throw JobError(
        "CUPS finds no label printer that qrlabel knows; connect it and switch it on, or give "
        "--uri "
        "(such as socket://ADDRESS) and --model");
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
  const std::vector<Found> found = find_printers();
  Found printer;
  if (given.uri.empty()) {
    printer = choose_printer(found, given.model);
    std::cout << "Found " << printable(printer.line()) << ".\n";
    given.uri = printer.device.uri;
  } else if (const auto known = std::ranges::find_if(
                 found, [&](const Found& other) { return other.device.uri == given.uri; });
             known != found.end()) {
    printer = *known;
  }
  if (given.model.empty()) {
    given.model = printer.model.empty() ? ask_for_model(given.uri) : printer.model;
  }
  return given;
}

}  // namespace qrlabel::cli
