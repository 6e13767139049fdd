#include "cli/test_label.h"

#include <fmt/core.h>

#include <iostream>

#include "cli/output.h"
#include "cli/test_page.h"
#include "common/strings.h"
#include "cups/jobs.h"
#include "cups/media.h"
#include "cups/ppd_text.h"
#include "job/png.h"
#include "job/print.h"

namespace qrlabel::cli {
namespace {

void describe(po::options_description& options) {
  describe_target(options);
  options.add_options()("output", po::value<std::string>()->value_name("FILE"),
                        "write it here instead: as a picture if the name ends in .png, or else as "
                        "the printer's bytes");
}

/// The queue's options, without those that would crop or scale the test page or hide its codes.
JobOptions test_options(const Target& target) {
  JobOptions options;
  for (const auto& [name, value] : target.options.all()) {
    if (const Ppd::Option* option = target.ppd.option(name)) {
      options.set(option->name, value);
    }
  }
  options.set("PageSize", page_size_choice(target.settings.media));
  options.set("copies", std::to_string(target.settings.copies * target.settings.across));
  options.parse("QRMarkup=On CropToContent=Off print-scaling=none number-up=1");
  return options;
}

Target chosen_target(const po::variables_map& arguments) {
  const std::size_t named = arguments.count("model") + arguments.count("queue");
  if (named != 0 && arguments.count("operand") != 0) {
    throw UsageError("name the printer only once");
  }
  if (named != 0) {
    return target_from(arguments);
  }
  const std::string queue = text_of(arguments, "operand", default_queue());
  if (queue.empty()) {
    throw UsageError("CUPS has no default queue; name one with --queue");
  }
  return target_of_queue(queue, options_from(arguments));
}

int run(const po::variables_map& arguments) {
  const Target target = chosen_target(arguments);
  if (!target.queue.empty() && arguments.count("output") == 0) {
    submit_test_label(target);
    return 0;
  }
  const std::string path = text_of(arguments, "output", "-");
  Output output(path);
  output.refuse_terminal();
  const Settings settings = checked_settings(target.ppd, test_options(target));
  const File job = File::temporary(test_page(settings));
  if (lower_case(path).ends_with(".png")) {
    make_labels(job, settings, {{}, [&](const Label& label) {
                                  output.write(to_png(label.dots, settings.printer.resolution));
                                }});
  } else {
    PrintObserver nobody;
    print_job(job, settings, output, nobody);
  }
  return 0;
}

}  // namespace

void submit_test_label(const Target& target) {
  const int job = submit_job(target.queue, "qrlabel test label",
                             File::temporary(test_page(target.settings)), test_options(target));
  std::cout << printable(fmt::format("Sent the test label as job {}-{}.", target.queue, job))
            << "\nIts frame should be whole and even, and every code should scan as "
            << test_payload
            << ".\nIts smallest codes try the printer's limit, so the job may warn of them.\n";
  if (asks_for_roll(target.options, target.settings.media)) {
    std::cout << "It is drawn for " << printable(target.settings.media.name)
              << "; if another roll is loaded, name that with -o media=ROLL.\n";
  }
}

const Command test_label_command{"test-label",
                                 "[QUEUE]",
                                 "print a frame, a ruler and codes of several sizes",
                                 "qrlabel test-label --queue labels -o Darkness=20",
                                 describe,
                                 run};

}  // namespace qrlabel::cli
