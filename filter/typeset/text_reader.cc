#include "typeset/text_reader.h"

#include <algorithm>

#include "common/error.h"
#include "common/foreign_formats.h"
#include "common/limits.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

constexpr std::size_t start_size = 4096;  // Enough to tell what kind of file it is.

void unify_line_ends(std::u32string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
    } else if (text[i + 1] != '\n' && text.compare(i + 1, 2, U"\r\n") != 0) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

/// A program may end its text with a NUL, or pad it with them.
void drop_closing_nuls(std::u32string& text) {
  std::size_t end = text.size();
  while (end > 0 && (text[end - 1] == 0 || is_white_space(text[end - 1]))) {
    --end;
  }
  text.erase(std::remove(text.begin() + static_cast<std::ptrdiff_t>(end), text.end(), 0),
             text.end());
}

bool is_blank(std::u32string_view text) {
  constexpr char32_t dos_end_of_file = 0x1A;
  return std::ranges::all_of(text,
                             [](char32_t c) { return is_white_space(c) || c == dos_end_of_file; });
}

}  // namespace

TextReader::TextReader(const File& file, const std::string& encoding, const Progress& progress)
    : file_(file), decoder_(file, encoding, progress) {
  survey(progress);
  if (sections_ == 0) {
    throw JobError("the job is empty; print it again from its application");
  }
  for (int i = 0; i < blank_at_start_; ++i) {
    read_section();
  }
}

/// Counts the sections and rewinds.
void TextReader::survey(const Progress& progress) {
  int count = 0;
  while (const std::optional<std::u32string> section = read_section()) {
    progress();
    refuse_nul(*section, count + 1);
    if (is_blank(*section) && count == 0) {
      ++blank_at_start_;
    } else if (++count; !is_blank(*section)) {
      sections_ = count;
    }
    require_labels_within_limit(std::max(count - 1, blank_at_start_));
  }
  require_labels_within_limit(sections_);
  decoder_.rewind();
  used_ = 0;
  decoded_.clear();
}

void TextReader::refuse_nul(std::u32string_view section, int label) const {
  const std::size_t at = section.find(U'\0');
  if (at == std::u32string_view::npos) {
    return;
  }
  const std::string start = file_.read(0, start_size);
  const bool is_unicode = encoding().starts_with("UTF-") && encoding() != "UTF-8";
  if (!reads_as_text(is_unicode ? to_utf8(section.substr(0, start_size)) : start)) {
    throw unknown_format_error(start);
  }
  throw JobError(
      "line {} of the text holds a NUL character; remove it, or in a payload write \\x00 with "
      "escape",
      1 + std::ranges::count(section.substr(0, at), U'\n'))
      .on_label(label);
}

bool TextReader::refill() {
  const bool more = decoder_.read(decoded_);
  used_ = more ? 0 : used_;
  return more;
}

std::optional<std::u32string> TextReader::read_section() {
  std::optional<std::u32string> section;
  while (used_ < decoded_.size() || refill()) {
    const std::size_t end = std::min(decoded_.find('\f', used_), decoded_.size());
    (section ? *section : section.emplace()).append(decoded_, used_, end - used_);
    used_ = end + 1;
    if (section->size() > limits::page_characters) {
      throw JobError(
          "the text is over the limit of {} characters between form feeds; put a form "
          "feed before each label",
          limits::page_characters);
    }
    if (end < decoded_.size()) {
      break;
    }
  }
  if (section) {
    drop_closing_nuls(*section);
  }
  return section;
}

std::optional<std::u32string> TextReader::next_section() {
  if (delivered_ == sections_) {
    return std::nullopt;
  }
  ++delivered_;
  std::u32string section = read_section().value_or(U"");
  unify_line_ends(section);
  return section;
}

}  // namespace qrlabel
