#include "cups/target.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "common/usage_error.h"
#include "cups/queue_settings.h"

namespace qrlabel {
namespace {

/// `given` are the options of the call. A queue's saved ones hold much that is not for the filter.
void read_settings(Target& target, const JobOptions& given) {
  target.settings = checked_settings(target.ppd, target.options);
  const std::vector<std::string> names = option_names(target.ppd);
  for (const auto& option : given.all()) {
    const std::string& name = option.first;
    if (!is_for_scheduler(name) && std::ranges::none_of(names, [&](const std::string& known) {
          return same_word(known, name);
        })) {
      target.settings.warnings.push_back(fmt::format(
          "this printer has no option {}{}, so it has no effect; use one that lpoptions -l lists",
          quote(name), suggestion(name, names)));
    }
  }
}

}  // namespace

Target queue_target(const Queue& queue, const JobOptions& options) {
  Target target;
  target.queue = queue.name;
  target.ppd_copy = ppd_of_queue(target.queue);
  target.ppd = read_ppd(target.ppd_copy.path());
  target.options = saved_options(target.queue);
  if (options.find("media")) {
    target.options.erase("PageSize");  // A saved PageSize would override media.
  }
  for (const auto& [option, value] : options.all()) {
    target.options.set(option, value);
  }
  read_settings(target, options);
  return target;
}

Target ppd_target(const std::string& path, const JobOptions& options) {
  Target target;
  target.ppd = read_ppd(path);
  target.options = options;
  read_settings(target, options);
  return target;
}

bool is_for_scheduler(std::string_view option) {
  return option.starts_with("job-") || option.starts_with("notify-") ||
         option.starts_with("document-");
}

Settings checked_settings(const Ppd& ppd, const JobOptions& options) {
  try {
    Settings settings = make_settings(ppd, options);
    if (auto& vendor = settings.printer.vendor) {
      // With any other device, DYMO's filter would wait for the printer's status.
      vendor->environment.emplace_back("DEVICE_URI=file:/dev/null");
      vendor->quiet = true;
    }
    return settings;
  } catch (const JobError& error) {
    throw UsageError(error.what());
  }
}

Queue find_queue(const std::string& name) {
  std::vector<std::string> names;
  for (const Queue& queue : list_queues()) {
    if (same_word(queue.name, name)) {
      return queue;
    }
    names.push_back(queue.name);
  }
  throw UsageError("there is no queue " + quote(name, longest_queue_name) +
                   suggestion(name, names));
}

}  // namespace qrlabel
