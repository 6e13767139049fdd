#include "cups/route.h"

#include <cstdlib>

#include "common/foreign_formats.h"
#include "cups/status_lines.h"
#include "job/open_document.h"

namespace qrlabel {

Route::Route(const File& job) : is_raster_(is_raster(job)) {
  const char* variable = std::getenv("CONTENT_TYPE");
  type_ = variable != nullptr ? variable : "";
}

// CUPS does that to a type which the queue's PPD does not list.
bool Route::was_made_raster() const {
  return is_raster_ && !type_.empty() && type_ != "image/pwg-raster" && type_ != "image/urf" &&
         type_ != "application/vnd.cups-raster";
}

void Route::remove_applied(JobOptions& options) const {
  // These two are what CUPS's page filters write. The copies are left to the printer's driver.
  const bool is_laid_out =
      type_ == "application/vnd.cups-pdf" || type_ == "application/vnd.cups-postscript";
  if (is_laid_out || was_made_raster()) {
    for (const char* name :
         {"landscape", "mirror", "number-up", "orientation-requested", "output-order",
          "outputorder", "page-border", "page-delivery", "page-ranges", "page-set", "scaling"}) {
      options.erase(name);
    }
  }
  if (was_made_raster() && !is_laid_out) {
    options.erase("copies");
  }
}

void Route::check() const {
  if (type_ == "text/html") {
    throw source_code_error("HTML", "a browser");
  }
  if (was_made_raster() && !type_.starts_with("image/")) {
    status_line("WARNING",
                "CUPS has turned the job into dots, so any markup in it prints as text; print a "
                "PDF, or renew the queue's PPD.");
  } else if (is_raster_ && !was_made_raster()) {
    status_line("INFO", "The job arrived as dots, so any markup in it prints as text.");
  }
}

}  // namespace qrlabel
