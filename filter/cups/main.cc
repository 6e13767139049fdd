// qrlabel-filter job user title copies options [file], as filter(7) describes.
#include <csignal>
#include <cstdlib>
#include <span>
#include <utility>

#include "common/error.h"
#include "cups/backend_port.h"
#include "cups/failure.h"
#include "cups/media.h"
#include "cups/printer_state.h"
#include "cups/queue_settings.h"
#include "cups/route.h"
#include "cups/status_lines.h"
#include "job/print.h"
#include "printer/loaded_roll.h"

namespace qrlabel {
namespace {

class Reporter : public PrintObserver {
 public:
  /// A vendor's filter counts the pages itself.
  explicit Reporter(bool counts_pages) : counts_pages_(counts_pages) {}

  void note(std::string_view text) override { status_line("DEBUG", text); }

  void drawn(const Label& label) override {
    // An ERROR line would call the job failed, though its labels print with their marks.
    for (const auto* messages : {&label.warnings, &label.errors}) {
      int& count = messages == &label.errors ? errors_ : warnings_;
      for (const std::string& message : *messages) {
        if (++count <= most_lines) {
          status_line("WARNING", sentence(label.number, message));
        }
      }
    }
  }

  void warn(int label, std::string_view message) override {
    status_line("WARNING", sentence(label, message));
  }

  void sent(int /*label*/, int copies) override {
    if (counts_pages_) {
      status_line("PAGE", fmt::format("{} {}", ++pages_, copies));
    }
  }

  void printer_reports(const Faults& faults) override {
    report_faults(faults);
    // CUPS keeps a job's last warning, and only another can take its place.
    if (std::exchange(has_fault_, faults.any()) && !has_fault_) {
      status_line("WARNING", "The printer had a fault, and is ready again.");
    }
  }

 private:
  static constexpr int most_lines = 100;

  bool counts_pages_;
  int pages_ = 0;
  int errors_ = 0;
  int warnings_ = 0;
  bool has_fault_ = false;
};

std::string describe(const Settings& settings) {
  const Media& media = settings.media;
  return fmt::format("The media is {}, {:.1f}x{:.1f} mm{}, at {}x{} dpi; copies: {}", media.name,
                     to_millimetres(Points{media.size.width}).value,
                     to_millimetres(Points{media.size.height}).value,
                     media.continuous ? " on a continuous roll" : "", settings.printer.resolution.x,
                     settings.printer.resolution.y, settings.copies);
}

Settings for_loaded_roll(Settings settings, const Ppd& ppd, JobOptions options, Port& port,
                         Reporter& reporter) {
  const std::optional<std::string> roll =
      ask_for_roll(settings, port, [&](const Faults& faults) { reporter.printer_reports(faults); });
  if (!roll) {
    settings.warnings.push_back(
        fmt::format("the printer does not tell its roll, so media=auto means {}; name the roll if "
                    "it is another",
                    settings.media.name));
    return settings;
  }
  options.set("PageSize", *roll);
  options.set("BlackRedRoll", "Off");  // The size itself says so.
  return make_settings(ppd, options);
}

void run_filter(std::span<char*> arguments) {
  const Channels channels = find_channels();
  const char* ppd_path = std::getenv("PPD");
  if (ppd_path == nullptr) {
    throw JobError("the queue has no PPD; add the printer again with a qrlabel model");
  }
  const Ppd ppd = read_ppd(ppd_path);
  const File job = File::open_job(arguments.size() == 7 ? arguments[6] : "-");
  const Route route(job);
  JobOptions options;
  options.parse(arguments[5]);
  options.set("copies", arguments[4]);
  route.remove_applied(options);
  Settings settings = make_settings(ppd, options);
  route.check();
  BackendPort port(channels);  // Until here SIGTERM just ends the wait for the job.
  Reporter reporter(!settings.printer.vendor);
  forget_earlier_faults();
  if (asks_for_roll(options, settings.media)) {
    settings = for_loaded_roll(settings, ppd, options, port, reporter);
  }
  take_style_from_name(arguments[3], settings);
  take_style_from_name(options.find("document-name-supplied").value_or(""), settings);
  status_line("DEBUG", describe(settings));
  for (const std::string& warning : settings.warnings) {
    status_line("WARNING", sentence(0, warning));
  }
  print_job(job, settings, port, reporter);
}

}  // namespace
}  // namespace qrlabel

// GnuTLS, which libcups brings in, starts up with the program unless this says that it is not
// needed.
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
extern "C" int _gnutls_global_init_skip() { return 1; }

int main(int argc, char** argv) {
  using namespace qrlabel;
  (void)std::signal(SIGXFSZ, SIG_IGN);  // A full spool is then an error that can be reported.
  try {
    if (argc != 6 && argc != 7) {
      status_line("Usage", "qrlabel-filter job user title copies options [file]");
      return 1;
    }
    run_filter({argv, static_cast<std::size_t>(argc)});
    return 0;
  } catch (const std::exception& error) {
    fail_job({argv, static_cast<std::size_t>(argc)}, error);
    return 1;
  }
}
