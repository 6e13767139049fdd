#include "support/vendor_ppds.h"

#include "support/files.h"
#include "support/process.h"

namespace qrlabel::test {

std::string vendor_ppd(const std::string& name) {
  if (name.starts_with("lw") || name.starts_with("lm")) {
    return output_of(
        {{QRLABEL_SERVERBIN "/driver/dymo", "cat", "dymo:0/cups/model/" + name + ".ppd"}});
  }
  const TemporaryFolder folder;
  output_of({{"ppdc", "-d", folder.path(), QRLABEL_DATADIR "/drv/sample.drv"}});
  return read_file(folder / (name + ".ppd"));
}

}  // namespace qrlabel::test
