#include "input/picture/libtiff.h"

#include <dlfcn.h>

#include "common/error.h"

namespace qrlabel {
namespace {

constexpr const char* library_name = "libtiff.so.6";  // Since version 4.5.

Libtiff load() {
  void* library = dlopen(library_name, RTLD_NOW);
  const auto find = [&]<typename Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(library != nullptr ? dlsym(library, name) : nullptr);
    if (function == nullptr) {
      throw JobError("TIFF needs {}; install it, or save the picture as PNG", library_name);
    }
  };
  Libtiff loaded{};
  find(loaded.new_options, "TIFFOpenOptionsAlloc");
  find(loaded.free_options, "TIFFOpenOptionsFree");
  find(loaded.set_error_handler, "TIFFOpenOptionsSetErrorHandlerExtR");
  find(loaded.set_warning_handler, "TIFFOpenOptionsSetWarningHandlerExtR");
  find(loaded.open, "TIFFFdOpenExt");
  find(loaded.close, "TIFFClose");
  find(loaded.is_last_directory, "TIFFLastDirectory");
  find(loaded.read_directory, "TIFFReadDirectory");
  find(loaded.get_field, "TIFFGetField");
  find(loaded.can_read_rgba, "TIFFRGBAImageOK");
  find(loaded.read_rgba, "TIFFReadRGBAImageOriented");
  return loaded;
}

}  // namespace

const Libtiff& libtiff() {
  static const Libtiff loaded = load();
  return loaded;
}

}  // namespace qrlabel
