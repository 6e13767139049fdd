// Usage: check-models FOLDER
// Fails if a PPD in the folder says anything that the driver would ignore, guess at or refuse. The
// filter forgives such things in a queue's stored PPD, so in our own models only this finds them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "common/error.h"
#include "common/strings.h"
#include "cups/facts.h"
#include "cups/model_reader.h"
#include "cups/printer_option_table.h"
#include "cups/queue_settings.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

/// Catches "qrlabelFact", "qrlableFacts" and "QRLabelFacts", and nothing that ppdc writes.
bool looks_like_ours(std::string_view attribute) {
  const std::string name = lower_case(attribute);
  return name.starts_with('q') || name.ends_with("labelfacts") || name.ends_with("labelmedia") ||
         name.ends_with("labellanguage");
}

class ModelCheck {
 public:
  explicit ModelCheck(const Ppd& ppd) : ppd_(ppd), language_(ppd.attribute(language_attribute)) {}

  std::set<std::string> mistakes() {
    check_attributes();
    const Names languages = language_names();
    if (!one_of(languages).include(language_)) {
      add("{} cannot be {}; use one of {}", language_attribute, quote(language_),
          fmt::join(languages, ", "));
      return mistakes_;
    }
    check_facts(facts_attribute, false);
    for (const Ppd::Option& option : ppd_.options) {
      check_option(option);
    }
    // Any mistake so far would show again in every job.
    for (const Ppd::Option& option : ppd_.options) {
      // Across is too wide for the default size.
      if (mistakes_.empty() && find_printer_option(option.name, language_) == nullptr &&
          option.name != "Across") {
        try_choices(option);
      }
    }
    return mistakes_;
  }

 private:
  template <typename... Arguments>
  void add(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    mistakes_.insert(fmt::format(format, std::forward<Arguments>(arguments)...));
  }

  void check_attributes() {
    for (const auto& attribute : ppd_.attributes) {
      const std::string& key = attribute.first;
      const std::size_t space = key.find(' ');
      const std::string name = key.substr(0, space);
      if (name == media_attribute) {
        const std::string size = space == std::string::npos ? "" : key.substr(space + 1);
        if (std::ranges::count(ppd_.sizes, size, &Ppd::PaperSize::name) == 0) {
          add("{} names the size {}, which the model lacks", name, quote(size, 60));
        }
        check_facts(key, true);
      } else if (looks_like_ours(name) && key != language_attribute && key != facts_attribute) {
        add("there is no attribute {}", key);
      }
    }
  }

  void check_facts(const std::string& key, bool of_media) {
    for (const auto& [name, value] : stated_facts(ppd_, key)) {
      const auto fact = std::ranges::find(all_facts(), name, &Fact::name);
      if (fact == all_facts().end()) {
        add("{}: there is no fact {}", key, name);
      } else if (of_media && !fact->is_of_media()) {
        add("{}: {} is a fact of the model, and belongs in {}", key, name, facts_attribute);
      } else if (!fact->languages.include(language_)) {
        add("{}: the language {} has no fact {}", key, language_, name);
      } else if (!fact->values.include(value)) {
        add("{}: {} cannot be {}; use {}", key, name, quote(value), fact->values.description);
      }
    }
  }

  void check_option(const Ppd::Option& option) {
    const PrinterOption* known = find_printer_option(option.name, language_);
    if (known != nullptr) {
      check_printer_option(option, *known);
    } else if (!is_queue_option(option.name) &&
               (option.group == printer_option_group ||
                !one_of({"PageSize", "PageRegion", "Resolution"}).include(option.name))) {
      add("there is no option {} in the group {}", option.name, option.group);
    }
  }

  void check_printer_option(const Ppd::Option& option, const PrinterOption& known) {
    if (!known.languages.include(language_)) {
      add("the language {} has no option {}", language_, option.name);
      return;
    }
    // ppdc forgets the group at each brace.
    if (option.group != printer_option_group) {
      add("the option {} belongs in the group {}", option.name, printer_option_group);
    }
    for (const std::string& choice : option.choices) {
      if (choice != unset_choice && !known.choices.include(choice)) {
        add("the option {} has no choice {}; use {}", option.name, choice,
            known.choices.description);
      }
    }
  }

  /// Reads the PPD as a job with each of these choices would.
  void try_choices(const Ppd::Option& option) {
    for (const std::string& choice : option.choices) {
      if (choice == custom_choice) {  // Stands for a value that the user types.
        continue;
      }
      JobOptions options;
      options.set(option.name, choice);
      try {
        for (const std::string& warning : make_settings(ppd_, options).warnings) {
          add("{}={}: {}", option.name, choice, warning.substr(0, warning.find(';')));
        }
      } catch (const JobError& error) {
        add("{}={}: {}", option.name, choice, error.what());
      }
    }
  }

  const Ppd& ppd_;
  std::string language_;
  std::set<std::string> mistakes_;
};

/// Prints each mistake after its model's name.
bool models_are_sound(const std::filesystem::path& folder) {
  const std::set<std::filesystem::path> files(std::filesystem::directory_iterator(folder), {});
  if (files.empty()) {
    throw JobError("there are no models in {}", folder.string());
  }
  bool sound = true;
  for (const std::filesystem::path& file : files) {
    for (const std::string& mistake : ModelCheck(read_ppd(file)).mistakes()) {
      fmt::print(stderr, "{}: error: {}\n", file.stem().string(), mistake);
      sound = false;
    }
  }
  return sound;
}

}  // namespace
}  // namespace qrlabel

int main(int argc, char** argv) {
  try {
    if (argc != 2) {
      throw std::runtime_error("name one folder of PPD files");
    }
    return qrlabel::models_are_sound(argv[1]) ? 0 : 1;
  } catch (const std::exception& error) {
    (void)std::fprintf(stderr, "check-models: %s\n", error.what());
    return 1;
  }
}
