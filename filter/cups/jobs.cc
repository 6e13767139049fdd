#include "cups/jobs.h"

#include <array>

#include "cups/ipp.h"
#include "job/open_document.h"

namespace qrlabel {
namespace {

ipp_t* request_about(int job, ipp_op_t operation) {
  ipp_t* request = ippNewRequest(operation);
  ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_URI, "job-uri", nullptr,
               fmt::format("ipp://localhost/jobs/{}", job).c_str());
  ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_NAME, "requesting-user-name", nullptr,
               cupsUser());
  return request;
}

}  // namespace

int submit_job(const std::string& queue, const std::string& title, const File& job,
               const JobOptions& options, const std::function<void(int)>& created) {
  ParsedOptions list("");
  for (const auto& [name, value] : options.all()) {
    list.count = cupsAddOption(name.c_str(), value.c_str(), list.count, &list.options);
  }
  // Every PPD of ours gives these types straight to the filter, which goes by the bytes.
  const char* type = is_pdf(job.read(0, 1024)) ? CUPS_FORMAT_PDF
                     : is_raster(job)          ? "image/pwg-raster"
                                               : CUPS_FORMAT_TEXT;
  const int id =
      cupsCreateJob(CUPS_HTTP_DEFAULT, queue.c_str(), title.c_str(), list.count, list.options);
  if (id != 0 && created) {
    created(id);
  }
  bool sent = id != 0 && cupsStartDocument(CUPS_HTTP_DEFAULT, queue.c_str(), id, title.c_str(),
                                           type, 1) == HTTP_STATUS_CONTINUE;
  constexpr std::size_t block_size = 65536;
  for (std::uint64_t offset = 0; sent && offset < job.size(); offset += block_size) {
    const std::string block = job.read(offset, block_size);
    sent =
        cupsWriteRequestData(CUPS_HTTP_DEFAULT, block.data(), block.size()) == HTTP_STATUS_CONTINUE;
  }
  if (!sent || cupsFinishDocument(CUPS_HTTP_DEFAULT, queue.c_str()) > IPP_STATUS_OK_CONFLICTING) {
    fail_to("take the job");
  }
  return id;
}

std::optional<Job> find_job(int id) {
  const IppMessage response(
      cupsDoRequest(CUPS_HTTP_DEFAULT, request_about(id, IPP_OP_GET_JOB_ATTRIBUTES), "/"));
  if (response && cupsLastError() == IPP_STATUS_ERROR_NOT_FOUND) {
    return std::nullopt;
  }
  if (cupsLastError() > IPP_STATUS_OK_CONFLICTING) {
    fail_to("find the job");
  }
  const auto find = [&](const char* name) {
    return ippFindAttribute(response.get(), name, IPP_TAG_ZERO);
  };
  const std::string uri = text_in(find("job-printer-uri"));
  std::array<char, HTTP_MAX_URI> unused{};
  std::array<char, HTTP_MAX_URI> path{};
  int port = 0;
  httpSeparateURI(HTTP_URI_CODING_ALL, uri.c_str(), unused.data(), unused.size(), unused.data(),
                  unused.size(), unused.data(), unused.size(), &port, path.data(), path.size());
  const std::string_view resource = path.data();
  const int state = ippGetInteger(find("job-state"), 0);
  const int printed = ippGetInteger(find("job-impressions-completed"), 0);
  return Job{.id = id,
             .queue = std::string(resource.substr(resource.rfind('/') + 1)),
             .state = ippEnumString("job-state", state),
             .message = text_in(find("job-printer-state-message")),
             .printed = printed,
             .is_ours = text_in(find("job-originating-user-name")) == cupsUser(),
             // CUPS stops counting the documents of a job when it removes their files.
             .has_document = ippGetInteger(find("number-of-documents"), 0) > 0 ||
                             ippGetInteger(find("job-k-octets"), 0) > 0};
}

bool cancel_job(int id) {
  const IppMessage response(
      cupsDoRequest(CUPS_HTTP_DEFAULT, request_about(id, IPP_OP_CANCEL_JOB), "/jobs/"));
  if (cupsLastError() > IPP_STATUS_OK_CONFLICTING &&
      cupsLastError() != IPP_STATUS_ERROR_NOT_POSSIBLE) {
    fail_to("cancel the job");
  }
  return cupsLastError() != IPP_STATUS_ERROR_NOT_POSSIBLE;
}

}  // namespace qrlabel
