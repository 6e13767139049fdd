#include "printer/language.h"

#include <algorithm>
#include <array>

#include "common/error.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

using Entry = std::pair<std::string_view, std::unique_ptr<Language> (*)(const Settings&)>;

constexpr auto languages = std::to_array<Entry>({
    {"brother-pt", make_brother_pt},
    {"brother-ql", make_brother_ql},
    {"cpcl", make_cpcl},
    {"dymo-tape", make_dymo_tape},
    {"dymo450", make_dymo450},
    {"dymo550", make_dymo550},
    {"epl2", make_epl2},
    {"escpos", make_escpos},
    {"niimbot", make_niimbot},
    {"phomemo", make_phomemo},
    {"pwg", make_raster},
    {"star-raster", make_star_raster},
    {"starprnt", make_starprnt},
    {"tspl", make_tspl},
    {vendor_language, make_raster},
    {"zpl", make_zpl},
});

}  // namespace

bool Language::cuts_after(const LabelInfo& label) const {
  return (options().after_print == AfterPrint::Cut && label.ends_group) ||
         (options().after_print == AfterPrint::CutAtEnd && label.last);
}

Dots Language::extra_feed(const LabelInfo& label) const {
  const double length = label.last || cuts_after(label)
                            ? std::clamp(options().tear_offset.value_or(0), 0.0, 100.0)
                            : 0;
  return nearest_dots(to_points(Millimetres{length}), printer().resolution.y);
}

std::vector<std::string_view> language_names() {
  std::vector<std::string_view> names(languages.size());
  std::ranges::transform(languages, names.begin(), &Entry::first);
  return names;
}

std::unique_ptr<Language> make_language(const Settings& settings) {
  for (const auto& [name, make] : languages) {
    if (name == settings.printer.model.language) {
      return make(settings);
    }
  }
  throw JobError("the PPD names the unknown printer language {}; add the printer again",
                 quote(settings.printer.model.language));
}

}  // namespace qrlabel
