#include "cli/kept_settings.h"

#include <algorithm>
#include <cmath>

#include "cli/old_queue.h"
#include "common/error.h"
#include "cups/media.h"
#include "cups/model_reader.h"
#include "cups/ppd_defaults.h"
#include "cups/ppd_text.h"
#include "cups/queue_settings.h"
#include "printer/language.h"

namespace qrlabel::cli {
namespace {

/// Nothing for a raw queue, or for a damaged PPD.
std::optional<Ppd> readable_ppd(const Queue& queue) {
  try {
    return read_ppd(ppd_of_queue(queue.name).path());
  } catch (const JobError&) {
    return std::nullopt;
  }
}

/// Nothing if the PPD does not take the options.
std::optional<Media> media_with(const Ppd& ppd, const JobOptions& options) {
  try {
    return make_settings(ppd, options).media;
  } catch (const JobError&) {
    return std::nullopt;
  }
}

std::optional<Size> default_size(const Ppd& ppd) {
  try {
    std::vector<std::string> ignored;
    return choose_media(ppd, read_model(ppd, ignored), {}, ignored).size;
  } catch (const JobError&) {
    return std::nullopt;
  }
}

/// The value of PageSize for the old queue's labels, if the new one takes them.
std::optional<std::string> same_labels(const Ppd& old, const Ppd& ppd) {
  std::string name = old.attribute("DefaultPageSize");
  if (std::ranges::find(ppd.sizes, name, &Ppd::PaperSize::name) != ppd.sizes.end()) {
    return name;
  }
  const std::optional<Size> size = default_size(old);
  if (!size) {
    return std::nullopt;
  }
  JobOptions options;
  options.set("PageSize", fmt::format("Custom.{}x{}", size->width, size->height));
  const std::optional<Media> media = media_with(ppd, options);
  // A printer with listed rolls may have put another in its place.
  const auto is_near = [](double a, double b) { return std::abs(a - b) < 2; };
  return media && is_near(media->size.width, size->width) &&
                 is_near(media->size.height, size->height)
             ? std::optional(page_size_choice(*media))
             : std::nullopt;
}

}  // namespace

bool chooses_size(const JobOptions& options) {
  return options.find("media") || options.find("PageSize") || options.find("PageRegion");
}

KeptSettings keep_settings(const Queue& old_queue, const Ppd& ppd, const JobOptions& given) {
  const std::optional<Ppd> old = readable_ppd(old_queue);
  KeptSettings result{given, own_description(old_queue, old.value_or(Ppd{}))};
  if (!old) {
    return result;
  }
  const std::string language = old->attribute(language_attribute);
  if (language.empty()) {
    result.lost.push_back("the settings of " + old->nickname);
    return result;
  }
  // The vendor's queue gives its own settings, and a value such as Darkness differs by language.
  const bool from_vendor = ppd.attribute(language_attribute) == vendor_language;
  const bool same_language = !from_vendor && language == ppd.attribute(language_attribute);
  const bool same_model = old->attribute("ModelName") == ppd.attribute("ModelName");
  const std::optional<Ppd> other_model = same_model ? std::nullopt : find_model(*old);

  for (const Ppd::Option& option : old->options) {
    const std::string value = stored_default(*old, option);
    const bool is_given =
        is_size(option) ? chooses_size(given) : given.find(option.name).has_value();
    const bool is_preset = other_model && value == stored_default(*other_model, option);
    if (is_given || is_preset || option.name == "PageRegion" ||
        value == stored_default(ppd, option)) {
      continue;
    }
    std::optional<std::string> kept;
    if (is_size(option)) {
      kept = from_vendor ? std::nullopt : same_labels(*old, ppd);
    } else if (ppd.option(option.name) != nullptr &&
               (same_language || is_queue_option(option.name))) {
      kept = value;
    }
    JobOptions with_it = result.options;
    with_it.set(option.name, kept.value_or(""));
    const bool is_taken = kept && media_with(ppd, with_it);
    result.options = is_taken ? with_it : result.options;
    (is_taken ? result.kept : result.lost).push_back(option.name + '=' + value);
  }
  for (const std::string& fact : lost_facts(*old, other_model ? *other_model : ppd)) {
    result.lost.push_back("the fact " + fact);
  }
  return result;
}

}  // namespace qrlabel::cli
