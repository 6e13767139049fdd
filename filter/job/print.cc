#include "job/print.h"

#include "job/spool.h"
#include "printer/sender.h"
#include "printer/vendor_port.h"

namespace qrlabel {
namespace {

struct Waiting {
  int number;
  Dots width;
  Dots height;
};

class Printing {
 public:
  Printing(const Settings& settings, Port& port, PrintObserver& observer)
      : settings_(settings),
        port_(port),
        observer_(observer),
        language_(make_language(settings)),
        sender_(make_sender(
            *language_, settings.printer, port,
            {[&observer](const Faults& faults) { observer.printer_reports(faults); },
             [&observer](int label, std::string_view text) { observer.warn(label, text); }})) {}

  void run(const File& job) {
    try {
      make_labels(job, settings_,
                  {[&] { port_.throw_if_cancelled(); }, [&](const Label& label) { take(label); },
                   [&](std::string_view note) { observer_.note(note); }});
      send_waiting();
      sender_->finish();
    } catch (const Cancelled&) {
      sender_->abandon();
    } catch (...) {
      sender_->abandon();
      throw;
    }
  }

 private:
  /// Whether a label may leave before the next is known to be good.
  [[nodiscard]] bool streams() const {
    return settings_.on_error == OnError::Mark && !settings_.reverse_order;
  }

  void take(const Label& label) {
    observer_.drawn(label);
    if (label.last && labels_ == 0) {
      rounds_ = 1;  // One label is collated as it is, and so can use the printer's own copies.
    }
    ++labels_;
    const Waiting waiting{label.number, {label.dots.width()}, {label.dots.height()}};
    const std::string dots = language_->encode(label.dots);
    if (streams()) {
      send(waiting, dots, label.last && rounds_ == 1);
    }
    if (!streams() || rounds_ > 1) {
      spool_.add(dots);
      waiting_.push_back(waiting);
    }
  }

  void send_waiting() {
    const std::size_t count = waiting_.size();
    for (int round = streams() ? 2 : 1; round <= rounds_; ++round) {
      for (std::size_t i = 0; i < count; ++i) {
        const std::size_t index = settings_.reverse_order ? count - 1 - i : i;
        send(waiting_[index], spool_.read(index), round == rounds_ && i + 1 == count);
      }
    }
  }

  void send(const Waiting& label, std::string_view dots, bool last) {
    for (int left = settings_.copies / rounds_; left > 0;) {
      const int copies = std::min(left, language_->most_copies());
      left -= copies;
      sender_->send({label.width, label.height, copies, last && left == 0, 0, label.number}, dots);
      observer_.sent(label.number, copies);
    }
  }

  const Settings& settings_;
  Port& port_;
  PrintObserver& observer_;
  std::unique_ptr<Language> language_;
  std::unique_ptr<Sender> sender_;
  /// How often the labels are gone through: once for each collated copy.
  int rounds_ = settings_.collate ? settings_.copies : 1;
  int labels_ = 0;
  Spool spool_;
  std::vector<Waiting> waiting_;
};

}  // namespace

void print_job(const File& job, const Settings& settings, Port& port, PrintObserver& observer) {
  if (settings.printer.vendor) {
    VendorPort through_driver(*settings.printer.vendor, port);
    Printing(settings, through_driver, observer).run(job);
  } else {
    Printing(settings, port, observer).run(job);
  }
}

}  // namespace qrlabel
