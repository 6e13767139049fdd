#include "cli/output.h"

#include <fcntl.h>
#include <unistd.h>

#include "cli/command.h"
#include "common/error.h"
#include "common/strings.h"

namespace qrlabel::cli {

void Output::write(std::string_view bytes) {
  if (!write_all(descriptor(), bytes)) {
    fail();
  }
}

int Output::descriptor() {
  if (file_.descriptor() < 0) {
    file_ =
        File(path_ == "-" ? fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0)
                          : open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  }
  if (file_.descriptor() < 0) {
    fail();
  }
  return file_.descriptor();
}

void Output::fail() const {
  const std::string cause = system_error_text();
  throw JobError("{} cannot be written ({}); choose another with --output",
                 path_ == "-" ? "standard output" : quote(path_, 200), cause);
}

void Output::refuse_terminal() const {
  if (path_ == "-" && isatty(STDOUT_FILENO) != 0) {
    throw UsageError("this output is not for a terminal; name a file with --output");
  }
}

}  // namespace qrlabel::cli
