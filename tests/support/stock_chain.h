// What a Zebra owner has without us: CUPS's own filters, with the Zebra PPD of its sample.drv.
#pragma once

#include "support/files.h"
#include "support/process.h"

namespace qrlabel::test {

class StockChain {
 public:
  StockChain();

  /// `pdftopdf | gstoraster | rastertolabel`, with texttopdf in front unless the job is a PDF.
  [[nodiscard]] Invocation call(const fs::path& job, const std::string& options) const;

 private:
  TemporaryFolder folder_;
};

}  // namespace qrlabel::test
