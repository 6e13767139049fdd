// What the commands of the command line share.
#pragma once

#include <boost/program_options.hpp>
#include <string>
#include <string_view>

#include "common/usage_error.h"

namespace qrlabel::cli {

namespace po = boost::program_options;

struct Command {
  std::string_view name;
  std::string_view operand;  ///< Its one positional argument, as "operand"; empty if it has none.
  std::string_view summary;
  std::string_view example;
  void (*describe)(po::options_description& options);
  int (*run)(const po::variables_map& arguments);  ///< Returns the exit status.
};

extern const Command add_printer_command;
extern const Command check_command;
extern const Command encode_command;
extern const Command media_command;
extern const Command models_command;
extern const Command preview_command;
extern const Command print_command;
extern const Command render_command;
extern const Command serve_command;
extern const Command templates_command;
extern const Command test_label_command;
extern const Command update_queues_command;

/// The value of an option that takes text, or the fallback.
std::string text_of(const po::variables_map& arguments, const std::string& name,
                    const std::string& fallback = "");

/// Writes "qrlabel: message" to standard error.
void complain(std::string_view message);

}  // namespace qrlabel::cli
