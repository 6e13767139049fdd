#include <fmt/core.h>
#include <unistd.h>

#include <boost/algorithm/hex.hpp>
#include <iostream>
#include <nlohmann/json.hpp>

#include "cli/job_file.h"
#include "cli/terminal_reporter.h"
#include "common/error.h"
#include "common/strings.h"
#include "markup/wrap.h"

namespace qrlabel::cli {
namespace {

using Json = nlohmann::ordered_json;

void describe(po::options_description& options) {
  describe_target(options);
  describe_batch(options);
  options.add_options()("json", "write JSON, for scripts");
  options.add_options()("explain", "say which rule decided each line break in a payload");
  options.add_options()("strict", "exit with 1 on a warning too");
}

/// Keeps the symbols as text and not as a tree, since a job may have hundreds of thousands.
class Report {
 public:
  Report(const po::variables_map& arguments, Resolution resolution)
      : json_(arguments.count("json") != 0),
        explain_(arguments.count("explain") != 0),
        strict_(arguments.count("strict") != 0),
        resolution_(resolution) {}

  void add(const Label& label) {
    ++labels_;
    row_ = label.row;
    for (const StampedSymbol& symbol : label.symbols) {
      json_ ? add_json(label.number, symbol) : print_row(label.number, symbol);
      ++symbols_;
    }
    for (const FoundCode& code : label.codes) {
      add_code(label.number, code);
    }
    for (const std::string& message : label.warnings) {
      add_message(warnings_, "Warning: ", label.number, sentence(label.number, message));
    }
    for (const std::string& message : label.errors) {
      add_error(label.number, sentence(label.number, message));
    }
    row_ = 0;
  }

  /// Of the options, and already on standard error.
  void count_warning(const std::string& message) {
    warnings_.push_back({{"label", nullptr}, {"message", sentence(0, message)}});
  }

  void add_error(int label, const std::string& message) {
    add_message(errors_, "Error: ", label, message);
  }

  [[nodiscard]] int finish() const {
    const auto count = [](std::size_t n, const char* noun) {
      return fmt::format("{} {}{}", n, noun, n == 1 ? "" : "s");
    };
    if (json_) {
      std::cout << "{\"symbols\": [" << json_symbols_ << "],\n\"codes\": [" << json_codes_
                << "],\n\"errors\": " << errors_.dump(-1, ' ', true)
                << ",\n\"warnings\": " << warnings_.dump(-1, ' ', true) << "}\n";
    } else {
      std::cout << fmt::format("{}, {}, {}{}.\n", count(labels_, "label"),
                               count(symbols_, "symbol"), count(errors_.size(), "error"),
                               strict_ ? ", " + count(warnings_.size(), "warning") : "");
    }
    return errors_.empty() && (!strict_ || warnings_.empty()) ? 0 : 1;
  }

 private:
  [[nodiscard]] double millimetres(Dots length) const {
    return std::round(100 * to_millimetres(length, resolution_.x).value) / 100;
  }

  void add_json(int label, const StampedSymbol& symbol) {
    const Encoding& encoding = symbol.encoding;
    const std::string& bytes = encoding.payload.bytes;
    const std::string text = to_utf8(from_utf8(bytes));
    Json entry{{"label", label},
               {"type", facts_of(encoding.type).tag},
               {"payload", text},
               {"version", encoding.version > 0 ? Json(encoding.version) : Json()},
               {"ec", encoding.level.empty() ? Json() : Json(encoding.level)},
               {"module_dots", symbol.module.value},
               {"size_mm", millimetres(symbol.width)},
               {"height_mm", millimetres(symbol.height)},
               {"breaks", Json::array()}};
    for (const auto& [rule, reading] : symbol.breaks) {
      entry["breaks"].push_back({{"rule", rule}, {"reading", name_of(reading)}});
    }
    if (row_ != 0) {
      entry["row"] = row_;
    }
    if (encoding.parts > 0) {
      entry["part"] = encoding.part;
      entry["parts"] = encoding.parts;
    }
    if (!encoding.payload.is_text) {
      entry["payload_hex"] = boost::algorithm::hex(bytes);
    }
    // As ASCII, so that no control character can reach a terminal.
    json_symbols_ += (symbols_ == 0 ? "\n" : ",\n") + entry.dump(-1, ' ', true);
  }

  void add_code(int label, const FoundCode& code) {
    if (!json_) {
      std::cout << fmt::format("Label {} has a drawn {}, {}: {}\n", label, code.format, code.fate(),
                               shown(code.payload));
      return;
    }
    using enum FoundCode::Outcome;
    const bool kept = code.outcome == Kept;
    Json entry{{"label", label},
               {"format", code.format},
               {"payload", to_utf8(from_utf8(code.payload.bytes))},
               {"action", kept                    ? "kept"
                          : code.outcome == Exact ? "exact"
                                                  : "redrawn"},
               {"own_module_dots", std::round(100 * code.own_module) / 100},
               {"module_dots", kept ? Json() : Json(code.module.value)},
               {"reason", kept ? Json(code.reason) : Json()},
               {"readable", code.readable}};
    if (!code.payload.is_text) {
      entry["payload_hex"] = boost::algorithm::hex(code.payload.bytes);
    }
    json_codes_ += (json_codes_.empty() ? "\n" : ",\n") + entry.dump(-1, ' ', true);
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
        fmt::format("{:.1f} mm", millimetres(symbol.width)),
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

  void add_message(Json& list, std::string_view kind, int label, const std::string& message) const {
    list.push_back({{"label", label == 0 ? Json() : Json(label)}, {"message", message}});
    if (row_ != 0) {
      list.back()["row"] = row_;
    }
    if (!json_) {
      std::cout << kind << message << '\n';
    }
  }

  bool json_;
  bool explain_;
  bool strict_;
  Resolution resolution_;
  int row_ = 0;  ///< Of the label that is being added.
  std::size_t labels_ = 0;
  std::size_t symbols_ = 0;
  std::string json_symbols_;
  std::string json_codes_;
  Json errors_ = Json::array();
  Json warnings_ = Json::array();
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
    report.add_error(error.label(), sentence(error));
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
