#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>

#include "cli/catalogue.h"
#include "cli/command.h"
#include "cli/model_files.h"
#include "common/error.h"
#include "common/limits.h"
#include "common/strings.h"

namespace qrlabel::cli {
namespace {

/// So that "ql820" finds "QL-820NWB".
std::string letters_and_digits(std::string_view text) {
  std::string kept = lower_case(text);
  std::erase_if(kept, [](char c) { return c == ' ' || c == '-' || c == '/' || c == '_'; });
  return kept;
}

std::string how_checked(const CatalogueEntry& model) {
  const Model& facts = model.facts;
  const bool has_head = facts.head_width.value < limits::label_side_dots;
  return fmt::format("  {:<16}{}",
                     has_head ? fmt::format("{:.0f} mm{}", model.print_width().value,
                                            facts.head_is_guess ? " (guess)" : "")
                              : "",
                     facts.checked_with.empty()
                         ? "from documents only"
                         : fmt::format("checked with {}", fmt::join(facts.checked_with, ", ")));
}

int run(const po::variables_map& arguments) {
  const std::string wanted = text_of(arguments, "operand");
  bool any = false;
  for (const CatalogueEntry& model : read_catalogue()) {
    const std::string line = fmt::format("{:<27} {:<33} {:<12}{} dpi", model.name,
                                         model.description, model.language, model.dpi);
    const auto is_in_line = [&](const std::string& word) {
      return letters_and_digits(line).find(letters_and_digits(word)) != std::string::npos;
    };
    if (std::ranges::all_of(split(wanted, " "), is_in_line)) {
      std::cout << line << how_checked(model) << '\n';
      any = true;
    }
  }
  if (!any) {
    std::vector<std::string> words;
    for (const std::string& name : model_names()) {
      words.insert(words.end(),
                   {name.substr(0, name.find('-')), name.substr(name.find('-') + 1), name});
    }
    throw JobError(
        "no model matches {}{}; try a generic model of the printer's language, or add-printer "
        "--from-queue",
        quote(wanted, 60), suggestion(wanted, words));
  }
  return 0;
}

}  // namespace

const Command models_command{"models",
                             "[WORD]",
                             "list the printer models, or those that match a word",
                             "qrlabel models brother",
                             [](po::options_description& /*options*/) {},
                             run};

}  // namespace qrlabel::cli
