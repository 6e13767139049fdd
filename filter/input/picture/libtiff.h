// libtiff is loaded when a job needs it. Linked, it and its codecs would add a tenth to the time
// of every one-label job.
#pragma once

#include <tiffio.h>

namespace qrlabel {

struct Libtiff {
  decltype(&TIFFOpenOptionsAlloc) new_options;
  decltype(&TIFFOpenOptionsFree) free_options;
  decltype(&TIFFOpenOptionsSetErrorHandlerExtR) set_error_handler;
  decltype(&TIFFOpenOptionsSetWarningHandlerExtR) set_warning_handler;
  decltype(&TIFFFdOpenExt) open;
  decltype(&TIFFClose) close;
  decltype(&TIFFLastDirectory) is_last_directory;
  decltype(&TIFFReadDirectory) read_directory;
  decltype(&TIFFGetField) get_field;
  decltype(&TIFFRGBAImageOK) can_read_rgba;
  decltype(&TIFFReadRGBAImageOriented) read_rgba;
};

/// Throws JobError if it is not installed.
const Libtiff& libtiff();

}  // namespace qrlabel
