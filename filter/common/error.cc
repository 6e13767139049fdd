#include "common/error.h"

#include <new>

#include "common/strings.h"

namespace qrlabel {

std::string sentence(int label, std::string_view message) {
  std::string text = printable(message) + '.';
  if (label != 0) {
    return fmt::format("Label {}: {}", label, text);
  }
  if (text.front() >= 'a' && text.front() <= 'z') {
    text.front() = static_cast<char>(text.front() - 'a' + 'A');
  }
  return text;
}

std::string sentence(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
    return sentence(0, "the job needs more memory than there is; simplify it or split it");
  }
  const auto* job_error = dynamic_cast<const JobError*>(&error);
  return sentence(job_error != nullptr ? job_error->label() : 0, error.what());
}

}  // namespace qrlabel
