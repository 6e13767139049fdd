#include <fmt/core.h>
#include <unistd.h>

#include <boost/algorithm/hex.hpp>
#include <iostream>

#include "cli/job_file.h"
#include "cli/terminal_reporter.h"
#include "common/error.h"
#include "common/strings.h"
#include "job/report.h"
#include "markup/wrap.h"

namespace qrlabel::cli {
namespace {

void describe(po::options_description& options) {
  describe_target(options);
  describe_batch(options);
  options.add_options()("json", "write JSON, for scripts");
  options.add_options()("explain", "say which rule decided each line break in a payload");
  options.add_options()("strict", "exit with 1 on a warning too");
}

/// Writes a table as the labels come, or JSON at the end.
class Report {
 public:
  Report(const po::variables_map& arguments, Resolution resolution)
      : explain_(arguments.count("explain") != 0),
        strict_(arguments.count("strict") != 0),
        resolution_(resolution) {
    if (arguments.count("json") != 0) {
      json_.emplace(resolution);
    }
  }

  void add(const Label& label) {
    ++labels_;
    errors_ += label.errors.size();
    warnings_ += label.warnings.size();
    json_ ? json_->add(label) : print(label);
  }

  /// Of the options, and already on standard error.
  void count_warning(const std::string& message) {
    ++warnings_;
    if (json_) {
      json_->add_warning(0, sentence(0, message));
    }
  }

  void add_error(const JobError& error) {
    ++errors_;
    if (json_) {
      json_->add_error(error.label(), sentence(error));
    } else {
      std::cout << "Error: " << sentence(error) << '\n';
    }
  }

  [[nodiscard]] int finish() const {
    const auto count = [](std::size_t n, const char* noun) {
      return fmt::format("{} {}{}", n, noun, n == 1 ? "" : "s");
    };
    std::cout << (json_ ? json_->text()
                        : fmt::format("{}, {}, {}{}.\n", count(labels_, "label"),
                                      count(symbols_, "symbol"), count(errors_, "error"),
                                      strict_ ? ", " + count(warnings_, "warning") : ""));
    return errors_ == 0 && (!strict_ || warnings_ == 0) ? 0 : 1;
  }

 private:
  void print(const Label& label) {
    for (const StampedSymbol& symbol : label.symbols) {
      print_row(label.number, symbol);
      ++symbols_;
    }
    for (const FoundCode& code : label.codes) {
      std::cout << fmt::format("Label {} has a drawn {}, {}: {}\n", label.number, code.format,
                               code.fate(), shown(code.payload));
    }
    for (const std::string& message : label.warnings) {
      std::cout << "Warning: " << sentence(label.number, message) << '\n';
    }
    for (const std::string& message : label.errors) {
      std::cout << "Error: " << sentence(label.number, message) << '\n';
    }
  }

  void print_row(int label, const StampedSymbol& symbol) const {
    if (symbols_ == 0) {
      std::cout << "Label  Version  Level  Module   Size      Payload\n";
    }
    const Encoding& encoding = symbol.encoding;
    // Other types stand by their name in place of a version and a level.
    const std::string kind =
        encoding.type == SymbolType::Qr ? fmt::format("{:<9}{}", encoding.version, encoding.level)
        : encoding.type == SymbolType::MicroQr
            ? fmt::format("M{:<8}{}", encoding.version, encoding.level)
            : fmt::format("{:<9}{}", facts_of(encoding.type).name, encoding.level);
    std::cout << fmt::format(
        "{:<7}{:<16}{:<9}{:<10}{}{}\n", label, kind, fmt::format("{} dots", symbol.module.value),
        fmt::format("{:.1f} mm",
                    std::round(100 * to_millimetres(symbol.width, resolution_.x).value) / 100),
        encoding.parts > 0 ? fmt::format("(part {} of {}) ", encoding.part, encoding.parts) : "",
        shown(encoding.payload));
    for (std::size_t i = 0; explain_ && i < symbol.breaks.size(); ++i) {
      std::cout << fmt::format("       Line break {} is read as {}, by the rule \"{}\".\n", i + 1,
                               name_of(symbol.breaks[i].reading), symbol.breaks[i].rule);
    }
  }

  /// Whatever cannot be seen is written as the escape option would take it.
  static std::string shown(const Payload& payload) {
    if (!payload.is_text) {
      return "(hex) " + boost::algorithm::hex(payload.bytes);
    }
    std::string text;
    for (const char32_t c : from_utf8(payload.bytes)) {
      const std::string plain = to_utf8({&c, 1});
      text += printable(plain) == plain ? plain
              : c == '\n'               ? "\\n"
                                        : fmt::format("\\u{{{:X}}}", static_cast<unsigned>(c));
    }
    return text;
  }

  std::optional<JsonReport> json_;
  bool explain_;
  bool strict_;
  Resolution resolution_;
  std::size_t labels_ = 0;
  std::size_t symbols_ = 0;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
};

int run(const po::variables_map& arguments) {
  Target target = target_from(arguments);
  Settings& settings = target.settings;
  settings.on_error = OnError::Mark;  // So that the first error does not hide the others.
  Report report(arguments, settings.printer.resolution);
  for (const std::string& warning : settings.warnings) {
    report.count_warning(warning);
  }
  TerminalReporter reporter;
  const bool rows_on_terminal = arguments.count("json") == 0 && isatty(STDOUT_FILENO) != 0;
  try {
    const File job = job_from(arguments, target);
    make_labels(job, settings, {{}, [&](const Label& label) {
                                  if (rows_on_terminal) {
                                    reporter.clear_progress();
                                  }
                                  report.add(label);
                                  reporter.show_progress(label);
                                }});
  } catch (const JobError& error) {
    reporter.clear_progress();
    report.add_error(error);
  }
  reporter.clear_progress();
  return report.finish();
}

}  // namespace

const Command check_command{
    "check",
    "[JOB]",
    "list every code of a job, and every error",
    "qrlabel check job.pdf --model generic-zpl-203 -o PageSize=Custom.4x2in",
    describe,
    run};

}  // namespace qrlabel::cli
