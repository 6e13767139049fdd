#include "typeset/text_decoder.h"

#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/error.h"
#include "common/foreign_formats.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

constexpr std::size_t chunk_size = 65536;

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

}  // namespace

TextDecoder::TextDecoder(const File& file, const std::string& encoding, const Progress& progress)
    : file_(file) {
  const std::string start = file.read(0, 4096);
  const std::string marked = marked_encoding(start);
  // A byte-order mark outweighs the option, which may be a default of the queue.
  const std::string known = marked.empty() ? encoding : marked;
  open(known.empty() ? "UTF-8" : known);
  if (!is_well_formed(progress)) {
    if (!known.empty() || is_mostly_utf8(file, progress)) {
      if (marked.empty() && start.find('\0') != std::string::npos && !reads_as_text(start)) {
        throw unknown_format_error(start);
      }
      throw JobError(
          "part of the text is not valid {}; save all of it as UTF-8, or name its "
          "encoding with -o TextEncoding=NAME",
          known.empty() ? "UTF-8" : known);
    }
    guessed_ = true;
    open("windows-1252");
  }
}

TextDecoder::~TextDecoder() = default;

void TextDecoder::open(const std::string& encoding) {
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

bool TextDecoder::is_well_formed(const Progress& progress) {
  for (std::u32string ignored; read(ignored);) {
    progress();
  }
  rewind();
  return !std::exchange(malformed_, false);
}

void TextDecoder::rewind() {
  ucnv_reset(converter_.get());
  offset_ = 0;
}

bool TextDecoder::read(std::u32string& text) {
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
  text.resize(static_cast<std::size_t>(length));
  int count = 0;
  status = U_ZERO_ERROR;
  u_strToUTF32WithSub(reinterpret_cast<UChar32*>(text.data()), length, &count, units.data(), length,
                      0xFFFD, nullptr, &status);
  text.resize(static_cast<std::size_t>(count));
  text.erase(0, first && text.starts_with(U'\uFEFF') ? 1 : 0);
  return true;
}

}  // namespace qrlabel
