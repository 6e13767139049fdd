#include "cli/job_arguments.h"

#include <unistd.h>

#include "cli/model_files.h"
#include "common/error.h"
#include "cups/queue_settings.h"

namespace qrlabel::cli {

void describe_job_options(po::options_description& options) {
  options.add_options()  //
      ("model", po::value<std::string>()->value_name("MODEL"),
       "the printer model, or a PPD file")  //
      ("option,o", po::value<std::vector<std::string>>()->value_name("NAME=VALUE"),
       "a queue option, as for lp -o");
}

Settings settings_from(const po::variables_map& arguments) {
  if (arguments.count("model") == 0) {
    throw UsageError("name the printer with --model");
  }
  const Ppd ppd = read_ppd(ppd_of_model(text_of(arguments, "model")));
  JobOptions options;
  if (arguments.count("option") != 0) {
    for (const std::string& option : arguments["option"].as<std::vector<std::string>>()) {
      options.parse(option);
    }
  }
  try {
    return make_settings(ppd, options);
  } catch (const JobError& error) {
    throw UsageError(error.what());
  }
}

File job_from(const po::variables_map& arguments) {
  if (arguments.count("operand") == 0 && isatty(STDIN_FILENO) != 0) {
    throw UsageError("name the job's file, or send it on standard input");
  }
  return File::open_job(text_of(arguments, "operand", "-"));
}

}  // namespace qrlabel::cli
