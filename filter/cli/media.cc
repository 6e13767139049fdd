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

int run(const po::variables_map& arguments) {
  const Target target = target_from(arguments);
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
    const std::string line =
        fmt::format("{} {:<27} {:<21} {}", size.name == target.settings.media.name ? '*' : ' ',
                    size.name, shape, fmt::join(facts.names, ", "));
    std::cout << printable(line.substr(0, line.find_last_not_of(' ') + 1)) << '\n';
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
