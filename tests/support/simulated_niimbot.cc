#include "support/simulated_niimbot.h"

#include <map>

namespace qrlabel::test {
namespace {

std::string answer(int command, const std::string& data = "\1") {
  const std::string body =
      std::string{static_cast<char>(command), static_cast<char>(data.size())} + data;
  char sum = 0;
  for (const char byte : body) {
    sum = static_cast<char>(sum ^ byte);
  }
  return "UU" + body + sum + "\xAA\xAA";
}

}  // namespace

std::string SimulatedNiimbot::take(std::string_view bytes) {
  const std::scoped_lock lock(mutex_);
  unread_ += bytes;
  std::string answers;
  for (;;) {
    unread_.erase(0, unread_.starts_with('\3') ? 1 : 0);
    const std::size_t size = unread_.size() < 4 ? 7 : 7U + static_cast<unsigned char>(unread_[3]);
    if (unread_.size() < size) {
      return answers;
    }
    was_rushed_ |= !answers.empty() && !is_troubled_;
    answers += obey(unread_.substr(0, size));
    unread_.erase(0, size);
  }
}

std::string SimulatedNiimbot::obey(const std::string& frame) {
  const int command = static_cast<unsigned char>(frame[2]);
  is_troubled_ |= trouble_ && trouble_->command == command && trouble_->after == printed_.size();
  if (command == 0xDA) {
    return "";  // Nobody waits for this answer.
  }
  if (trouble_ && is_troubled_) {
    ++complaints_;
    return trouble_->error == 0 ? "" : answer(0xDB, {static_cast<char>(trouble_->error)});
  }
  if (command == 0x01) {
    job_.clear();
    questions_left_ = -1;
  }
  job_ += frame;
  if (command == 0xE3) {
    questions_left_ = 3;
  }
  if ((command == 0xA3 || command == 0xF3) && questions_left_ > 0) {
    --questions_left_;
    if (questions_left_ == 0) {
      printed_.push_back(decode_niimbot(job_ + answer(0xF3)).at(0));
    }
  }
  const char done = questions_left_ == 0 ? 1 : 0;
  if (command == 0xA3) {
    return questions_left_ < 0 ? "" : answer(0xB3, {0, done, 100, 100});
  }
  if (command == 0xF3) {
    return answer(0xF4, {done});
  }
  const std::map<int, int> answers{{0xC1, 0xC2}, {0x21, 0x31}, {0x23, 0x33}, {0x01, 0x02},
                                   {0x20, 0x30}, {0x03, 0x04}, {0x13, 0x14}, {0x15, 0x16},
                                   {0xE3, 0xE4}, {0x86, 0xD3}};
  return answers.contains(command) ? answer(answers.at(command)) : "";
}

void SimulatedNiimbot::suffer(const Trouble& trouble) {
  const std::scoped_lock lock(mutex_);
  trouble_ = trouble;
}

void SimulatedNiimbot::mend() {
  const std::scoped_lock lock(mutex_);
  trouble_.reset();
  is_troubled_ = false;
}

Labels SimulatedNiimbot::printed() const {
  const std::scoped_lock lock(mutex_);
  return printed_;
}

int SimulatedNiimbot::complaints() const {
  const std::scoped_lock lock(mutex_);
  return complaints_;
}

bool SimulatedNiimbot::was_rushed() const {
  const std::scoped_lock lock(mutex_);
  return was_rushed_;
}

}  // namespace qrlabel::test
