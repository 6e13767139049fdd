#include <fmt/core.h>

#include <filesystem>
#include <iostream>

#include "cli/job_arguments.h"
#include "cli/output.h"
#include "cli/pictures.h"
#include "cli/terminal_reporter.h"
#include "common/strings.h"
#include "job/spool.h"

namespace qrlabel::cli {
namespace {

void describe(po::options_description& options) {
  describe_job_options(options);
  options.add_options()("output", po::value<std::string>()->value_name("FILE"),
                        "the PNG file, by default preview.png; several labels go to NAME-1.png, "
                        "NAME-2.png and so on");
}

std::string numbered(const std::filesystem::path& path, int number) {
  return (path.parent_path() / path.stem()).string() + fmt::format("-{}", number) +
         path.extension().string();
}

int run(const po::variables_map& arguments) {
  const Settings settings = settings_from(arguments);
  const std::string path = text_of(arguments, "output", "preview.png");
  Output(path).refuse_terminal();
  // As on the printer, a bad job gives no label at all.
  Spool pictures;
  std::vector<int> numbers;
  TerminalReporter reporter;
  make_labels(job_from(arguments), settings,
              {[&](const Progress& progress) { reporter.drawing(progress); },
               [&](const Label& label) {
                 reporter.drawn(label);
                 pictures.add(to_png(label.dots, settings.printer.resolution));
                 numbers.push_back(label.number);
               }});
  reporter.clear_progress();
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    const std::string name =
        pictures.size() == 1 || path == "-" ? path : numbered(path, numbers[i]);
    Output(name).write(pictures.read(i));
    if (name != "-") {
      std::cout << printable(name) << '\n';
    }
  }
  return 0;
}

}  // namespace

const Command preview_command{
    "preview",
    "[JOB]",
    "show the exact dots that the printer would print",
    "qrlabel preview job.pdf --model generic-zpl-203 -o PageSize=Custom.4x2in --output label.png",
    describe,
    run};

}  // namespace qrlabel::cli
