// Questions for a person. Ask them only if may_ask().
#pragma once

#include <string>
#include <vector>

namespace qrlabel::cli {

bool may_ask();

/// The default_answer answer if the person just presses Enter. Throws UsageError if the input ends.
std::string ask(const std::string& question, const std::string& default_answer);
bool confirm(const std::string& question, bool default_answer);
std::size_t pick(const std::string& question, const std::vector<std::string>& choices);

}  // namespace qrlabel::cli
