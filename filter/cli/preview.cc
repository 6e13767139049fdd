#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <filesystem>
#include <iostream>

#include "cli/job_file.h"
#include "cli/output.h"
#include "cli/pictures.h"
#include "cli/terminal_reporter.h"
#include "common/strings.h"
#include "job/across.h"
#include "job/png.h"
#include "job/spool.h"

namespace qrlabel::cli {
namespace {

void describe(po::options_description& options) {
  describe_target(options);
  describe_batch(options);
  options.add_options()  //
      ("output", po::value<std::string>()->value_name("FILE"),
       "write here, and not to standard output; several labels go to NAME-1.png, NAME-2.png and "
       "so on")  //
      ("format", po::value<std::string>()->value_name("FORMAT"),
       "png or terminal; by default terminal only on a terminal");
}

std::string numbered(const std::filesystem::path& path, int number) {
  return (path.parent_path() / path.stem()).string() + fmt::format("-{}", number) +
         path.extension().string();
}

/// Dot for dot, unless it is for a terminal that is too narrow.
std::string as_characters(const Bitmap& dots, int number, Resolution resolution, bool on_terminal) {
  winsize window{};
  const int columns = !on_terminal ? INT_MAX / 2
                      : ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0
                          ? window.ws_col
                          : 80;
  const int step = (dots.width() - 1) / (2 * columns) + 1;
  return fmt::format("Label {}: {} by {} dots{}\n", number, dots.width(), dots.height(),
                     step == 1 ? "" : fmt::format(", at 1:{} (--output FILE.png is exact)", step)) +
         (dots.width() <= columns
              ? to_half_blocks(dots, on_terminal)
              : to_braille(dots, step, step == 1 ? 1 : step * resolution.rows_per_square()));
}

int run(const po::variables_map& arguments) {
  Target target = target_from(arguments);
  const std::string path = text_of(arguments, "output", "-");
  const bool on_terminal = path == "-" && isatty(STDOUT_FILENO) != 0;
  const std::string format =
      lower_case(text_of(arguments, "format", on_terminal ? "terminal" : "png"));
  if (format != "png" && format != "terminal") {
    throw UsageError("the format cannot be " + quote(format) + "; use png or terminal");
  }
  Output output(path);
  if (format == "png") {
    output.refuse_terminal();
  }
  // As on the printer, a bad job gives no label at all.
  Spool pictures;
  std::vector<int> numbers;
  TerminalReporter reporter;
  const Resolution resolution = target.settings.printer.resolution;
  const File job = job_from(arguments, target);
  std::vector<Bitmap> row;  // Of labels side by side, which are one picture.
  const auto take = [&](const Label& label) {
    reporter.drawn(label);
    if (row.empty()) {
      numbers.push_back(label.number);
    }
    row.push_back(label.dots);
    if (std::ssize(row) == target.settings.across || label.last) {
      const Bitmap dots =
          target.settings.across == 1 ? label.dots : side_by_side(row, target.settings);
      pictures.add(format == "png" ? to_png(dots, resolution, label.red)
                                   : as_characters(dots, numbers.back(), resolution, on_terminal));
      row.clear();
    }
  };
  make_labels(job, target.settings, {{}, take});
  reporter.clear_progress();
  const bool several_files = format == "png" && pictures.size() > 1;
  if (several_files && path == "-") {
    throw UsageError(
        "the job has several labels; name files with --output, or one label with -o page-ranges=N");
  }
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    if (several_files) {
      Output(numbered(path, numbers[i])).write(pictures.read(i));
      std::cout << printable(numbered(path, numbers[i])) << '\n';
    } else {
      output.write(pictures.read(i));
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
