// A template filled from CSV, beside the same labels written out; and its memory as the rows grow.
#include <fmt/core.h>

#include <algorithm>

#include "support/files.h"
#include "support/pdf.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

using Design = std::string (*)(const std::vector<std::pair<std::string, std::string>>& labels);

std::string as_text(const std::vector<std::pair<std::string, std::string>>& labels) {
  std::string text;
  for (const auto& [tag, name] : labels) {
    text += fmt::format("{0}\n{1}\n[[qr:https://example.com/a/{0}]]\n\f", tag, name);
  }
  return text;
}

std::string as_pdf(const std::vector<std::pair<std::string, std::string>>& labels) {
  Pdf document;
  for (const auto& [tag, name] : labels) {
    document.pages.push_back({text_at(10, 110, tag, 18, "B") + text_at(10, 90, name, 12) +
                              text_at(170, 125, "[[qr:https://example.com/a/" + tag + "]]", 5)});
  }
  return document.bytes();
}

std::vector<std::pair<std::string, std::string>> rows_of(int count, const fs::path& csv) {
  std::vector<std::pair<std::string, std::string>> rows;
  std::string text = "tag,name\n";
  for (int i = 0; i < count; ++i) {
    rows.emplace_back(fmt::format("IT-{:06}", i), fmt::format("Monitor, {} inch", 19 + i % 14));
    text += fmt::format("{},\"{}\"\n", rows.back().first, rows.back().second);
  }
  write_file(csv, text);
  return rows;
}

struct Cost {
  double seconds;
  double megabytes;
};

/// The median. The memory is by GNU time, since a child of this process would start with our own.
Cost cost_of(const fs::path& job, const std::vector<std::string>& flags, int runs) {
  Invocation call{{"time", "-f", "%M", build_path("qrlabel"), "render", job, "--model",
                   "generic-zpl-203", "-o", "media=4x2in", "--output", "/dev/null"}};
  call.words.insert(call.words.end(), flags.begin(), flags.end());
  std::vector<Cost> costs;
  for (int i = 0; i < runs; ++i) {
    const Outcome outcome = run(call);
    if (outcome.status != 0) {
      throw std::runtime_error(outcome.err.substr(0, 2000));
    }
    costs.push_back({outcome.seconds, std::stod(outcome.err) * 1024 / 1e6});
  }
  std::ranges::sort(costs, {}, &Cost::seconds);
  return costs[costs.size() / 2];
}

void compare(const fs::path& folder, const std::string& kind, Design design) {
  const fs::path pattern = folder / ("template." + kind);
  const fs::path written = folder / ("written." + kind);
  const std::vector<std::string> flags{"--data", folder / "rows.csv"};
  write_file(pattern, design({{"{{tag}}", "{{name}}"}}));
  write_file(written, design(rows_of(10'000, flags[1])));
  const Cost filled = cost_of(pattern, flags, 3);
  const double plain = cost_of(written, {}, 3).seconds;
  rows_of(100'000, flags[1]);
  fmt::print(
      "{}: 10,000 rows take {:.2f} s, {:.2f} of the labels written out; {:.0f} MB, and {:.0f} MB "
      "for 100,000\n",
      kind, filled.seconds, filled.seconds / plain, filled.megabytes,
      cost_of(pattern, flags, 1).megabytes);
}

}  // namespace

int main() {
  try {
    const TemporaryFolder folder;
    compare(folder.path(), "txt", as_text);
    compare(folder.path(), "pdf", as_pdf);
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "template_speed: {}\n", error.what());
    return 1;
  }
}
