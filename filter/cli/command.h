// What the commands of the command line share.
#pragma once

#include <boost/program_options.hpp>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace qrlabel::cli {

namespace po = boost::program_options;

/// The call is at fault, and not the job: exit status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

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
extern const Command models_command;
extern const Command preview_command;
extern const Command print_command;
extern const Command render_command;
extern const Command templates_command;
extern const Command test_label_command;
extern const Command update_queues_command;

/// The value of an option that takes text, or the fallback.
std::string text_of(const po::variables_map& arguments, const std::string& name,
                    const std::string& fallback = "");

/// " (did you mean X?)" if one of the names is close to the word, or else nothing.
std::string suggestion(std::string_view word, std::span<const std::string> names);

/// Writes "qrlabel: message" to standard error.
void complain(std::string_view message);

}  // namespace qrlabel::cli
