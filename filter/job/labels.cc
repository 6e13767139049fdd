#include "job/labels.h"

#include <cereal/archives/binary.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/vector.hpp>
#include <sstream>

#include "common/error.h"
#include "job/drawing.h"
#include "job/worker.h"
#include "printer/bytes.h"

namespace qrlabel {

// How a label crosses from the worker. cereal finds these by their name.

template <typename Archive>
void serialize(Archive& archive, DotRect& rect) {
  archive(rect.left, rect.top, rect.right, rect.bottom);
}

template <typename Archive>
void serialize(Archive& archive, LineBreak& decided) {
  archive(decided.rule, decided.reading);
}

template <typename Archive>
void serialize(Archive& archive, StampedSymbol& symbol) {
  Encoding& encoding = symbol.encoding;
  archive(encoding.payload.bytes, encoding.payload.is_text, encoding.version, encoding.level,
          encoding.type, encoding.gs1, encoding.part, encoding.parts, symbol.module.value,
          symbol.area, symbol.with_quiet_zone, symbol.width.value, symbol.height.value,
          symbol.breaks);
}

template <typename Archive>
void serialize(Archive& archive, FoundCode& code) {
  archive(code.format, code.payload.bytes, code.payload.is_text, code.own_module, code.area,
          code.outcome, code.module.value, code.reason, code.readable);
}

template <typename Archive>
void serialize(Archive& archive, Label& label) {
  archive(label.number, label.row, label.last, label.total, label.quarter_turns, label.symbols,
          label.codes, label.errors, label.warnings);
}

namespace {

enum class Message : char { Label, Note, Error, End };

/// A bitmap on its way through the pipe. Most rows of a label equal the one above, and are left
/// out.
class Plane {
 public:
  Plane() = default;
  explicit Plane(const Bitmap& dots) : width_(dots.width()) {
    for (int y = 0; y < dots.height(); ++y) {
      const std::string_view row = as_text(dots.row(y));
      const bool is_new = y == 0 || row != as_text(dots.row(y - 1));
      is_new_ += static_cast<char>(is_new);
      rows_ += is_new ? row : "";
    }
  }

  [[nodiscard]] Bitmap bitmap() const {
    Bitmap dots(width_, static_cast<int>(is_new_.size()));
    std::size_t end = 0;
    for (int y = 0; y < dots.height(); ++y) {
      end += is_new_[static_cast<std::size_t>(y)] != 0 ? dots.row_bytes() : 0;
      rows_.copy(reinterpret_cast<char*>(dots.row(y).data()), dots.row_bytes(),
                 end - dots.row_bytes());
    }
    return dots;
  }

  template <typename Archive>
  void serialize(Archive& archive) {
    archive(width_, is_new_, rows_);
  }

 private:
  int width_ = 0;
  std::string is_new_;
  std::string rows_;
};

template <typename... Values>
void send(Worker::Link& link, const Values&... values) {
  std::ostringstream bytes;
  cereal::BinaryOutputArchive{bytes}(values...);
  link.send(bytes.view());
}

void draw_in_worker(const File& job, const Settings& settings, Worker::Link& link) {
  const auto finished = [&](const Label& label) {
    send(link, Message::Label, label, Plane(label.dots), Plane(label.red));
  };
  try {
    draw_labels(job, settings,
                {[&](int label) { link.start_on(label); }, finished,
                 [&](const std::string& note) { send(link, Message::Note, note); }});
    send(link, Message::End);
  } catch (const JobError& error) {
    send(link, Message::Error, std::string(error.what()), error.label());
  }
}

Label receive_label(cereal::BinaryInputArchive& archive) {
  Label label;
  Plane dots;
  Plane red;
  archive(label, dots, red);
  label.dots = dots.bitmap();
  label.red = red.bitmap();
  return label;
}

}  // namespace

void make_labels(const File& job, const Settings& settings, const LabelConsumer& consumer) {
  Worker worker([&](Worker::Link& link) { draw_in_worker(job, settings, link); }, consumer.poll);
  for (;;) {
    std::istringstream bytes(worker.receive());
    cereal::BinaryInputArchive archive(bytes);
    Message kind{};
    std::string text;
    int label = 0;
    archive(kind);
    switch (kind) {
      case Message::Label: consumer.take(receive_label(archive)); break;
      case Message::Note:
        archive(text);
        if (consumer.note) {
          consumer.note(text);
        }
        break;
      case Message::Error: archive(text, label); throw JobError("{}", text).on_label(label);
      case Message::End: return;
    }
  }
}

}  // namespace qrlabel
