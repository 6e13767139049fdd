// NIIMBOT's label printers, which answer every command but the rows. Each label is a job of its
// own, so that after a fault it is known which came out.
#include <array>
#include <bit>
#include <map>
#include <utility>

#include "common/error.h"
#include "printer/bytes.h"
#include "printer/sender.h"

namespace qrlabel {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

enum Command {
  StartJob = 0x01,
  StartPage = 0x03,
  PageSize = 0x13,
  Copies = 0x15,
  Clear = 0x20,
  Darkness = 0x21,
  MediaKind = 0x23,
  BlankRows = 0x84,
  InkedRows = 0x85,
  CheckRow = 0x86,
  Progress = 0xA3,
  Connect = 0xC1,
  Cancel = 0xDA,
  ErrorReport = 0xDB,
  EndPage = 0xE3,
  EndJob = 0xF3,
};

/// 0 for a command that gets none.
int answer_to(int command) {
  switch (command) {
    case StartJob:
    case StartPage:
    case PageSize:
    case Copies:
    case Connect:
    case EndPage:
    case EndJob: return command + 1;
    case Clear:
    case Darkness:
    case MediaKind:
    case Progress: return command + 0x10;
    case CheckRow: return 0xD3;
    case Cancel: return 0xD0;
    default: return 0;
  }
}

constexpr std::size_t frame_overhead = 7;

int byte_at(std::string_view text, std::size_t index) {
  return index < text.size() ? static_cast<unsigned char>(text[index]) : 0;
}

std::string big_endian_16(int value) { return bytes({value >> 8, value}); }

/// 55 55, the command, the length, the data, the XOR of those three, and AA AA.
std::string frame(int command, std::string_view data = "\1") {
  const std::string body = bytes({command, static_cast<int>(data.size())}).append(data);
  int sum = 0;
  for (const char byte : body) {
    sum ^= byte;
  }
  return "UU" + body + bytes({sum, 0xAA, 0xAA});
}

std::size_t size_of_frame(std::string_view frames) {
  return frame_overhead + static_cast<std::size_t>(byte_at(frames, 3));
}

void read_error(int code, Status& status) {
  status.faults = {.paper_out = code == 0x02 || code == 0x08,
                   .head_open = code == 0x01,
                   .ribbon_out = code == 0x0D || code == 0x0F,
                   .wrong_media = code == 0x10 || code == 0x11,
                   .busy = code == 0x07 || code == 0x09};
  status.faults.media_advice = code == 0x07
                                   ? "the print head is too hot; the job goes on when it has cooled"
                               : code == 0x03 ? "the printer's battery is low; charge it"
                                              : "";
  status.cancelled = code == 0x05;
  status.faults.other = !status.faults.any() && !status.cancelled;
}

class Niimbot : public Language {
 public:
  using Language::Language;
  using enum NiimbotSequence;

  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    const std::string size =
        big_endian_16(label.height.value) + big_endian_16((label.width.value + 7) / 8 * 8);
    const std::string one = big_endian_16(1);
    const std::string kind =
        command_for(std::optional(options().media_tracking.value_or(MediaTracking::Gap)),
                    {{MediaTracking::Gap, "\1"},
                     {MediaTracking::Mark, "\2"},
                     {MediaTracking::Continuous, "\3"},
                     {MediaTracking::Transparent, "\5"}});
    const std::string darkness =
        frame(Darkness, bytes({static_cast<int>(options().darkness.value_or(2))}));
    const std::string settings = darkness + frame(MediaKind, kind);
    switch (model().niimbot_sequence) {
      case B1:
        return settings + frame(StartJob, one + std::string(5, '\0')) + frame(StartPage) +
               frame(PageSize, size + one);
      case D110:
        return settings + frame(StartJob) + frame(Clear) + frame(StartPage) +
               frame(PageSize, size) + frame(Copies, one);
      case B21: return settings + frame(StartJob) + frame(StartPage) + frame(PageSize, size);
      case V4: break;
    }
    return frame(MediaKind, kind) + darkness + frame(StartJob, one + std::string(7, '\0')) +
           frame(Progress) + frame(PageSize, size + one + std::string(7, '\0'));
  }

