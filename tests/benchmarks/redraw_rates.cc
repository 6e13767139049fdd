// How many codes that are drawn off the dot grid come out exact. Usage:
// redraw_rates [SEED [FOLDER]], where the jobs are then left.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "decoders/decoders.h"
#include "support/drawn_codes.h"
#include "support/files.h"
#include "support/process.h"
#include "support/random.h"
#include "support/scanners.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

enum class Way { Picture, Shapes, Font };

struct Tally {
  int codes = 0;
  int exact = 0;

  void add(bool is_exact) {
    ++codes;
    exact += is_exact ? 1 : 0;
  }
};

struct Result {
  Tally from_two;
  Tally under_two;
  int misread = 0;
};

struct Case {
  std::string text;
  Code code;
  double module;
};

std::string text_for(Format format, Random& random) {
  const int longest = format == Format::Code128 ? 7 : format == Format::PDF417 ? 24 : 90;
  return random.text(random.between(4, longest), {digits, capitals.substr(0, 26), small_letters});
}

std::string drawing(const Code& code, Way way, Random& random) {
  switch (way) {
    case Way::Picture:
      return as_picture(code, random.pick(std::array{1.0, 2.0, 3.0, 4.0, 3.6, 8.0}));
    case Way::Shapes: return as_shapes(code);
    case Way::Font: break;
  }
  return as_glyphs(code);
}

void measure(Format format, Way way, int dpi, const fs::path& job, Random& random, Result& result) {
  constexpr double side = 288;
  Pdf document;
  add_barcode_font(document);
  std::vector<Case> cases;
  for (int tenths = 16; tenths <= 60; tenths += 2) {
    for (int turns = 0; turns < 4;) {
      const double module = tenths / 10.0 + (tenths < 60 ? random.between(0, 19) / 100.0 : 0);
      const std::string text = text_for(format, random);
      const Code code(format, text);
      if (dots((code.size().width + 22) * std::round(module), dpi) > side) {
        continue;  // It must have room.
      }
      const Point half =
          Transform::clockwise(turns).vector({code.size().width, code.size().height}) *
          (dots(module, dpi) / 2);
      const Point middle{side / 2 + random.between(0, 99) / 200.0,
                         side / 2 + random.between(0, 99) / 200.0};
      document.pages.push_back(
          {placed(drawing(code, way, random), middle - half, dots(module, dpi), turns++),
           {side, side}});
      cases.push_back({text, code, module});
    }
  }
  write_file(job, document.bytes());
  const Labels labels = decode_zpl(
      output_of(filter_call(fmt::format("generic-zpl-{}", dpi), document.bytes(), "media=4x4in")));
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const auto& [text, code, module] = cases[i];
    const Bitmap& label = labels.at(i);
    const std::optional<int> printed = exact_module(code, label, label.bounds());
    const bool exact = printed && std::abs(*printed - module) < 0.53;
    (module >= 2 ? result.from_two : result.under_two).add(exact);
    if (!exact) {
      fmt::print(stderr, "Not exact: label {} of {}, {:.2f} dots\n", i + 1, job.filename().string(),
                 module);
      result.misread += static_cast<int>(std::ranges::count_if(
          texts_on(label), [&](const std::string& read) { return read != cases[i].text; }));
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  (void)std::setvbuf(stdout, nullptr, _IOLBF, 0);
  try {
    Random random(argc > 1 ? static_cast<unsigned>(std::stoul(argv[1])) : 1);
    const TemporaryFolder temporary;
    const fs::path folder = argc > 2 ? argv[2] : temporary.path();
    int misread = 0;
    fmt::print(
        "| Code | Drawn as | Exact, from 2 dots | Exact, under 2 dots |\n|---|---|---|---|\n");
    for (const auto& [format, name] : {std::pair{Format::QR, "QR"},
                                       {Format::DataMatrix, "Data Matrix"},
                                       {Format::PDF417, "PDF417"},
                                       {Format::Code128, "Code 128"}}) {
      for (const auto& [way, way_name] :
           {std::pair{Way::Picture, "picture"}, {Way::Shapes, "shapes"}, {Way::Font, "font"}}) {
        Result result;
        for (const int dpi : {203, 300}) {
          measure(format, way, dpi, folder / fmt::format("{}-{}-{}.pdf", name, way_name, dpi),
                  random, result);
        }
        fmt::print("| {} | {} | {} of {} | {} of {} |\n", name, way_name, result.from_two.exact,
                   result.from_two.codes, result.under_two.exact, result.under_two.codes);
        misread += result.misread;
      }
    }
    fmt::print("\nReads that gave another text: {}\n", misread);
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "redraw_rates: {}\n", error.what());
    return 1;
  }
}
