#include "cups/vendor_driver.h"

#include <cups/raster.h>

#include "cups/model_reader.h"
#include "cups/ppd_handle.h"
#include "cups/ppd_text.h"

namespace qrlabel {

std::string cups_filter_path(const std::string& name) {
  const char* folder = std::getenv("CUPS_SERVERBIN");
  return name.starts_with('/')
             ? name
             : fmt::format("{}/filter/{}", folder != nullptr ? folder : QRLABEL_SERVERBIN, name);
}

std::string listed_options(const Ppd& ppd, const JobOptions& options, const Media& media) {
  std::string text = "PageSize=" + page_size_choice(media);
  for (const Ppd::Option& option : ppd.options) {
    const std::string* choice = option.find_choice(options.find(option.name).value_or(""));
    if (choice != nullptr && option.name != "PageSize" && option.name != "PageRegion") {
      text += fmt::format(" {}={}", option.name, *choice);
    }
  }
  return text;
}

void read_vendor_driver(const Ppd& ppd, const JobOptions& options, const Media& media,
                        Printer& printer) {
  VendorDriver& driver = printer.vendor.emplace();
  driver.filter = cups_filter_path(ppd.attribute(vendor_filter_attribute));
  driver.options = listed_options(ppd, options, media);
  driver.environment = {"PPD=" + ppd.path, "CONTENT_TYPE=application/vnd.cups-raster"};

  const PpdHandle file = open_ppd(ppd.path);
  const ParsedOptions chosen(driver.options);
  ppdMarkDefaults(file.get());
  cupsMarkOptions(file.get(), chosen.count, chosen.options);
  cups_page_header2_t header{};
  if (cupsRasterInterpretPPD(&header, file.get(), chosen.count, chosen.options, nullptr) != 0 ||
      header.cupsBitsPerPixel > 64) {
    throw JobError("the printer's own driver does not take these options; choose others");
  }
  driver.page_header.assign(reinterpret_cast<const char*>(&header), sizeof header);
  printer.resolution = {static_cast<int>(header.HWResolution[0]),
                        static_cast<int>(header.HWResolution[1])};
}

}  // namespace qrlabel
