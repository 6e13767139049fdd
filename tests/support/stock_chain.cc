#include "support/stock_chain.h"

#include "cups/vendor_driver.h"
#include "support/vendor_ppds.h"

namespace qrlabel::test {

StockChain::StockChain() { write_file(folder_ / "zebra.ppd", vendor_ppd("zebra")); }

Invocation StockChain::call(const fs::path& job, const std::string& options) const {
  const bool is_pdf = job.extension() == ".pdf";
  const std::string script =
      std::string(
          R"(set -o pipefail; f() { "$CUPS_SERVERBIN/filter/$1" 1 user title 1 "$options" "${@:2}"; }; )") +
      (is_pdf ? R"(f pdftopdf "$job")" : R"(f texttopdf "$job" | f pdftopdf)") +
      " | f gstoraster | f rastertolabel";
  return {{"bash", "-c", script},
          "",
          {{"job", job},
           {"options", options},
           {"PPD", folder_ / "zebra.ppd"},
           {"CUPS_SERVERBIN", cups_filter_path("..")},
           {"CUPS_DATADIR", QRLABEL_DATADIR},
           {"CHARSET", "utf-8"},
           {"CONTENT_TYPE", is_pdf ? "application/pdf" : "text/plain"},
           {"FINAL_CONTENT_TYPE", "application/vnd.cups-raster"},
           {"DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + (folder_ / "no-bus").string()}}};
}

}  // namespace qrlabel::test
