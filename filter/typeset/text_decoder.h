// A file of text in any encoding, as characters.
#pragma once

#include <unicode/ucnv.h>

#include <string>

#include "common/file.h"
#include "common/handle.h"
#include "layout/page.h"

namespace qrlabel {

class TextDecoder {
 public:
  /// Reads the file through once, so that a fault in it shows at the start. Detects the encoding if
  /// none is named. Throws JobError.
  TextDecoder(const File& file, const std::string& encoding, const Progress& progress);
  ~TextDecoder();

  /// The next characters, without a byte-order mark. False at the end of the file.
  bool read(std::u32string& text);
  void rewind();

  [[nodiscard]] const std::string& encoding() const { return encoding_; }

  /// Nothing in the file says that it is Windows-1252.
  [[nodiscard]] bool encoding_is_guessed() const { return guessed_; }

 private:
  void open(const std::string& encoding);
  bool is_well_formed(const Progress& progress);

  const File& file_;
  Handle<UConverter, ucnv_close> converter_;
  std::string encoding_;
  std::uint64_t offset_ = 0;
  bool malformed_ = false;
  bool guessed_ = false;
};

}  // namespace qrlabel
