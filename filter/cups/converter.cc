#include "cups/converter.h"

#include <algorithm>
#include <chrono>

#include "common/child_process.h"
#include "common/error.h"
#include "common/limits.h"
#include "cups/vendor_driver.h"

namespace qrlabel {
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

/// What the filter `name` writes, given the options as its fifth argument.
File run_converter(const std::string& name, const File& job, const std::string& options,
                   const std::string& ppd_path) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::seconds page_time{limits::page_seconds};
  // Where its pages end cannot be seen, so a long job gets time by its size.
  const std::chrono::seconds job_time =
      page_time + std::chrono::seconds(job.size() / limits::converted_bytes_per_second);
  File converted = File::temporary();
  ChildProcess filter({cups_filter_path(name), "1", "qrlabel", "qrlabel", "1", options, job.path()},
                      {"PPD=" + ppd_path, "CUPS_SERVERBIN=" + cups_filter_path("..")},
                      {job.descriptor(), converted.descriptor(), true}, job_time);
  const Clock::time_point start = Clock::now();
  Clock::time_point last_output = start;
  for (std::uint64_t size = 0; !filter.ends_within(std::chrono::milliseconds(100));) {
    last_output = converted.size() == size ? last_output : Clock::now();
    size = converted.size();
    if (size > limits::file_bytes) {
      filter.stop();
      throw JobError("the job is over the spool limit of {} MiB; split it",
                     limits::file_bytes / limits::mebibyte);
    }
    if (Clock::now() - last_output > page_time || Clock::now() - start > job_time) {
      filter.stop();
      throw JobError(
          "CUPS's converter {} is over the time limit of {} seconds for a page; print the job to a "
          "PDF and use that",
          name, limits::page_seconds);
    }
  }
  if (!filter.succeeds() || converted.size() == 0) {
    throw JobError("CUPS's converter {} cannot read the job; print it to a PDF and use that", name);
  }
  return converted;
}

}  // namespace

File converted(File job, const Target& target) {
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

}  // namespace qrlabel
