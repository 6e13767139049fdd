#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <iostream>

#include "cli/command.h"
#include "common/error.h"
#include "common/strings.h"

namespace qrlabel::cli {
namespace {

constexpr std::array commands{&add_printer_command, &models_command,  &media_command,
                              &test_label_command,  &print_command,   &templates_command,
                              &check_command,       &preview_command, &render_command,
                              &encode_command,      &serve_command,   &update_queues_command};

void print_overview(std::ostream& out) {
  out << "Usage: qrlabel COMMAND [OPTION]...\n\n"
         "Prints [[qr:TEXT]] in any document as a QR code on a thermal label printer.\n\n";
  for (const Command* command : commands) {
    out << fmt::format("  {:<15}{}\n", command->name, command->summary);
  }
  out << "\n'qrlabel COMMAND --help' gives its options and an example.\n"
         "Exit status: 0, 1 for a bad job, 2 for a bad call.\n";
}

po::variables_map parse(const Command& command, const po::options_description& visible,
                        const std::vector<std::string>& words) {
  po::options_description all;
  all.add(visible).add_options()("operand", po::value<std::string>());
  po::positional_options_description positional;
  if (!command.operand.empty()) {
    positional.add("operand", 1);
  }
  // Without abbreviations, which a later option could make ambiguous.
  constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  po::variables_map arguments;
  try {
    po::store(po::command_line_parser(words).options(all).positional(positional).style(style).run(),
              arguments);
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names;
    for (const auto& option : visible.options()) {
      names.push_back("--" + option->long_name());
    }
    const std::string word = error.get_option_name().substr(0, error.get_option_name().find('='));
    throw UsageError("there is no option " + quote(word) + suggestion(word, names));
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
  return arguments;
}

int run(const Command& command, const std::vector<std::string>& words) {
  po::options_description options("Options", 100);
  command.describe(options);
  options.add_options()("help,h", "show this help");
  try {
    const po::variables_map arguments = parse(command, options, words);
    if (arguments.count("help") == 0) {
      return command.run(arguments);
    }
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{}; see 'qrlabel {} --help'", error.what(), command.name));
  }
  std::cout << fmt::format("Usage: qrlabel {} [OPTION]... {}\n\n{}\n\n", command.name,
                           command.operand, sentence(0, command.summary))
            << options << "\nExample:\n  " << command.example << '\n';
  return 0;
}

int dispatch(std::vector<std::string> words) {
  if (words.empty()) {
    print_overview(std::cerr);
    return 2;
  }
  if (words[0] == "--version") {
    std::cout << "qrlabel " QRLABEL_VERSION "\n";
    return 0;
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    if (words.size() == 1) {
      print_overview(std::cout);
      return 0;
    }
    words = {words[1], "--help"};
  }
  std::vector<std::string> names;
  for (const Command* command : commands) {
    if (command->name == words[0]) {
      return run(*command, {words.begin() + 1, words.end()});
    }
    names.emplace_back(command->name);
  }
  throw UsageError("there is no command " + quote(words[0]) + suggestion(words[0], names) +
                   "; see 'qrlabel --help'");
}

}  // namespace
}  // namespace qrlabel::cli

int main(int argc, char** argv) {
  using namespace qrlabel;
  (void)std::signal(SIGXFSZ, SIG_IGN);  // A file that is too large is then an error to report.
  try {
    const int status = cli::dispatch({argv + 1, argv + argc});
    if (!std::cout.flush()) {
      throw JobError("standard output cannot be written; check where it leads");
    }
    return status;
  } catch (const UsageError& error) {
    cli::complain(sentence(error));
    return 2;
  } catch (const std::exception& error) {
    cli::complain(sentence(error));
    return 1;
  }
}
