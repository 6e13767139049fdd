#include "cups/media.h"

#include <fmt/ranges.h>

#include <iostream>

#include "cli/target.h"
#include "common/strings.h"

namespace qrlabel::cli {
namespace {

double millimetres(double points) {
  return std::round(10 * to_millimetres(Points{points}).value) / 10;
}

/// The listed size in use. A job may have it under another name, such as na_index-4x6_4x6in.
const Ppd::PaperSize* listed_as(const Media& media, const std::vector<Ppd::PaperSize>& sizes) {
  auto found = std::ranges::find(sizes, media.name, &Ppd::PaperSize::name);
  if (found == sizes.end()) {
    found = std::ranges::find_if(sizes, [&](const Ppd::PaperSize& known) {
      return millimetres(known.size.width) == millimetres(media.size.width) &&
             millimetres(known.size.height) == millimetres(media.size.height);
    });
  }
  return found == sizes.end() ? nullptr : &*found;
}

int run(const po::variables_map& arguments) {
  const Target target = target_from(arguments);
  const Media& media = target.settings.media;
  const Ppd::PaperSize* in_use = listed_as(media, target.ppd.sizes);
  const auto& stock = target.settings.printer.model.stock;
  std::cout << fmt::format("  {:<28}{:<22}{}\n", "Name", "Width by length", "Also called");
  for (const Ppd::PaperSize& size : target.ppd.sizes) {
    MediaFacts facts = stock.contains(size.name) ? stock.at(size.name) : MediaFacts{};
    std::erase_if(facts.names, is_name_pattern);
    const double width = millimetres(size.size.width);
    const std::string shape = facts.continuous ? fmt::format("{} mm continuous", width)
                              : facts.diameter > 0
                                  ? fmt::format("{} mm round", width)
                                  : fmt::format("{} x {} mm", width, millimetres(size.size.height));
    const std::string line = fmt::format("{} {:<27} {:<21} {}", &size == in_use ? '*' : ' ',
                                         size.name, shape, fmt::join(facts.names, ", "));
    std::cout << printable(line.substr(0, line.find_last_not_of(' ') + 1)) << '\n';
  }
  if (in_use == nullptr) {
    std::cout << fmt::format("* {:<27} {} x {} mm\n", "Custom", millimetres(media.size.width),
                             millimetres(media.size.height));
  }
  const auto& range = target.ppd.custom_sizes;
  const bool has_rolls =
      std::ranges::any_of(stock, [](const auto& size) { return size.second.continuous; });
  if (range && !has_rolls) {
    std::cout << fmt::format(
        "Any other size, such as media=12x30mm, may be {:.0f} to {:.0f} mm wide and {:.0f} to "
        "{:.0f} mm long.\n",
        millimetres(range->least.width), millimetres(range->most.width),
        millimetres(range->least.height), millimetres(range->most.height));
  }
  return 0;
}

}  // namespace

const Command media_command{"media",
                            "",
                            "list a printer's label sizes, and the names of their rolls",
                            "qrlabel media --model brother-ql-800",
                            describe_target,
                            run};

}  // namespace qrlabel::cli
