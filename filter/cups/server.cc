#include "cups/server.h"

#include <cups/adminutil.h>
#include <unistd.h>

#include <array>
#include <span>

#include "cups/ipp.h"

namespace qrlabel {
namespace {

std::string escaped_path(const std::string& path) {
  std::array<char, HTTP_MAX_URI> uri{};
  httpAssembleURI(HTTP_URI_CODING_ALL, uri.data(), uri.size(), "ipp", nullptr, "localhost", 0,
                  path.c_str());
  return std::string(uri.data()).substr(std::string_view("ipp://localhost").size());
}

ipp_t* request_to_describe(const Queue& queue) {
  ipp_t* request = ippNewRequest(IPP_OP_CUPS_ADD_MODIFY_PRINTER);
  const std::string uri = "ipp://localhost" + escaped_path("/printers/" + queue.name);
  ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_URI, "printer-uri", nullptr, uri.c_str());
  ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_NAME, "requesting-user-name", nullptr,
               cupsUser());
  ippAddString(request, IPP_TAG_PRINTER, IPP_TAG_TEXT, "printer-info", nullptr,
               queue.description.c_str());
  return request;
}

void free_destination(cups_dest_t* destination) { cupsFreeDests(1, destination); }
using Destination = Handle<cups_dest_t, free_destination>;

}  // namespace

std::vector<Queue> list_queues() {
  ipp_t* request = ippNewRequest(IPP_OP_CUPS_GET_PRINTERS);
  constexpr std::array wanted{"printer-name",          "device-uri",
                              "printer-info",          "printer-state",
                              "printer-state-reasons", "printer-is-accepting-jobs",
                              "printer-type",          "printer-state-message"};
  ippAddStrings(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", wanted.size(),
                nullptr, wanted.data());
  const IppMessage response(cupsDoRequest(CUPS_HTTP_DEFAULT, request, "/"));
  if (cupsLastError() > IPP_STATUS_OK_CONFLICTING &&
      cupsLastError() != IPP_STATUS_ERROR_NOT_FOUND) {
    fail_to("list its queues");
  }
  std::vector<Queue> queues(1);
  for (ipp_attribute_t* attribute = ippFirstAttribute(response.get()); attribute != nullptr;
       attribute = ippNextAttribute(response.get())) {
    const std::string_view name = ippGetName(attribute) != nullptr ? ippGetName(attribute) : "";
    if (name.empty()) {
      queues.emplace_back();  // An attribute without a name separates two queues.
    } else if (name == "printer-name") {
      queues.back().name = text_in(attribute);
    } else if (name == "device-uri") {
      queues.back().device_uri = text_in(attribute);
    } else if (name == "printer-info") {
      queues.back().description = text_in(attribute);
    } else if (name == "printer-state-message") {
      queues.back().message = text_in(attribute);
    } else if (name == "printer-state") {
      queues.back().printing = ippGetInteger(attribute, 0) == IPP_PSTATE_PROCESSING;
      queues.back().paused = ippGetInteger(attribute, 0) == IPP_PSTATE_STOPPED;
    } else if (name == "printer-state-reasons") {
      for (int i = 0; i < ippGetCount(attribute); ++i) {
        queues.back().reasons.push_back(text_in(attribute, i));
      }
    } else if (name == "printer-is-accepting-jobs") {
      queues.back().accepting = ippGetBoolean(attribute, 0) != 0;
    } else if (name == "printer-type") {
      queues.back().is_default = (ippGetInteger(attribute, 0) & CUPS_PRINTER_DEFAULT) != 0;
    }
  }
  std::erase_if(queues, [](const Queue& queue) { return queue.name.empty(); });
  return queues;
}

std::vector<Device> list_devices() {
  constexpr int seconds = 10;
  std::vector<Device> devices;
  const auto add = [](const char* /*kind*/, const char* id, const char* /*info*/, const char* model,
                      const char* uri, const char* /*location*/, void* list) noexcept {
    if (std::string_view(uri).find(':') !=
        std::string_view::npos) {  // A device, and not a bare scheme.
      static_cast<std::vector<Device>*>(list)->push_back({uri, id, model});
    }
  };
  if (cupsGetDevices(CUPS_HTTP_DEFAULT, seconds, CUPS_INCLUDE_ALL, CUPS_EXCLUDE_NONE, add,
                     &devices) != IPP_STATUS_OK) {
    fail_to("look for printers");
  }
  return devices;
}

std::string default_queue() {
  const Destination destination(cupsGetNamedDest(CUPS_HTTP_DEFAULT, nullptr, nullptr));
  return destination ? destination->name : "";
}

// cupsGetPPD is avoided: it may read /etc/cups directly, which can belong to another server.
File ppd_of_queue(const std::string& name) {
  File ppd = File::temporary();
  if (cupsGetFd(CUPS_HTTP_DEFAULT, escaped_path("/printers/" + name + ".ppd").c_str(),
                ppd.descriptor()) != HTTP_STATUS_OK) {
    throw JobError("the queue {} has no PPD; name a queue that has a driver",
                   quote(name, longest_queue_name));
  }
  return ppd;
}

JobOptions saved_options(const std::string& queue) {
  JobOptions options;
  if (const Destination found{cupsGetNamedDest(CUPS_HTTP_DEFAULT, queue.c_str(), nullptr)}) {
    for (const cups_option_t& option :
         std::span(found->options, static_cast<std::size_t>(found->num_options))) {
      options.set(option.name, option.value);
    }
  }
  return options;
}

void put_queue(const Queue& queue, const File& ppd, const std::optional<std::string>& media) {
  ipp_t* request = request_to_describe(queue);
  ippAddString(request, IPP_TAG_PRINTER, IPP_TAG_URI, "device-uri", nullptr,
               queue.device_uri.c_str());
  // Any other policy would start a job again from its first label after a broken connection.
  ippAddString(request, IPP_TAG_PRINTER, IPP_TAG_NAME, "printer-error-policy", nullptr,
               "abort-job");
  ippAddInteger(request, IPP_TAG_PRINTER, IPP_TAG_ENUM, "printer-state", IPP_PSTATE_IDLE);
  ippAddBoolean(request, IPP_TAG_PRINTER, "printer-is-accepting-jobs", 1);
  if (media && media->empty()) {
    ippAddOutOfBand(request, IPP_TAG_PRINTER, IPP_TAG_DELETEATTR, "media-default");
  } else if (media) {
    ippAddString(request, IPP_TAG_PRINTER, IPP_TAG_KEYWORD, "media-default", nullptr,
                 media->c_str());
  }
  lseek(ppd.descriptor(), 0, SEEK_SET);
  const IppMessage response(
      cupsDoIORequest(CUPS_HTTP_DEFAULT, request, "/admin/", ppd.descriptor(), -1));
  if (cupsLastError() > IPP_STATUS_OK_CONFLICTING) {
    fail_to("add the queue");
  }
}

void set_description(const Queue& queue) {
  const IppMessage response(
      cupsDoRequest(CUPS_HTTP_DEFAULT, request_to_describe(queue), "/admin/"));
  if (cupsLastError() > IPP_STATUS_OK_CONFLICTING) {
    fail_to("change the queue");
  }
}

}  // namespace qrlabel
