#pragma once

#include <optional>

#include "common/child_process.h"
#include "common/file.h"
#include "common/settings.h"
#include "printer/port.h"

namespace qrlabel {

/// Pipes the job through a vendor's raster filter into a port. The first write starts the filter,
/// so a bad job sends nothing.
class VendorPort : public Port {
 public:
  VendorPort(const VendorDriver& driver, Port& printer) : driver_(driver), printer_(printer) {}

  void write(std::string_view bytes) override;
  void finish() override;
  [[nodiscard]] bool cancelled() const override { return printer_.cancelled(); }

 private:
  [[noreturn]] void fail() const;

  const VendorDriver& driver_;
  Port& printer_;
  std::optional<ChildProcess> filter_;
  File pipe_{-1};  ///< Closes before the filter is waited for.
};

}  // namespace qrlabel
