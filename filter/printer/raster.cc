// PWG raster for a driverless printer, or CUPS raster for a vendor's filter.
#include "printer/language.h"
#include "printer/raster_writer.h"

namespace qrlabel {
namespace {

class RasterPages : public Language {
 public:
  using Language::Language;

  [[nodiscard]] std::string start_job() const override { return raster_signature(printer()); }
  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    return raster_page(dots, printer());
  }
};

}  // namespace

std::unique_ptr<Language> make_raster(const Settings& settings) {
  return std::make_unique<RasterPages>(settings);
}

}  // namespace qrlabel
