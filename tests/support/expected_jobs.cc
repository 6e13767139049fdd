#include "support/expected_jobs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <set>

#include "support/files.h"

namespace qrlabel::test {

std::vector<ExpectedJob> expected_jobs() {
  std::vector<ExpectedJob> jobs;
  const nlohmann::json all = nlohmann::json::parse(job_file("expected.json"));
  for (const auto& [file, entry] : all.items()) {
    ExpectedJob job{file,
                    "Custom." + entry.at("media").get<std::string>(),
                    {},
                    entry.value("only_symbols", false)};
    for (const auto& payloads : entry.value("pages", std::vector<std::multiset<std::string>>{})) {
      job.labels.push_back(fmt::format("{}", fmt::join(payloads, "+")));
    }
    jobs.push_back(std::move(job));
  }
  return jobs;
}

}  // namespace qrlabel::test
