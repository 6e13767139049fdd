#include "cli/old_queue.h"

#include <fmt/core.h>

#include <map>

#include "cli/model_files.h"
#include "cups/model_reader.h"

namespace qrlabel::cli {
namespace {

std::map<std::string, std::string> last_values(const Ppd& ppd, const std::string& key) {
  std::map<std::string, std::string> facts;
  for (const auto& [name, value] : stated_facts(ppd, key)) {
    facts[name] = value;
  }
  return facts;
}

}  // namespace

std::optional<Ppd> find_model(const Ppd& stored) {
  for (const std::string& name : model_names()) {
    Ppd model = read_ppd(model_folder() / (name + ".ppd"));
    if (model.attribute("ModelName") == stored.attribute("ModelName") &&
        model.attribute(language_attribute) == stored.attribute(language_attribute)) {
      return model;
    }
  }
  return std::nullopt;
}

std::vector<std::string> lost_facts(const Ppd& stored, const Ppd& newer) {
  std::vector<std::string> lost;
  const auto compare = [&](const std::string& key, const std::string& suffix) {
    std::map<std::string, std::string> now = last_values(newer, key);
    for (const auto& [name, value] : last_values(stored, key)) {
      // A list that has only grown has lost nothing.
      if (now[name] != value && !now[name].starts_with(value + ',')) {
        lost.push_back(fmt::format("{}={}{}", name, value, suffix));
      }
    }
  };
  compare(facts_attribute, "");
  for (const Ppd::PaperSize& size : stored.sizes) {
    compare(fmt::format("{} {}", media_attribute, size.name), " of " + size.name);
  }
  return lost;
}

std::string own_description(const Queue& queue, const Ppd& stored) {
  // Version 0.1.0 described a queue by the nickname of its PPD, which may since have changed.
  const std::string& text = queue.description;
  const bool is_nickname = text == stored.nickname || text.ends_with(", qrlabel 0.1.0");
  return is_nickname || text.empty() ? queue.name : text;
}

}  // namespace qrlabel::cli
