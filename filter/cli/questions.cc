#include "cli/questions.h"

#include <fmt/core.h>
#include <unistd.h>

#include <iostream>

#include "cli/command.h"
#include "common/strings.h"
#include "common/units.h"

namespace qrlabel::cli {

bool may_ask() { return isatty(STDIN_FILENO) != 0 && isatty(STDERR_FILENO) != 0; }

std::string ask(const std::string& question, const std::string& default_answer) {
  std::cerr << printable(question)
            << (default_answer.empty() ? " " : " [" + printable(default_answer) + "] ");
  std::string answer;
  if (!std::getline(std::cin, answer)) {
    throw UsageError("the input ended before an answer");
  }
  answer = to_utf8(trimmed(from_utf8(answer)));
  return answer.empty() ? default_answer : answer;
}

bool confirm(const std::string& question, bool default_answer) {
  return lower_case(ask(question, default_answer ? "yes" : "no")).starts_with('y');
}

std::size_t pick(const std::string& question, const std::vector<std::string>& choices) {
  for (std::size_t i = 0; i < choices.size(); ++i) {
    std::cerr << fmt::format("{:>3}  {}\n", i + 1, printable(choices[i]));
  }
  for (;;) {
    if (const auto number =
            parse_integer(ask(question, "1"), 1, static_cast<int>(choices.size()))) {
      return static_cast<std::size_t>(*number - 1);
    }
  }
}

}  // namespace qrlabel::cli