  // Equal rows go as one. The B21 must be asked after every 200th whether it has kept up.
  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    constexpr int rows_between_checks = 200;
    const bool checks = model().niimbot_sequence == B21;
    std::string frames;
    for (int y = 0, end = 1; y < dots.height(); y = end++) {
      const auto is_checked = [&] { return checks && end % rows_between_checks == 0; };
      while (end < dots.height() && end - y < 255 && !is_checked() &&
             std::ranges::equal(dots.row(y), dots.row(end))) {
        ++end;
      }
      frames += is_blank(dots.row(y))
                    ? frame(BlankRows, big_endian_16(y) + bytes({end - y}))
                    : frame(InkedRows, (big_endian_16(y) + counts(dots.row(y)) + bytes({end - y}))
                                           .append(as_text(dots.row(y))));
      frames += is_checked() ? frame(CheckRow, big_endian_16(end - 1) + '\1') : "";
    }
    return frames;
  }

  [[nodiscard]] std::string end_label(const LabelInfo& /*label*/) const override {
    return frame(EndPage) + (model().niimbot_sequence == B21 ? "" : frame(Progress)) +
           frame(EndJob);
  }

  [[nodiscard]] std::size_t block_size(std::string_view dots) const override {
    return size_of_frame(dots);
  }
  [[nodiscard]] std::string drop_label(const LabelInfo& /*label*/) const override {
    return frame(Cancel);
  }
  [[nodiscard]] Confirmation confirmation() const override { return Confirmation::Dialogue; }

  bool read_status(std::string_view& replies, Status& status) const override {
    replies.remove_prefix(std::min(replies.find('U'), replies.size()));
    // A damaged length must not make it wait for ever, and no answer that matters is longer.
    constexpr std::size_t longest_answer = 32;
    const std::size_t size = size_of_frame(replies);
    const bool may_be_frame = replies.size() < 2 || (replies[1] == 'U' && size <= longest_answer);
    if (may_be_frame && replies.size() < size) {
      return false;
    }
    const int command = byte_at(replies, 2);
    const std::string_view data = may_be_frame ? replies.substr(4, size - frame_overhead) : "";
    const bool is_sound = may_be_frame && replies.starts_with(frame(command, data));
    replies.remove_prefix(is_sound ? size : 1);
    if (is_sound) {
      const bool is_progress = command == answer_to(Progress);
      status = {.answer = command,
                .value = is_progress ? byte_at(data, 0) << 8 | byte_at(data, 1) : byte_at(data, 0)};
      // The longest form of the progress has an error code too.
      if (const int code = is_progress && data.size() == 10 ? byte_at(data, 6) : 0;
          code != 0 || command == ErrorReport) {
        read_error(code != 0 ? code : status.value, status);
      }
    }
    return is_sound;
  }

 private:
  /// The black dots under each third of the head, or where that cannot be said, their sum.
  [[nodiscard]] std::string counts(std::span<const std::uint8_t> row) const {
    const std::size_t third = static_cast<std::size_t>(model().head_width.value) / 24;
    const bool by_thirds = model().niimbot_sequence != B21 && row.size() <= 3 * third;
    std::array<int, 3> sums{};
    for (std::size_t i = 0; i < row.size(); ++i) {
      sums[by_thirds ? i / third : 0] += std::popcount(row[i]);
    }
    return by_thirds ? bytes({sums[0], sums[1], sums[2]}) : '\0' + little_endian_16(sums[0]);
  }
};

/// Sends the language's frames one by one, and waits for the answer to each.
class DialogueSender : public Sender {
 public:
  DialogueSender(const Language& language, const Printer& printer, Port& port,
                 const SenderEvents& events)
      : Sender(language, printer, port, events) {
    status_.observe([this](const Status& status) { answers_[status.answer] = status.value; });
  }

  void send(const LabelInfo& label, std::string_view encoded_dots) override {
    port_.throw_if_cancelled();
    if (!status_.listening()) {
      write_label(label, encoded_dots);
      return;
    }
    try {
      if (!std::exchange(started_, true)) {
        connect();
      }
      deliver(label, encoded_dots);
    } catch (const JobError& error) {
      withdraw();
      throw error.on_label(label.number);
    } catch (const Cancelled&) {
      withdraw();
      throw;
    }
    ++delivered_;
  }

