#include "job/batch/table.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "common/strings.h"
#include "typeset/text_decoder.h"

namespace qrlabel {
namespace {

File as_utf8(TextDecoder& decoder, const Progress& progress) {
  File file = File::temporary();
  bool after_return = false;
  bool ended = false;  // Some programs close a file with NULs, or with DOS's end-of-file mark.
  for (std::u32string text; decoder.read(text); progress()) {
    std::string bytes;
    for (const char c : to_utf8(text)) {
      if (c == '\0' || c == '\x1A') {
        ended = true;
      } else if (ended && c != '\r' && c != '\n') {
        throw JobError(
            "the data is not text, since it holds a NUL or a SUB character; save it as CSV, or "
            "give JSON");
      } else if (!std::exchange(after_return, c == '\r') || c != '\n') {
        bytes.push_back(c == '\r' ? '\n' : c);
      }
    }
    file.append(bytes);
  }
  return file;
}

/// A header such as "[mm]" does not make it JSON.
bool is_json(std::string start) {
  std::erase_if(start, [](char c) { return c == ' ' || c == '\t' || c == '\n'; });
  return start.starts_with("{\"") || start.starts_with("[{") || start.starts_with("[[") ||
         start.starts_with("[\"") || start.starts_with("{}") || start == "[]";
}

}  // namespace

Table::Table(const File& data, std::vector<WantedColumn> wanted, const std::string& encoding,
             const Progress& progress)
    : wanted_(std::move(wanted)), found_(wanted_.size()) {
  const std::string start = data.read(0, 8);
  if (start.starts_with("PK\3\4") || start.starts_with("\xD0\xCF\x11\xE0")) {
    throw JobError("the data is a spreadsheet's own file, such as XLSX or ODS; save it as CSV");
  }
  TextDecoder decoder(data, encoding, progress);
  guessed_ = decoder.encoding_is_guessed();
  const File text = as_utf8(decoder, progress);
  (is_json(text.read(0, 4096)) ? read_json : read_csv)(text, *this, progress);
  if (size() == 0) {
    throw JobError("the data has no rows below its header; check the file");
  }
}

void Table::set_columns(std::span<const std::string> names) {
  for (std::size_t i = 0; i < wanted_.size(); ++i) {
    found_[i] = std::ranges::count(names, wanted_[i].key, comparable) > 0;
    if (!found_[i] && wanted_[i].required) {
      std::vector<std::string> listed;
      for (const std::string& name : names.first(std::min<std::size_t>(names.size(), 50))) {
        listed.push_back(quote(name, 40));
      }
      std::erase(listed, "\"\"");
      throw JobError(
          "the data has no column {}; {}, or give a value with --set", quote(wanted_[i].name, 40),
          listed.empty() ? "it is empty, so check the file"
                         : fmt::format("use one of its columns ({})", fmt::join(listed, ", ")));
    }
  }
}

// The pieces are parted by a byte that UTF-8 never has.
void Table::add(const Record& record) {
  require_labels_within_limit(static_cast<std::int64_t>(size()) + 1);
  std::string bytes = std::to_string(record.number) + '\xFF' + record.problem;
  for (const std::string& cell : record.cells) {
    bytes.append(1, '\xFF').append(cell);
  }
  records_.add(bytes);
}

Table::Record Table::record(std::size_t index) const {
  std::vector<std::string> pieces(1);
  for (const char c : records_.read(index)) {
    c == '\xFF' ? (void)pieces.emplace_back() : pieces.back().push_back(c);
  }
  return {std::stoi(pieces[0]), pieces[1], {pieces.begin() + 2, pieces.end()}};
}

}  // namespace qrlabel
