// How often zxing-cpp and zbar read our codes, and those that an application draws, as we and as
// CUPS's own chain print them, after a simulated head and scanner.
#include <fmt/core.h>

#include "decoders/decoders.h"
#include "support/pdf.h"
#include "support/scanners.h"
#include "support/simulation.h"
#include "support/stock_chain.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

constexpr int labels = 100;

constexpr std::array<Conditions, 4> all_conditions{{{"Good", 0.05, 0.05, 3, false},
                                                    {"Hot head", 0.3, 0.07, 4, false},
                                                    {"Poor focus", 0.1, 0.13, 5, false},
                                                    {"Dead element", 0.1, 0.07, 4, true}}};

/// Version 3, 29 modules, at level M and at level Q alike.
std::string payload(int label) {
  return fmt::format("https://example.com/a/k{:05}x", 7919 * label % 100'000);
}

/// Each draws the code with this side, in points, from the origin upwards.
std::string as_markup(int label, double side) {
  return text_at(0, side, fmt::format("[[qr size={:.2f}pt:{}]]", side, payload(label)), 3);
}

std::string as_image(int label, double side) {
  constexpr int scale = 4;
  const Symbol symbol = encode(payload(label));
  const int pixels = scale * symbol.size();
  std::string greys;
  for (int i = 0; i < pixels * pixels; ++i) {
    greys += symbol.dark(i % pixels / scale, i / pixels / scale) ? '\0' : '\xFF';
  }
  return fmt::format("{0} 0 0 {0} 0 0 cm ", side) + inline_image(pixels, pixels, greys);
}

std::string as_vector(int label, double side) {
  const Symbol symbol = encode(payload(label));
  std::string content = fmt::format("{0} 0 0 -{0} 0 {1} cm ", side / symbol.size(), side);
  for (int i = 0; i < symbol.size() * symbol.size(); ++i) {
    const int x = i % symbol.size();
    const int y = i / symbol.size();
    content += symbol.dark(x, y) ? fmt::format("{} {} 1 1 re ", x, y) : "";
  }
  return content + 'f';
}

enum class Driver { Ours, Stock };

Labels print(Driver driver, std::string (*draw)(int, double), double millimetres,
             const std::string& options = "") {
  static const StockChain stock;
  const TemporaryFolder folder;
  Random random(1);
  Pdf document;
  for (int label = 0; label < labels; ++label) {
    const double x = 40 + random.between(0, 100) / 100.0;
    const double y = 30 + random.between(0, 100) / 100.0;
    document.pages.push_back({fmt::format("1 0 0 1 {} {} cm ", x, y) +
                              draw(label, to_points(Millimetres{millimetres}).value)});
  }
  write_file(folder / "job.pdf", document.bytes());
  const std::string size = "PageSize=w288h144 ";
  return decode_zpl(output_of(driver == Driver::Ours
                                  ? filter_call("generic-zpl-203", document.bytes(), size + options)
                                  : stock.call(folder / "job.pdf", size)));
}

/// "zxing-cpp / zbar", in per cent.
std::string rates(const Labels& printed, const Conditions& conditions, int& misreads) {
  std::array<int, 2> read{};
  for (int label = 0; label < labels; ++label) {
    Random random(static_cast<unsigned>(label));
    const GreyImage image =
        photograph(printed.at(static_cast<std::size_t>(label)), conditions, random);
    const std::vector<Scan> by_zxing = scan_with_zxing(image);
    const std::vector<std::string> by_zbar = scan_with_zbar(image);
    const std::array<std::string, 2> texts{by_zxing.empty() ? "" : by_zxing[0].text,
                                           by_zbar.empty() ? "" : by_zbar[0]};
    for (std::size_t i = 0; i < texts.size(); ++i) {
      read[i] += texts[i] == payload(label) ? 1 : 0;
      misreads += texts[i].empty() || texts[i] == payload(label) ? 0 : 1;
    }
  }
  return fmt::format("{} / {}", 100 * read[0] / labels, 100 * read[1] / labels);
}

}  // namespace

int main() {
  try {
    int misreads = 0;
    std::array<std::string, all_conditions.size()> rows;
    for (const double size : {8, 10, 12, 15, 20, 25}) {
      const std::array printed{
          print(Driver::Ours, as_markup, size), print(Driver::Ours, as_markup, size, "QRLevel=M"),
          print(Driver::Ours, as_image, size),  print(Driver::Ours, as_vector, size),
          print(Driver::Stock, as_image, size), print(Driver::Stock, as_vector, size)};
      for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i] += fmt::format("| {} | {} mm |", all_conditions[i].name, size);
        for (const Labels& source : printed) {
          rows[i] += fmt::format(" {} |", rates(source, all_conditions[i], misreads));
        }
        rows[i] += '\n';
      }
    }
    fmt::print(
        "| Conditions | Size | Markup | Markup, level M | Image, redrawn | Vector, redrawn "
        "| Image, CUPS | Vector, CUPS |\n|---|---|---|---|---|---|---|---|\n");
    for (const std::string& row : rows) {
      fmt::print("{}", row);
    }
    fmt::print("\nReads that gave another text: {}\n", misreads);
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "scan_rates: {}\n", error.what());
    return 1;
  }
}
