#include "cli/target.h"

#include "cli/model_files.h"
#include "common/error.h"
#include "common/strings.h"

namespace qrlabel::cli {
namespace {

Target with_warnings_shown(Target target) {
  for (const std::string& warning : target.settings.warnings) {
    complain("Warning: " + sentence(0, warning));
  }
  return target;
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

Target target_of_queue(const std::string& name, const JobOptions& options) {
  return with_warnings_shown(queue_target(find_queue(name), options));
}

Target target_from(const po::variables_map& arguments) {
  if (arguments.count("model") + arguments.count("queue") != 1) {
    throw UsageError("name the printer, with either --model or --queue");
  }
  if (arguments.count("queue") != 0) {
    return target_of_queue(text_of(arguments, "queue"), options_from(arguments));
  }
  return with_warnings_shown(
      ppd_target(ppd_of_model(text_of(arguments, "model")), options_from(arguments)));
}

}  // namespace qrlabel::cli
