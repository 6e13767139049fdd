#include "typeset/text_reader.h"

#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/error.h"
#include "common/foreign_formats.h"
#include "common/limits.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

constexpr std::size_t chunk_size = 65536;
constexpr std::size_t start_size = 4096;  // Enough to tell what kind of file it is.

/// The encoding that a byte-order mark or the zero bytes of UTF-16 give away, if any.
std::string marked_encoding(std::string_view start) {
  UErrorCode status = U_ZERO_ERROR;
  const char* marked =
      ucnv_detectUnicodeSignature(start.data(), static_cast<int>(start.size()), nullptr, &status);
  if (marked != nullptr && std::string_view(marked).starts_with("UTF-") &&
      std::string_view(marked) != "UTF-7") {
    return marked;
  }
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) {
    zeros[i % 2] += start[i] == '\0' ? 1U : 0U;
  }
  if (zeros[0] == zeros[1] || reads_as_text(start) ||
      std::ranges::any_of(symbol_types, [&](const TypeFacts& type) {
        return start.find(fmt::format("[[{}", type.tag)) != std::string_view::npos;
      })) {
    return "";
  }
  return zeros[1] > 8 * zeros[0] ? "UTF-16LE" : zeros[0] > 8 * zeros[1] ? "UTF-16BE" : "";
}

/// More well-formed UTF-8 sequences than stray bytes, which is no accident.
bool is_mostly_utf8(const File& file, const Progress& progress) {
  std::int64_t balance = 0;
  for (std::uint64_t offset = 0; offset < file.size(); offset += chunk_size) {
    progress();
    for (const char32_t c : from_utf8(file.read(offset, chunk_size))) {
      balance += c == 0xFFFD ? -1 : c >= 0x80 ? 1 : 0;
    }
  }
  return balance >= 0;
}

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
    : file_(file) {
  const std::string start = file.read(0, start_size);
  const std::string marked = marked_encoding(start);
  // A byte-order mark outweighs the option, which may be a default of the queue.
  const std::string known = marked.empty() ? encoding : marked;
  open(known.empty() ? "UTF-8" : known);
  if (!survey(progress)) {
    if (!known.empty() || is_mostly_utf8(file, progress)) {
      throw JobError(
          "part of the text is not valid {}; save all of it as UTF-8, or name its "
          "encoding with -o TextEncoding=NAME",
          known.empty() ? "UTF-8" : known);
    }
    guessed_ = true;
    open("windows-1252");
    survey(progress);
  }
  if (sections_ == 0) {
    throw JobError("the job is empty; print it again from its application");
  }
  for (int i = 0; i < blank_at_start_; ++i) {
    read_section();
  }
}

TextReader::~TextReader() = default;

void TextReader::open(const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  // Only names that ICU lists, since it would take any other for the name of a file to load.
  if (encoding == "UTF-8" || ucnv_countAliases(encoding.c_str(), &status) > 0) {
    converter_.reset(ucnv_open(encoding.c_str(), &status));
    ucnv_setToUCallBack(converter_.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                        &status);
  }
  if (!converter_ || U_FAILURE(status) != 0) {
    throw JobError(
        "the option TextEncoding cannot be {}; use Auto, or a name such as UTF-8, "
        "ISO-8859-2 or Shift_JIS",
        quote(encoding));
  }
  encoding_ = encoding;
}

/// Counts the sections and rewinds. False if the bytes do not fit the encoding.
bool TextReader::survey(const Progress& progress) {
  malformed_ = false;
  sections_ = blank_at_start_ = 0;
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
  ucnv_reset(converter_.get());
  offset_ = used_ = 0;
  decoded_.clear();
  return !std::exchange(malformed_, false);
}

void TextReader::refuse_nul(std::u32string_view section, int label) const {
  const std::size_t at = section.find(U'\0');
  if (at == std::u32string_view::npos) {
    return;
  }
  const std::string start = file_.read(0, start_size);
  const bool is_unicode = encoding_.starts_with("UTF-") && encoding_ != "UTF-8";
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
  const std::string bytes = malformed_ ? "" : file_.read(offset_, chunk_size);
  if (bytes.empty()) {
    return false;
  }
  const bool first = offset_ == 0;
  offset_ += bytes.size();
  std::u16string units(2 * bytes.size() + 16, u'\0');
  char16_t* out = units.data();
  const char* in = bytes.data();
  UErrorCode status = U_ZERO_ERROR;
  ucnv_toUnicode(converter_.get(), &out, out + units.size(), &in, in + bytes.size(), nullptr,
                 static_cast<UBool>(offset_ >= file_.size()), &status);
  malformed_ = U_FAILURE(status) != 0;
  const auto length = static_cast<int>(out - units.data());
  decoded_.resize(static_cast<std::size_t>(length));
  int count = 0;
  status = U_ZERO_ERROR;
  u_strToUTF32WithSub(reinterpret_cast<UChar32*>(decoded_.data()), length, &count, units.data(),
                      length, 0xFFFD, nullptr, &status);
  decoded_.resize(static_cast<std::size_t>(count));
  used_ = first && decoded_.starts_with(U'\uFEFF') ? 1 : 0;
  return true;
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
