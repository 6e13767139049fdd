#pragma once

// CUPS 2 calls its PPD functions deprecated, but has no others for a filter.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#include <cups/ppd.h>

#include <string>

#include "common/error.h"
#include "common/handle.h"
#include "common/strings.h"

namespace qrlabel {

struct ParsedOptions {
  explicit ParsedOptions(const std::string& text)
      : count(cupsParseOptions(text.c_str(), 0, &options)) {}
  ~ParsedOptions() { cupsFreeOptions(count, options); }
  ParsedOptions(const ParsedOptions&) = delete;
  ParsedOptions& operator=(const ParsedOptions&) = delete;

  cups_option_t* options = nullptr;
  int count;
};

using PpdHandle = Handle<ppd_file_t, ppdClose>;

inline PpdHandle open_ppd(const std::string& path) {
  PpdHandle ppd(ppdOpenFile(path.c_str()));
  if (!ppd) {
    int line = 0;
    throw JobError("the PPD {} cannot be read ({}); add the printer again with a qrlabel model",
                   quote(path, 200), ppdErrorString(ppdLastError(&line)));
  }
  return ppd;
}

}  // namespace qrlabel
