#include "printer/vendor_port.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "common/error.h"
#include "common/strings.h"

namespace qrlabel {

void VendorPort::write(std::string_view bytes) {
  if (!filter_) {
    std::array<int, 2> ends{-1, -1};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      fail();
    }
    const File input(ends[0]);
    pipe_ = File(ends[1]);
    (void)std::signal(SIGPIPE, SIG_IGN);
    // Some drivers copy the user and the title into printer commands, so they get neither.
    filter_.emplace(
        std::vector<std::string>{driver_.filter, "1", "qrlabel", "qrlabel", "1", driver_.options},
        driver_.environment,
        ChildProcess::Streams{input.descriptor(), printer_.descriptor(), driver_.quiet});
  }
  if (!write_all(pipe_.descriptor(), bytes)) {
    fail();
  }
}

void VendorPort::finish() {
  pipe_ = File(-1);
  if (filter_ && !filter_->succeeds()) {
    fail();
  }
}

void VendorPort::fail() const {
  throw_if_cancelled();  // A cancel ends the vendor's filter too, which is no failure.
  throw JobError("the printer's own driver, {}, failed; see whether its own queue prints",
                 quote(driver_.filter, 200));
}

}  // namespace qrlabel
