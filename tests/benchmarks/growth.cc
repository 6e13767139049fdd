// How the time grows when a job is ten times as large, for each way that a job can take.
#include <fmt/core.h>

#include <algorithm>

#include "support/files.h"
#include "support/pdf.h"
#include "support/process.h"
#include "support/shipping_labels.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

/// Writes the job of this size, and returns the arguments that name it.
using Job = std::vector<std::string> (*)(const fs::path& folder, int size);

std::vector<std::string> parcels(const fs::path& folder, int count, bool on_sheets) {
  Pdf document;
  for (int parcel = 1; parcel <= count; ++parcel) {
    document.pages.push_back(on_sheets ? PdfPage{"q 1 0 0 1 40 370 cm " + shipping_label(parcel) +
                                                     " Q " + instructions(40, 300),
                                                 {595, 842}}
                                       : PdfPage{shipping_label(parcel), {288, 432}});
  }
  write_file(folder / "job.pdf", document.bytes());
  return {folder / "job.pdf"};
}

std::vector<std::string> rows(const fs::path& folder, int count) {
  std::string text = "tag,name\n";
  for (int row = 0; row < count; ++row) {
    text += fmt::format("IT-{:06},Monitor {}\n", row, row % 40);
  }
  write_file(folder / "rows.csv", text);
  write_file(folder / "design.md", "# {{tag}}\n{{name}}\n[[qr:{{tag}}]]\n");
  return {folder / "design.md", "--data", folder / "rows.csv"};
}

std::vector<std::string> markdown(const fs::path& folder, int count, const char* between) {
  std::string text;
  for (int part = 0; part < count; ++part) {
    text +=
        fmt::format("# Shelf {0}\n**Flour**, *rye*\n- 2 kg\n\n[[qr:S-{0}]]\n{1}", part, between);
  }
  write_file(folder / "job.md", text);
  return {folder / "job.md"};
}

/// The least of three runs.
double seconds_for(Job job, int size) {
  const TemporaryFolder folder;
  Invocation call{
      {build_path("qrlabel"), "render", "--model", "zebra-gk420d", "--output", "/dev/null"}};
  std::ranges::copy(job(folder.path(), size), std::back_inserter(call.words));
  double least = HUGE_VAL;
  for (int i = 0; i < 3; ++i) {
    const Outcome outcome = run(call);
    if (outcome.status != 0) {
      throw std::runtime_error(outcome.err.substr(0, 2000));
    }
    least = std::min(least, outcome.seconds);
  }
  return least;
}

void compare(const char* name, int size, Job job) {
  const double usual = seconds_for(job, size);
  fmt::print("{}: {} take {:.2f} s, and {} take {:.1f} times that\n", name, size, usual, 10 * size,
             seconds_for(job, 10 * size) / usual);
}

}  // namespace

int main() {
  try {
    compare("Labels with codes to redraw", 50,
            [](const fs::path& in, int n) { return parcels(in, n, false); });
    compare("Sheets with a label to find", 20,
            [](const fs::path& in, int n) { return parcels(in, n, true); });
    compare("Rows for a template", 1000, rows);
    compare("Labels in Markdown", 1000,
            [](const fs::path& in, int n) { return markdown(in, n, "\f"); });
    compare("Sections of Markdown that run on", 40,
            [](const fs::path& in, int n) { return markdown(in, n, "\n"); });
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "growth: {}\n", error.what());
    return 1;
  }
}
