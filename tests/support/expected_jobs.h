// tests/jobs/expected.json.
#pragma once

#include <string>
#include <vector>

namespace qrlabel::test {

struct ExpectedJob {
  std::string file;
  std::string page_size;
  std::vector<std::string> labels;  ///< As payloads_by_label() gives them; none if it is refused.
  bool only_symbols;
};

std::vector<ExpectedJob> expected_jobs();

}  // namespace qrlabel::test
