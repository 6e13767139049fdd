#include <fmt/core.h>

#include <iostream>
#include <utility>

#include "cli/job_file.h"
#include "cli/terminal_reporter.h"
#include "common/error.h"
#include "common/strings.h"
#include "cups/jobs.h"

namespace qrlabel::cli {
namespace {

void describe(po::options_description& options) {
  options.add_options()("queue", po::value<std::string>()->value_name("NAME"),
                        "the CUPS queue; by default the default one");
  describe_queue_options(options);
  describe_batch(options);
}

/// Draws every label here first, so that a bad job is known at once and never reaches the queue.
int count_labels(const File& job, Settings settings) {
  constexpr int most_shown = 20;
  const bool stops = std::exchange(settings.on_error, OnError::Mark) == OnError::Stop;
  TerminalReporter reporter;
  int labels = 0;
  int errors = 0;
  int warnings = 0;
  const auto take = [&](const Label& label) {
    for (const auto* messages : {&label.warnings, &label.errors}) {
      const bool fatal = stops && messages == &label.errors;
      for (const std::string& message : *messages) {
        if (++(fatal ? errors : warnings) <= most_shown) {
          reporter.clear_progress();
          complain((fatal ? "" : "Warning: ") + sentence(label.number, message));
        }
      }
    }
    reporter.show_progress(label);
    ++labels;
  };
  make_labels(job, settings, {{}, take});
  reporter.clear_progress();
  if (warnings > most_shown) {
    complain(fmt::format("There are {} more warnings, which 'qrlabel check' lists.",
                         warnings - most_shown));
  }
  if (errors > 0) {
    throw JobError(
        "nothing was printed, since the job has {} error{}; {}", errors, errors == 1 ? "" : "s",
        errors > most_shown ? "'qrlabel check' lists them all" : "correct it and print again");
  }
  return labels * settings.copies;
}

int run(const po::variables_map& arguments) {
  const std::string queue =
      arguments.count("queue") != 0 ? text_of(arguments, "queue") : default_queue();
  if (queue.empty()) {
    throw UsageError("there is no default queue, so name one with --queue");
  }
  Target target = target_of_queue(queue, options_from(arguments));
  const File job = job_from(arguments, target);
  const int labels = count_labels(job, target.settings);
  if (target.settings.text_style == TextStyle::Markdown) {
    target.options.set("TextStyle", "Markdown");
  }
  const std::string path = text_of(arguments, "operand", "-");
  const std::string title =
      path == "-" ? "qrlabel print" : printable(path.substr(path.rfind('/') + 1));
  const int id = submit_job(target.queue, title, job, target.options);
  std::cout << printable(fmt::format("Sent {} label{} as job {}-{}.", labels,
                                     labels == 1 ? "" : "s", target.queue, id))
            << '\n';
  return 0;
}

}  // namespace

const Command print_command{"print",
                            "[JOB]",
                            "check a job or fill a template, and send it to a queue",
                            "qrlabel print asset-tag --queue labels --data assets.csv",
                            describe,
                            run};

}  // namespace qrlabel::cli
