#include "job/batch/rows.h"

#include <fmt/ranges.h>

#include <algorithm>

#include "common/strings.h"

namespace qrlabel {

BatchRows::BatchRows(const Batch& batch, std::span<const Placeholder> placeholders,
                     const std::string& encoding, const Progress& progress)
    : size_(static_cast<std::size_t>(batch.count)), copies_key_(comparable(batch.copies_column)) {
  common_.count = batch.start;
  const auto seconds = static_cast<std::time_t>(batch.local_time);
  gmtime_r(&seconds, &common_.today);
  for (const auto& [name, value] : batch.values) {
    common_.values[comparable(name)] = from_utf8(value);
  }

  std::vector<WantedColumn> wanted;
  const auto want = [&](const WantedColumn& column) {
    const auto known = std::ranges::find(wanted, column.key, &WantedColumn::key);
    (known == wanted.end() ? wanted.emplace_back(column) : *known).required |= column.required;
  };
  for (const Placeholder& placeholder : placeholders) {
    if (!common_.values.contains(placeholder.key)) {
      want(
          {placeholder.name, placeholder.key, !placeholder.fallback && !placeholder.is_built_in()});
    }
  }
  if (!copies_key_.empty()) {
    want({batch.copies_column, copies_key_, true});
  }
  if (batch.data) {
    size_ = table_.emplace(*batch.data, std::move(wanted), encoding, progress).size();
    common_.guessed_encoding = table_->encoding_is_guessed();
    return;
  }
  std::vector<std::string> missing;
  for (const WantedColumn& column : wanted) {
    if (column.required) {
      missing.push_back(quote(column.name, 40));
    }
  }
  if (!missing.empty()) {
    throw JobError(
        "the template has no value for {}; give each with --set NAME=VALUE, or a file with --data",
        fmt::join(missing, ", "));
  }
}

void BatchRows::take_cells(BatchRow& row, const Table& table) const {
  Table::Record record = table.record(index_);
  row.number = record.number;
  row.problem = std::move(record.problem);
  for (std::size_t i = 0; i < record.cells.size(); ++i) {
    const WantedColumn& column = table.wanted()[i];
    const std::string& cell = record.cells[i];
    if (table.has(i)) {
      row.row.values.try_emplace(column.key, from_utf8(cell));
    }
    if (column.key == copies_key_ && row.problem.empty()) {
      // A spreadsheet may show 3 as 3.00.
      const std::size_t mark = cell.find_first_of(".,");
      const bool whole = mark != std::string::npos && cell.size() <= mark + 3 &&
                         cell.find_first_not_of('0', mark + 1) == std::string::npos;
      const std::optional<int> copies = parse_integer(
          std::string_view(cell).substr(0, whole ? mark : cell.size()), 0, limits::copies);
      row.copies = copies.value_or(1);
      row.problem = copies ? ""
                           : fmt::format("its {} is {}, which is no number of copies; give 0 to {}",
                                         quote(column.name, 40), quote(cell, 12), limits::copies);
    }
  }
}

std::optional<BatchRow> BatchRows::next() {
  while (index_ < size_) {
    BatchRow row{common_};
    if (table_) {
      take_cells(row, *table_);
    }
    ++index_;
    if (row.copies > 0) {
      row.row.count += given_++;
      return row;
    }
  }
  return std::nullopt;
}

void BatchRows::rewind() {
  index_ = 0;
  given_ = 0;
}

}  // namespace qrlabel
