#pragma once

#include "printer/port.h"

namespace qrlabel {

/// Standard output, which CUPS connects to the backend. SIGTERM cancels it.
class BackendPort : public Port {
 public:
  BackendPort();

  void write(std::string_view bytes) override;
  [[nodiscard]] bool cancelled() const override;
};

}  // namespace qrlabel
