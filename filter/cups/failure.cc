#include "cups/failure.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "common/error.h"
#include "common/units.h"
#include "cups/ipp.h"
#include "cups/options.h"
#include "cups/status_lines.h"

namespace qrlabel {
namespace {

/// "File 2: " for the spool file d00017-002. Nothing for the first, which is most often the only.
std::string which_file(std::string_view path) {
  const std::string_view name = path.substr(path.rfind('/') + 1);
  const std::size_t dash = name.find('-');
  const std::optional<int> number =
      name.starts_with('d') && dash != std::string_view::npos && std::getenv("PRINTER") != nullptr
          ? parse_integer(name.substr(dash + 1), 2, INT_MAX)
          : std::nullopt;
  return number ? fmt::format("File {}: ", *number) : "";
}

// If cupsd sees the job end before it has read the line, it shows "Filter failed" instead.
void wait_until_error_is_read() {
  constexpr int most_milliseconds = 1500;
  struct stat status {};
  if (fstat(STDERR_FILENO, &status) != 0 || !S_ISFIFO(status.st_mode)) {
    return;
  }
  pollfd reader_gone{STDERR_FILENO, 0, 0};
  for (int waited = 0; waited < most_milliseconds; ++waited) {
    int unread = 0;
    if (ioctl(STDERR_FILENO, FIONREAD, &unread) != 0 || unread == 0 ||
        poll(&reader_gone, 1, 1) > 0) {
      return;
    }
  }
}

/// The job that this filter runs for, as cupsd sees it.
struct OwnJob {
  int id;
  const char* owner;
  std::string uuid;

  struct State {
    int state = 0;
    int files = 0;
  };

  [[nodiscard]] State ask() const {
    const IppMessage job = send(IPP_OP_GET_JOB_ATTRIBUTES);
    const auto find = [&](const char* name) {
      return ippFindAttribute(job.get(), name, IPP_TAG_ZERO);
    };
    // Run by hand or by cupsfilter, the filter has a job number that belongs to another job.
    const char* found = ippGetString(find("job-uuid"), 0, nullptr);
    if (found == nullptr || found != uuid) {
      return {};
    }
    return {ippGetInteger(find("job-state"), 0), ippGetInteger(find("number-of-documents"), 0)};
  }

  /// CUPS's stock policy lets a job's owner do this.
  void cancel() const { (void)send(IPP_OP_CANCEL_JOB); }

  [[nodiscard]] IppMessage send(ipp_op_t operation) const {
    constexpr int seconds = 5;
    const Handle<http_t, httpClose> server(httpConnect2(cupsServer(), ippPort(), nullptr, AF_UNSPEC,
                                                        HTTP_ENCRYPTION_IF_REQUESTED, 1,
                                                        1000 * seconds, nullptr));
    if (!server) {
      return nullptr;
    }
    httpSetTimeout(server.get(), seconds, nullptr, nullptr);
    cupsSetPasswordCB2([](const char*, http_t*, const char*, const char*,
                          void*) -> const char* { return nullptr; },
                       nullptr);
    ipp_t* request = ippNewRequest(operation);
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_URI, "job-uri", nullptr,
                 fmt::format("ipp://localhost/jobs/{}", id).c_str());
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_NAME, "requesting-user-name", nullptr, owner);
    return IppMessage(cupsDoRequest(server.get(), request, "/jobs/"));
  }
};

// A job that is cancelled before its last file leaves its queue printing for ever, since cupsd
// keeps the backend's pipe open. So a child, which holds none of the job's pipes, waits for its
// end.
void cancel_when_stopped(const OwnJob& job) {
  if (fork() != 0) {
    return;
  }
  setsid();
  closefrom(0);
  int state = 0;
  while ((state = job.ask().state) == IPP_JSTATE_PROCESSING) {
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
  }
  if (state == IPP_JSTATE_STOPPED) {
    job.cancel();
  }
  _exit(0);
}

// A filter that only fails leaves its job stopped, which is not the end of it. A client's queue
// then waits for it for ever, and it counts against MaxJobs.
void end_job(const OwnJob& job) {
  const auto [state, files] = job.ask();
  if (state == IPP_JSTATE_PROCESSING && files > 1) {
    cancel_when_stopped(job);
  } else if (state == IPP_JSTATE_PROCESSING) {
    job.cancel();
  }
}

}  // namespace

void fail_job(std::span<char*> arguments, const std::exception& error) {
  (void)std::signal(SIGTERM, SIG_IGN);  // The cancel brings one.
  status_line("ERROR", which_file(arguments.size() > 6 ? arguments[6] : "") + sentence(error));
  wait_until_error_is_read();
  JobOptions options;
  options.parse(arguments[5]);
  const std::optional<std::string> uuid = options.find("job-uuid");
  const std::optional<int> id = parse_integer(arguments[1], 1, INT_MAX);
  if (uuid && id && std::getenv("CUPS_SERVER") != nullptr) {
    end_job({*id, arguments[2], *uuid});
  }
}

}  // namespace qrlabel
