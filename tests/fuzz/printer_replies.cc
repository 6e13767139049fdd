// Every language hears the input, in pieces of the size that its first byte gives.
#include "fuzz/fuzz.h"
#include "printer/status_monitor.h"

namespace {

struct TalkingPort : qrlabel::Port {
  void write(std::string_view /*bytes*/) override {}
  bool listen(const Listener& heard) override {
    listener = heard;
    return true;
  }

  Listener listener;
};

}  // namespace

void qrlabel::test::fuzz(std::string_view input) {
  const std::size_t piece = input.empty() ? 1 : static_cast<unsigned char>(input[0]) % 40U + 1;
  for (const std::string_view name : language_names()) {
    Settings settings;
    settings.printer.model.language = name;
    settings.media.facts.reported_width = 62;
    const auto language = make_language(settings);
    TalkingPort port;
    std::optional<Faults> last;
    const StatusMonitor monitor(*language, port, [&](const Faults& faults) {
      require(last != faults);
      last = faults;
    });
    for (std::size_t at = 1; at < input.size(); at += piece) {
      port.listener(input.substr(at, piece));
    }
  }
}
