#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>

#include "cli/command.h"
#include "cli/model_files.h"
#include "cli/old_queue.h"
#include "common/error.h"
#include "common/strings.h"
#include "cups/model_reader.h"
#include "cups/ppd_defaults.h"
#include "cups/ppd_merge.h"
#include "cups/ppd_statements.h"
#include "cups/ppd_text.h"
#include "cups/queue_settings.h"
#include "cups/stored_ppd.h"
#include "printer/language.h"

namespace qrlabel::cli {
namespace {

namespace fs = std::filesystem;

/// The package's preinst fills it.
constexpr const char* usual_earlier_models = "/var/lib/qrlabel/models";

void describe(po::options_description& options) {
  options.add_options()("earlier-models", po::value<std::string>()->value_name("FOLDER"),
                        "holds a folder of PPD files for each earlier version");
}

std::string contents(const fs::path& path) { return File::open_job(path).read_all(); }

/// A client's copy of a shared queue's PPD has our attributes too, but not our filter.
bool runs_our_filter(const std::string& ppd) {
  return std::ranges::any_of(parse_statements(ppd), [](const Statement& s) {
    return s.keyword.starts_with("cupsFilter") && s.value().ends_with("qrlabel-filter");
  });
}

/// The version of the model that the queue was added with. Empty if it is not to be found.
std::string original_of(const std::string& stored, const fs::path& model, const fs::path& earlier) {
  std::vector<fs::path> candidates;
  std::error_code no_folder;
  for (const fs::directory_entry& version : fs::directory_iterator(earlier, no_folder)) {
    candidates.push_back(version.path() / model.filename());
  }
  candidates.push_back(model);
  for (const fs::path& candidate : candidates) {
    if (fs::exists(candidate) && is_copy_of(stored, contents(candidate))) {
      return contents(candidate);
    }
  }
  return "";
}

std::string with_new_model(const std::string& stored, const Ppd& ppd, const fs::path& earlier,
                           std::vector<std::string>& warnings) {
  if (ppd.attribute(language_attribute) == vendor_language) {
    return merge_ppds(derive_again(stored, contents(ppd_of_model(reference_model))), stored, "");
  }
  if (const std::optional<Ppd> model = find_model(ppd)) {
    return merge_ppds(contents(model->path), stored, original_of(stored, model->path, earlier));
  }
  warnings.push_back(fmt::format(
      "{} is none of our models, so it gets no new options; edit its PPD, or add the queue again",
      quote(ppd.attribute("ModelName"), 80)));
  return stored;
}

std::string with_listed_defaults(const std::string& text, std::vector<std::string>& warnings) {
  const File file = File::temporary(text);
  const Ppd ppd = read_ppd(file.path());
  return with_defaults(text, ppd, {}, make_settings(ppd, {}).media, warnings);
}

void say(const Queue& queue, const std::string& text) {
  std::cout << printable(queue.name + ": " + text) << std::endl;
}

/// False if the queue is not ours.
bool update(Queue queue, const fs::path& earlier) {
  const StoredPpd file(queue.name);
  const std::optional<std::string> stored = file.read();
  if (!stored || !runs_our_filter(*stored)) {
    return false;
  }
  const File served = ppd_of_queue(queue.name);
  if (served.read_all() != *stored) {
    throw JobError(
        "its PPD in {} is not the one that CUPS uses; run this on the server, or set "
        "CUPS_SERVERROOT",
        quote(stored_ppd_folder().string(), 300));
  }
  const Ppd old = read_ppd(served.path());
  std::vector<std::string> warnings;
  const std::string text =
      with_listed_defaults(with_new_model(*stored, old, earlier, warnings), warnings);
  const std::vector<std::string> lost = lost_facts(old, read_ppd(File::temporary(text).path()));
  for (const std::string& warning : warnings) {
    complain(queue.name + ": Warning: " + sentence(0, warning));
  }

  const std::string description = own_description(queue, old);
  if (text == *stored && description == queue.description) {
    say(queue, "up to date.");
    return true;
  }
  if (text != *stored) {
    file.replace(text);
  }
  const bool renamed = description != queue.description;
  queue.description = description;
  set_description(queue);
  say(queue, renamed ? "updated, and described by its name." : "updated.");
  if (!lost.empty()) {
    say(queue, fmt::format("the model's facts have replaced {}. The old PPD is {}.",
                           fmt::join(lost, ", "), file.backup()));
  }
  return true;
}

int run(const po::variables_map& arguments) {
  const fs::path earlier = text_of(arguments, "earlier-models", usual_earlier_models);
  bool found = false;
  bool failed = false;
  for (const Queue& queue : list_queues()) {
    try {
      found = update(queue, earlier) || found;
    } catch (const JobError& error) {
      complain(queue.name + ": " + sentence(error));
      failed = true;
    }
  }
  if (!found && !failed) {
    std::cout << printable(
                     fmt::format("No queue in {} uses qrlabel.", stored_ppd_folder().string()))
              << '\n';
  }
  return failed ? 1 : 0;
}

}  // namespace

const Command update_queues_command{"update-queues",
                                    "",
                                    "bring the queues up to this version, and keep their settings",
                                    "qrlabel update-queues",
                                    describe,
                                    run};

}  // namespace qrlabel::cli
