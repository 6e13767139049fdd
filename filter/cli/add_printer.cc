#include <algorithm>
#include <iostream>

#include "cli/device_choice.h"
#include "cli/model_files.h"
#include "cli/questions.h"
#include "cli/target.h"
#include "cli/test_label.h"
#include "common/error.h"
#include "common/strings.h"
#include "cups/model_reader.h"
#include "cups/ppd_defaults.h"
#include "cups/ppd_text.h"

namespace qrlabel::cli {
namespace {

void describe(po::options_description& options) {
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  options.add_options()                                                                        //
      ("uri", text("URI"), "where the printer is, such as socket://192.0.2.7")                 //
      ("model", text("MODEL"), "a model that 'qrlabel models' lists, or a vendor's PPD file")  //
      ("media", text("SIZE"), "the labels that it holds, such as 4x6in, 50x25mm or 62mm")      //
      ("from-queue", text("NAME"), "use the printer and the vendor's driver of this queue")    //
      ("replace", "overwrite a queue of the same name")                                        //
      ("test-label", "print a test label without asking");
  describe_queue_options(options);
}

bool is_taken(const std::string& name) {
  return std::ranges::any_of(list_queues(),
                             [&](const Queue& q) { return same_word(q.name, name); });
}

std::string choose_name(const po::variables_map& arguments) {
  const std::string source = text_of(arguments, "from-queue");
  std::string name = text_of(arguments, "operand", source.empty() ? "labels" : source + "-qr");
  if (arguments.count("operand") == 0 && may_ask()) {
    name = ask("Name of the new queue?", name);
  }
  if (name.empty() || name.size() > longest_queue_name || printable(name) != name ||
      name.find_first_of(" /\\?'\"#") != std::string::npos) {
    throw UsageError(
        fmt::format("a queue's name has 1 to {} characters, and no space, quote or any of /\\?#",
                    longest_queue_name));
  }
  if (same_word(name, source)) {
    throw UsageError("the new queue stands beside " + quote(source, longest_queue_name) +
                     "; give it another name");
  }
  if (arguments.count("replace") == 0 && is_taken(name) &&
      !(may_ask() && confirm("The queue " + name + " exists. Replace it?", false))) {
    throw JobError("the queue {} exists; give another name, or --replace",
                   quote(name, longest_queue_name));
  }
  return name;
}

/// A vendor's PPD gets our filter in front of its own.
File with_our_filter(File ppd) {
  const Ppd read = read_ppd(ppd.path());
  if (!read.attribute(language_attribute).empty()) {
    return ppd;
  }
  const File own = File::open_job(ppd_of_model(reference_model));
  return File::temporary(derive_ppd(ppd.read_all(), own.read_all()));
}

JobOptions chosen_defaults(const po::variables_map& arguments, const Ppd& ppd) {
  JobOptions options = options_from(arguments);
  for (const auto& [name, value] : options.all()) {
    if (ppd.option(name) == nullptr && name != "media") {
      std::vector<std::string> names(ppd.options.size());
      std::ranges::transform(ppd.options, names.begin(), &Ppd::Option::name);
      throw UsageError("this model has no option " + quote(name) + suggestion(name, names));
    }
  }
  if (arguments.count("media") != 0) {
    options.set("media", text_of(arguments, "media"));
  }
  while (!options.find("media") && !options.find("PageSize") && may_ask() &&
         arguments.count("from-queue") == 0) {
    JobOptions answer;
    answer.set("media", ask("Which labels does it hold (such as 4x6in, 50x25mm or 62mm)?",
                            ppd.attribute("DefaultPageSize")));
    try {
      options.set("media", page_size_choice(checked_settings(ppd, answer).media));
    } catch (const UsageError& error) {
      complain(sentence(error));
    }
  }
  return options;
}

int run(const po::variables_map& arguments) {
  const bool derived = arguments.count("from-queue") != 0;
  if (derived && arguments.count("model") != 0) {
    throw UsageError("give either --from-queue or --model");
  }
  const Queue source = derived ? find_queue(text_of(arguments, "from-queue")) : Queue{};
  const std::string name = choose_name(arguments);
  DeviceChoice device{text_of(arguments, "uri", source.device_uri), text_of(arguments, "model")};
  device = derived ? device : complete(device);
  const File file = with_our_filter(derived ? ppd_of_queue(source.name)
                                            : File::open_job(ppd_of_model(device.model)));
  const Ppd ppd = read_ppd(file.path());
  const JobOptions defaults = chosen_defaults(arguments, ppd);
  const Media media = checked_settings(ppd, defaults).media;

  std::vector<std::string> warnings;
  put_queue({name, device.uri}, ppd.nickname,
            File::temporary(with_defaults(file.read_all(), ppd, defaults, media, warnings)));
  for (const std::string& warning : warnings) {
    complain("Warning: " + sentence(0, warning));
  }
  std::cout << printable(fmt::format("Added the queue {}: {}, with labels of size {}.", name,
                                     ppd.nickname, page_size_choice(media)))
            << std::endl;
  if (arguments.count("test-label") != 0 || (may_ask() && confirm("Print a test label?", true))) {
    submit_test_label(target_of_queue(name));
  } else {
    std::cout << "To print a test label: qrlabel test-label --queue " << name << '\n';
  }
  return 0;
}

}  // namespace

const Command add_printer_command{
    "add-printer",
    "[NAME]",
    "find a label printer and make a CUPS queue for it",
    "qrlabel add-printer labels --uri socket://192.0.2.7 --model generic-zpl-203 --media 4x2in",
    describe,
    run};

}  // namespace qrlabel::cli
