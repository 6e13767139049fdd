#include "support/simulated_printers.h"

#include <utility>

namespace qrlabel::test {
namespace {

std::size_t number_at(std::string_view bytes, std::size_t at, std::size_t size) {
  std::size_t number = 0;
  for (std::size_t i = at + size; i-- > at;) {
    number = number << 8U | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
  }
  return number;
}

}  // namespace

SimulatedPrinter::SimulatedPrinter(Make make) : make_(make) {
  connection_.behave({.respond = [this](std::string_view bytes) { return take(bytes); }});
}

void SimulatedPrinter::show(Symptoms symptoms) {
  const std::lock_guard lock(mutex_);
  symptoms_ = std::move(symptoms);
}

void SimulatedPrinter::fail_at(std::size_t label, Symptoms symptoms, bool passing) {
  const std::lock_guard lock(mutex_);
  failing_label_ = label;
  coming_ = std::move(symptoms);
  passing_ = passing;
}

std::vector<std::string> SimulatedPrinter::printed() const {
  const std::lock_guard lock(mutex_);
  return printed_;
}

int SimulatedPrinter::thrown_away() const {
  const std::lock_guard lock(mutex_);
  return thrown_away_;
}

int SimulatedPrinter::complaints() const {
  const std::lock_guard lock(mutex_);
  return complaints_;
}

std::string SimulatedPrinter::take(std::string_view bytes) {
  const std::lock_guard lock(mutex_);
  unread_ += bytes;
  std::string_view rest = unread_;
  for (std::size_t size = 1; size > 0 && !rest.empty(); rest.remove_prefix(size)) {
    size = make_ == Make::Dymo550 ? obey_dymo(rest) : obey_brother(rest);
  }
  unread_.erase(0, unread_.size() - rest.size());
  return std::exchange(replies_, {});
}

std::size_t SimulatedPrinter::obey_brother(std::string_view command) {
  const std::map<char, std::size_t> after_escape_i{{'S', 3}, {'z', 13}, {'d', 5}};
  std::size_t size = 1;
  if (command[0] == 'g' || command[0] == 'w') {
    size = 3 + number_at(command, 2, 1);
  } else if (command[0] == 'M' || command.starts_with("\033@")) {
    size = 2;
  } else if (command[0] == '\033') {
    const auto known = after_escape_i.find(static_cast<char>(number_at(command, 2, 1)));
    size = known == after_escape_i.end() ? 4 : known->second;
  }
  if (command.size() < size) {
    return 0;
  }
  if (command[0] == 'g' || command[0] == 'w' || command[0] == 'Z') {
    dots_ += command.substr(0, size);
  } else if (command.starts_with("\033@")) {
    dots_.clear();
    symptoms_ = passing_ ? Symptoms{} : symptoms_;
  } else if (command.starts_with("\033iS")) {
    report({});
  } else if (command[0] == '\x0C' || command[0] == '\x1A') {
    report({{18, 6}, {19, 1}});  // It starts to print.
    report({{18, print() ? 1 : 2}});
  }
  return size;
}

std::size_t SimulatedPrinter::obey_dymo(std::string_view command) {
  const std::map<char, std::size_t> sizes{
      {'A', 3},
      {'s', 6},
      {'n', 4},
      {'D', 12 + number_at(command, 4, 4) * number_at(command, 8, 4) / 8}};
  const auto name = static_cast<char>(number_at(command, 1, 1));
  const std::size_t size = sizes.contains(name) ? sizes.at(name) : 2;
  if (command.size() < size) {
    return 0;
  }
  has_job_ = name == 's' || (has_job_ && name != 'Q');
  if (name == 'D') {
    dots_ = command.substr(0, size);
  } else if (name == 'G') {
    print();
  } else if (name == 'A') {
    report(has_job_ ? Symptoms{{0, 1}, {1, 1}} : Symptoms{});
  }
  return size;
}

bool SimulatedPrinter::print() {
  if (printed_.size() + 1 == failing_label_) {
    symptoms_ = coming_;
    failing_label_ = passing_ ? failing_label_ : 0;
  }
  const bool prints = symptoms_.empty() && (has_job_ || make_ != Make::Dymo550);
  if (prints) {
    printed_.push_back(dots_);
  }
  thrown_away_ += prints ? 0 : 1;
  dots_.clear();
  return prints;
}

void SimulatedPrinter::report(const Symptoms& bytes) {
  // A DYMO with a good roll, or a QL-800 with 62 mm of continuous paper.
  const Symptoms sound =
      make_ == Make::Dymo550
          ? Symptoms{{10, 8}}
          : Symptoms{{0, 0x80}, {1, 0x20}, {2, 'B'}, {3, '4'}, {4, '8'}, {10, 62}, {11, 0x0A}};
  std::string frame(32, '\0');
  for (const Symptoms* layer : {&sound, &bytes, &std::as_const(symptoms_)}) {
    for (const auto& [at, value] : *layer) {
      frame[at] = static_cast<char>(value);
    }
  }
  complaints_ += symptoms_.empty() ? 0 : 1;
  replies_ += frame;
}

}  // namespace qrlabel::test
