#include <fmt/ranges.h>

#include <iostream>

#include "cli/command.h"
#include "common/strings.h"
#include "job/batch/fields.h"
#include "job/starters.h"

namespace qrlabel::cli {
namespace {

/// Those that may be missing stand in brackets.
std::vector<std::string> field_names(const Starter& starter) {
  std::vector<std::string> names;
  for (const TemplateField& field : fields_of(find_placeholders(from_utf8(starter.text)))) {
    names.push_back(field.required ? field.name : '[' + field.name + ']');
  }
  return names;
}

int run(const po::variables_map& arguments) {
  const std::string name = text_of(arguments, "operand");
  if (const std::optional<std::string_view> text = find_starter(name)) {
    std::cout << *text;
    return 0;
  }
  std::vector<std::string> names;
  std::string list;
  for (const Starter& starter : starters()) {
    names.emplace_back(starter.name);
    list += fmt::format("{:<13}{}\n", starter.name, fmt::join(field_names(starter), ", "));
  }
  if (!name.empty()) {
    throw UsageError("there is no starter " + quote(name) + suggestion(name, names));
  }
  std::cout << list;
  return 0;
}

}  // namespace

const Command templates_command{"templates",
                                "[NAME]",
                                "list the starter templates and their fields, or show one",
                                "qrlabel templates shelf >my-shelf.md",
                                [](po::options_description& /*none*/) {},
                                run};

}  // namespace qrlabel::cli
