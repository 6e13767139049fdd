#include "cli/job_file.h"

#include <unistd.h>

#include <algorithm>

#include "cli/converter.h"
#include "cups/vendor_driver.h"

namespace qrlabel::cli {
namespace {

/// The CUPS filter for a job that starts like this, or nothing.
std::string converter_for(std::string_view start) {
  const auto begins = [&](std::initializer_list<std::string_view> signatures) {
    return std::ranges::any_of(signatures,
                               [&](auto signature) { return start.starts_with(signature); });
  };
  if (begins({"%!", "\x04%!"}) ||
      (begins({"\x1B%-12345X"}) && start.find("\n%!") != std::string_view::npos)) {
    return "gstopdf";
  }
  return begins({"\x1F\x8B"}) ? "gziptoany" : "";
}

}  // namespace

File job_from(const po::variables_map& arguments, const Target& target) {
  if (arguments.count("operand") == 0 && isatty(STDIN_FILENO) != 0) {
    throw UsageError("name the job's file, or send it on standard input");
  }
  File job = File::open_job(text_of(arguments, "operand", "-"));
  // Twice, for PostScript that is also compressed.
  for (int step = 0; step < 2; ++step) {
    if (const std::string converter = converter_for(job.read(0, 1024)); !converter.empty()) {
      job = run_converter(converter, job,
                          listed_options(target.ppd, target.options, target.settings.media),
                          target.ppd.path);
    }
  }
  return job;
}

}  // namespace qrlabel::cli
