#include "job/print.h"

#include <utility>

#include "job/across.h"
#include "job/spool.h"
#include "printer/bytes.h"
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
    // Labels that share a row can be encoded only together.
    const std::string dots =
        settings_.across > 1     ? std::string(as_text(label.dots.rows(0, label.dots.height())))
        : label.red.height() > 0 ? language_->encode_with_red(label.dots, label.red)
                                 : language_->encode(label.dots);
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
    const int copies = settings_.copies / rounds_;
    if (settings_.across == 1) {
      send_row(label, {label.number}, dots, copies, last);
      return;
    }
    Bitmap bitmap(label.width.value, label.height.value);
    std::ranges::copy(dots, bitmap.bytes().begin());
    for (int left = copies; left > 0;) {
      const int repeats = row_.empty() ? std::max(left / settings_.across, 1) : 1;
      for (; left > 0 && std::ssize(row_) < settings_.across; left -= repeats) {
        row_.push_back(bitmap);
        row_numbers_.push_back(label.number);
      }
      if (std::ssize(row_) == settings_.across || last) {
        const Bitmap row = side_by_side(std::exchange(row_, {}), settings_);
        const Waiting whole{row_numbers_[0], {row.width()}, {row.height()}};
        send_row(whole, std::exchange(row_numbers_, {}), language_->encode(row), repeats,
                 last && left == 0);
      }
    }
  }

  void send_row(const Waiting& row, const std::vector<int>& numbers, std::string_view dots,
                int repeats, bool last) {
    const int group = std::max(settings_.printer.options.cut_every, 1);
    for (int left = repeats; left > 0;) {
      const int copies = group > 1 ? 1 : std::min(left, language_->most_copies());
      left -= copies;
      rows_sent_ += copies;
      const bool is_last = last && left == 0;
      sender_->send({row.width, row.height, copies, is_last, 0, row.number,
                     is_last || rows_sent_ % group == 0},
                    dots);
      for (const int number : numbers) {
        observer_.sent(number, copies);
      }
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
  int rows_sent_ = 0;
  std::vector<Bitmap> row_;  ///< Labels that wait for their neighbours.
  std::vector<int> row_numbers_;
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
