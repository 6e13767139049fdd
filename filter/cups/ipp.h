// What the clients of cupsd share.
#pragma once

#include <string>

#include "cups/ppd_handle.h"

namespace qrlabel {

using IppMessage = Handle<ipp_t, ippDelete>;

inline std::string text_in(ipp_attribute_t* attribute, int index = 0) {
  const char* text = ippGetString(attribute, index, nullptr);
  return text != nullptr ? text : "";
}

/// With the reason that libcups gives for its last call.
[[noreturn]] inline void fail_to(std::string_view task) {
  const ipp_status_t status = cupsLastError();
  const bool denied = status == IPP_STATUS_ERROR_FORBIDDEN ||
                      status == IPP_STATUS_ERROR_NOT_AUTHORIZED ||
                      status == IPP_STATUS_ERROR_NOT_AUTHENTICATED ||
                      status == IPP_STATUS_ERROR_CUPS_AUTHENTICATION_CANCELED;
  const char* cause = cupsLastErrorString();
  throw JobError("CUPS cannot {} ({}); {}", task, quote(cause != nullptr ? cause : "", 200),
                 denied ? "run this with sudo, or join the group lpadmin"
                        : "see that CUPS is running, and check what you gave it");
}

}  // namespace qrlabel
