#include "cups/model_reader.h"

#include "common/error.h"
#include "common/strings.h"
#include "cups/facts.h"

namespace qrlabel {
namespace {

std::string media_key(const Ppd::PaperSize& size) {
  return fmt::format("{} {}", media_attribute, size.name);
}

/// The last value that is stated for the fact, or else its default. Nothing if it is not stated
/// and belongs to other languages.
std::optional<std::string> value_of(const Fact& fact, const StatedFacts& stated,
                                    const KnownSoFar& known, std::vector<std::string>& warnings) {
  if (const auto [first, end] = stated.equal_range(fact.name); first != end) {
    const std::string& value = std::prev(end)->second;
    if (fact.values.include(value)) {
      return value;
    }
    warnings.push_back(
        fmt::format("the PPD's fact {} cannot be {}, so its default is used; add the printer again",
                    fact.name, quote(value)));
  }
  if (!fact.languages.include(known.model.language)) {
    return std::nullopt;
  }
  if (fact.fallback.is_guess) {
    warnings.push_back(
        fmt::format("the PPD lacks the fact {}, so it is guessed; check the label, and add the "
                    "printer again",
                    fact.name));
  }
  return fact.fallback.derive != nullptr ? std::to_string(fact.fallback.derive(known))
                                         : std::string(fact.fallback.text);
}

/// `known` refers to `owner`, so that a default can depend on the facts before it.
template <typename Owner>
void read_facts(const StatedFacts& stated, const KnownSoFar& known, Owner& owner,
                std::vector<std::string>& warnings) {
  for (const Fact& fact : all_facts()) {
    if (const auto* store = std::get_if<Store<Owner>>(&fact.store)) {
      if (const std::optional<std::string> value = value_of(fact, stated, known, warnings)) {
        (*store)(*value, owner);
      }
    }
  }
}

}  // namespace

StatedFacts stated_facts(const Ppd& ppd, const std::string& key) {
  StatedFacts facts;
  for (auto [attribute, end] = ppd.attributes.equal_range(key); attribute != end; ++attribute) {
    for (const std::string& word : split(attribute->second, " ")) {
      const std::size_t equals = word.find('=');
      facts.emplace(word.substr(0, equals),
                    equals == std::string::npos ? "On" : word.substr(equals + 1));
    }
  }
  return facts;
}

Model read_model(const Ppd& ppd, std::vector<std::string>& warnings) {
  Model model;
  model.language = ppd.attribute(language_attribute);
  if (model.language.empty()) {
    throw JobError(
        "the queue's PPD belongs to another driver; add the printer again with a qrlabel model");
  }
  read_facts(stated_facts(ppd, facts_attribute), {ppd, model, {}, {}}, model, warnings);
  for (const Ppd::PaperSize& size : ppd.sizes) {
    if (!stated_facts(ppd, media_key(size)).empty()) {
      std::vector<std::string> ignored;  // A job warns only of the size that it prints on.
      model.stock.emplace(size.name, read_media_facts(ppd, model, size, ignored));
    }
  }
  return model;
}

MediaFacts read_media_facts(const Ppd& ppd, const Model& model, const Ppd::PaperSize& size,
                            std::vector<std::string>& warnings) {
  StatedFacts stated = stated_facts(ppd, media_key(size));
  stated.merge(stated_facts(ppd, facts_attribute));  // These come last, and hold for every size.
  MediaFacts media;
  read_facts(stated, {ppd, model, size, media}, media, warnings);
  return media;
}

}  // namespace qrlabel