  void finish() override { port_.finish(); }

 private:
  void connect() {
    constexpr int tries = 3;  // A Bluetooth link takes seconds to come up.
    for (int i = 0; i < tries; ++i) {
      if (ask('\3' + frame(Connect), Connect, 3s) || status_.failure()) {
        return;
      }
    }
    throw JobError(
        "the printer does not answer; switch it on, check its cable or its pairing, and print "
        "again");
  }

  void deliver(const LabelInfo& label, std::string_view encoded_dots) {
    constexpr int most_tries = 3;
    for (int tries = 0;;) {
      status_.forget_failure();
      const bool began = converse(language_.start_label(label), false);
      if (began) {
        status_.show({});
      }
      if (began && converse(std::string(encoded_dots) + language_.end_label(label), true)) {
        return;
      }
      const Status failure = *status_.failure();
      if (failure.cancelled || failure.faults.wrong_media) {
        throw JobError(
            "{}{}",
            failure.cancelled
                ? "the job was cancelled at the printer; "
                : "the printer refuses its roll; load another or set MediaTracking, and ",
            print_the_rest());
      }
      // Waiting is right while no paper is used, and somebody can mend the fault.
      tries = began || failure.faults.other ? tries + 1 : 0;
      if (tries == most_tries) {
        throw JobError(
            "the printer failed {} times at this label; check its roll, its lid and its battery, "
            "and {}",
            tries, print_the_rest());
      }
      if (began) {
        events_.warning(label.number,
                        "the printer did not confirm it, so it is sent again; throw away a label "
                        "that came out in part or twice");
      }
      withdraw();
      pause(2s);
    }
  }

  /// False if the printer reports a fault before it has confirmed the label.
  bool converse(std::string_view frames, bool prints) {
    for (bool confirmed = false; !frames.empty();) {
      const std::string_view next = take_reply(frames, size_of_frame(frames));
      const int command = byte_at(next, 2);
      if (answer_to(command) == 0 || (command == Progress && !prints)) {
        port_.throw_if_cancelled();
        port_.write(next);
      } else if (command == Progress || (command == EndJob && !confirmed)) {
        confirmed = await_label(next, command);
      } else if (!ask(next, command, 10s) && !status_.failure() && !confirmed) {
        fail_as_gone();
      }
      if (status_.failure() && !confirmed) {
        return false;
      }
    }
    return true;
  }

  /// Repeats the question until the answer is 1 or more. False at a fault.
  bool await_label(std::string_view question, int command) {
    for (const auto end = Clock::now() + 120s; Clock::now() < end; pause(100ms)) {
      const bool answered = ask(question, command, 10s);
      if (answered && answers_[answer_to(command)] > 0) {
        return true;
      }
      if (status_.failure()) {
        return false;
      }
      if (!answered) {
        fail_as_gone();
      }
    }
    throw JobError("the printer has not printed this label in 2 minutes; check it, and {}",
                   print_the_rest());
  }

  bool ask(std::string_view question, int command, std::chrono::milliseconds timeout) {
    const int answer = answer_to(command);
    answers_.erase(answer);
    port_.write(question);
    port_.wait_for([&] { return answers_.contains(answer) || status_.failure(); }, timeout);
    port_.throw_if_cancelled();
    return answers_.contains(answer);
  }

  void pause(std::chrono::milliseconds time) {
    port_.wait_for([] { return false; }, time);
    port_.throw_if_cancelled();
  }

  void withdraw() noexcept {
    try {
      port_.write(language_.drop_label({}));
    } catch (const std::exception&) {
      // The error that ended the label is the one to report.
    }
  }

  std::map<int, int> answers_;  ///< The value of the latest of each kind.
};

}  // namespace

std::unique_ptr<Language> make_niimbot(const Settings& settings) {
  return std::make_unique<Niimbot>(settings);
}

std::unique_ptr<Sender> make_niimbot_sender(const Language& language, const Printer& printer,
                                            Port& port, const SenderEvents& events) {
  return std::make_unique<DialogueSender>(language, printer, port, events);
}

}  // namespace qrlabel
