#include "printer/language.h"

#include <array>

#include "common/error.h"
#include "common/strings.h"

namespace qrlabel {

std::unique_ptr<Language> make_language(const Settings& settings) {
  using Entry = std::pair<std::string_view, std::unique_ptr<Language> (*)(const Settings&)>;
  constexpr auto languages = std::to_array<Entry>({
      {"brother-pt", make_brother_pt},
      {"brother-ql", make_brother_ql},
      {"cpcl", make_cpcl},
      {"dymo450", make_dymo450},
      {"dymo550", make_dymo550},
      {"epl2", make_epl2},
      {"escpos", make_escpos},
      {"pwg", make_raster},
      {"tspl", make_tspl},
      {"vendor", make_raster},
      {"zpl", make_zpl},
  });
  for (const auto& [name, make] : languages) {
    if (name == settings.printer.language) {
      return make(settings);
    }
  }
  throw JobError("the PPD names the unknown printer language {}; add the printer again",
                 quote(settings.printer.language));
}

}  // namespace qrlabel
