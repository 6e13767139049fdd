#include "cli/target.h"

#include <algorithm>

#include "cli/model_files.h"
#include "common/error.h"
#include "common/strings.h"
#include "cups/queue_settings.h"

namespace qrlabel::cli {
namespace {

/// CUPS itself acts on these, and the label is the same.
bool is_for_scheduler(std::string_view name) {
  return name.starts_with("job-") || name.starts_with("notify-") || name.starts_with("document-");
}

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
  for (const std::string& warning : target.settings.warnings) {
    complain("Warning: " + sentence(0, warning));
  }
}

}  // namespace

void describe_target(po::options_description& options) {
  options.add_options()  //
      ("model", po::value<std::string>()->value_name("MODEL"),
       "a model that 'qrlabel models' lists, or a PPD file")  //
      ("queue", po::value<std::string>()->value_name("NAME"),
       "a CUPS queue, with its model and its saved options");
  describe_queue_options(options);
}

void describe_queue_options(po::options_description& options) {
  options.add_options()("option,o", po::value<std::vector<std::string>>()->value_name("NAME=VALUE"),
                        "a queue option, as for lp -o");
}

JobOptions options_from(const po::variables_map& arguments) {
  JobOptions options;
  if (arguments.count("option") != 0) {
    for (const std::string& option : arguments["option"].as<std::vector<std::string>>()) {
      // As with lp, a space starts the next option. But a font's name is taken whole.
      const std::size_t equals = option.find('=');
      if (same_word(option.substr(0, equals), "TextFont") &&
          option.find_first_of("=\"'", equals + 1) == std::string::npos &&
          equals != std::string::npos) {
        options.set("TextFont", option.substr(equals + 1));
      } else {
        options.parse(option);
      }
    }
  }
  return options;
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

Target target_of_queue(const std::string& name, const JobOptions& options) {
  Target target;
  target.queue = find_queue(name).name;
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

Target target_from(const po::variables_map& arguments) {
  if (arguments.count("model") + arguments.count("queue") != 1) {
    throw UsageError("name the printer, with either --model or --queue");
  }
  if (arguments.count("queue") != 0) {
    return target_of_queue(text_of(arguments, "queue"), options_from(arguments));
  }
  Target target;
  target.ppd = read_ppd(ppd_of_model(text_of(arguments, "model")));
  target.options = options_from(arguments);
  read_settings(target, target.options);
  return target;
}

}  // namespace qrlabel::cli
