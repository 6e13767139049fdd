#include "printer/loaded_roll.h"

#include <climits>

#include "common/error.h"

namespace qrlabel {
namespace {

using namespace std::chrono_literals;

/// Allows 1 mm, since some rolls are reported under two sizes.
std::string size_for(const ReportedRoll& roll, const Model& model) {
  std::string best;
  int least = INT_MAX;
  for (const auto& [name, facts] : model.stock) {
    const int across = std::abs(facts.reported_width - roll.width);
    const int along = std::abs(facts.reported_length - roll.length);
    const int distance = across + along + (facts.black_and_red == roll.black_and_red ? 0 : 3);
    if (across <= 1 && along <= 1 && distance < least) {
      least = distance;
      best = name;
    }
  }
  if (best.empty()) {
    throw JobError(
        "the printer holds a roll of {}{} mm, which this model lacks; load one that 'qrlabel "
        "media' lists",
        roll.width, roll.length == 0 ? "" : fmt::format(" by {}", roll.length));
  }
  return best;
}

}  // namespace

std::optional<std::string> ask_for_roll(const Settings& settings, Port& port,
                                        const StatusMonitor::Report& report) {
  const std::unique_ptr<Language> language = make_language(settings);
  // That the roll differs from the queue's own is no fault here.
  StatusMonitor status(*language, port, [&](const Faults& faults) {
    report({.paper_out = faults.paper_out, .head_open = faults.head_open});
  });
  if (!status.listening() || !settings.printer.options.ask_status ||
      language->status_request().empty()) {
    return std::nullopt;
  }
  while (!port.cancelled()) {
    const int heard = status.reports();
    port.write(language->start_job() + language->status_request());
    port.wait_for([&] { return status.reports() > heard; }, 3s);
    const Status& latest = status.latest();
    if (status.reports() == heard ||
        (latest.roll.width == 0 && !latest.faults.paper_out && !latest.faults.head_open)) {
      break;
    }
    if (latest.roll.width != 0 && !latest.faults.paper_out && !latest.faults.head_open) {
      return size_for(latest.roll, settings.printer.model);
    }
    port.wait_for([] { return false; }, 1s);
  }
  return std::nullopt;
}

}  // namespace qrlabel
