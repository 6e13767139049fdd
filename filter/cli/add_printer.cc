#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>

#include "cli/device_choice.h"
#include "cli/kept_settings.h"
#include "cli/model_files.h"
#include "cli/questions.h"
#include "cli/target.h"
#include "cli/test_label.h"
#include "common/error.h"
#include "common/strings.h"
#include "cups/media.h"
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
      ("replace", "overwrite a queue of the same name, and keep its settings")                 //
      ("test-label", "print a test label without asking");
  describe_queue_options(options);
}

std::optional<Queue> queue_named(const std::string& name) {
  for (const Queue& queue : list_queues()) {
    if (same_word(queue.name, name)) {
      return queue;
    }
  }
  return std::nullopt;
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
  if (arguments.count("replace") == 0 && queue_named(name) &&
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

JobOptions given_defaults(const po::variables_map& arguments, const Ppd& ppd) {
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
  return options;
}

std::string ask_for_size(const Ppd& ppd, const std::string& usual) {
  while (true) {
    JobOptions answer;
    answer.set("media", ask("Which labels does it hold (such as 4x6in, 50x25mm or 62mm)?", usual));
    try {
      return page_size_choice(checked_settings(ppd, answer).media);
    } catch (const UsageError& error) {
      complain(sentence(error));
    }
  }
}

/// A job that waits at a wrong address is meant to start again at the right one.
void refuse_to_restart_job(const std::optional<Queue>& old, const std::string& uri) {
  if (old && old->printing && old->device_uri == uri) {
    throw JobError(
        "the queue {} is printing, and its job would start again from the first label; wait for "
        "its end, or cancel it",
        quote(old->name, longest_queue_name));
  }
}

void print_list(std::string_view heading, const std::vector<std::string>& items) {
  if (!items.empty()) {
    std::cout << printable(fmt::format("{}: {}.", heading, fmt::join(items, ", "))) << '\n';
  }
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
  JobOptions defaults = given_defaults(arguments, ppd);
  std::optional<Queue> old = queue_named(name);
  if (!chooses_size(defaults) && !derived && may_ask()) {
    const JobOptions kept = old ? keep_settings(*old, ppd, {}).options : JobOptions{};
    defaults.set(
        "media",
        ask_for_size(ppd, kept.find("PageSize").value_or(ppd.attribute("DefaultPageSize"))));
    old = queue_named(name);  // It may have begun to print meanwhile.
  }
  const KeptSettings settings =
      old ? keep_settings(*old, ppd, defaults) : KeptSettings{defaults, name};
  std::vector<std::string> warnings;
  const File queue_ppd =
      File::temporary(with_defaults(file.read_all(), ppd, settings.options,
                                    checked_settings(ppd, settings.options).media, warnings));
  const Media media = checked_settings(read_ppd(queue_ppd.path()), {}).media;

  refuse_to_restart_job(old, device.uri);
  const bool asks = asks_for_roll(defaults, media);
  put_queue({name, device.uri, settings.description}, queue_ppd,
            chooses_size(defaults) ? std::optional<std::string>(asks ? "auto" : "") : std::nullopt);
  for (const std::string& warning : warnings) {
    complain("Warning: " + sentence(0, warning));
  }
  print_list("Kept from the old queue", settings.kept);
  print_list("Not kept", settings.lost);
  std::cout << printable(
                   fmt::format("Added the queue {}: {}, with labels of size {} ({:.4g} mm wide).",
                               name, ppd.nickname, page_size_choice(media),
                               to_millimetres(Points{media.size.width}).value))
            << (asks ? "\nEach job asks the printer for its roll, and takes that size instead."
                     : "")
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
