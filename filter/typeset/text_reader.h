// A text file, decoded, one form feed at a time.
#pragma once

#include <optional>
#include <string>

#include "typeset/text_decoder.h"

namespace qrlabel {

class TextReader {
 public:
  /// Reads the file through once, so that any fault in it shows before the first label.
  /// Detects the encoding if none is named. Throws JobError.
  TextReader(
      const File& file, const std::string& encoding, const Progress& progress = [] {});

  /// The text up to the next form feed, with LF for every line end. Blank sections at the start
  /// and the end of the file are left out.
  std::optional<std::u32string> next_section();

  [[nodiscard]] int section_count() const { return sections_; }

  [[nodiscard]] const std::string& encoding() const { return decoder_.encoding(); }
  [[nodiscard]] bool encoding_is_guessed() const { return decoder_.encoding_is_guessed(); }

 private:
  void survey(const Progress& progress);
  void refuse_nul(std::u32string_view section, int label) const;
  bool refill();
  std::optional<std::u32string> read_section();

  const File& file_;
  TextDecoder decoder_;
  std::u32string decoded_;
  std::size_t used_ = 0;

  int blank_at_start_ = 0;
  int sections_ = 0;
  int delivered_ = 0;
};

}  // namespace qrlabel
