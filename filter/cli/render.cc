#include "cli/job_file.h"
#include "cli/output.h"
#include "cli/terminal_reporter.h"

namespace qrlabel::cli {
namespace {

void describe(po::options_description& options) {
  describe_target(options);
  describe_batch(options);
  options.add_options()("output", po::value<std::string>()->value_name("FILE"),
                        "write here, and not to standard output");
}

int run(const po::variables_map& arguments) {
  Target target = target_from(arguments);
  Output output(text_of(arguments, "output", "-"));
  output.refuse_terminal();
  TerminalReporter reporter;
  const File job = job_from(arguments, target);
  print_job(job, target.settings, output, reporter);
  return 0;
}

}  // namespace

const Command render_command{
    "render",
    "[JOB]",
    "write the bytes that the printer would get",
    "qrlabel render job.pdf --model generic-zpl-203 -o PageSize=Custom.4x2in --output job.zpl",
    describe,
    run};

}  // namespace qrlabel::cli
