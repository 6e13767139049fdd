// The rows of a batch: from its data file or its count, with the values that every label has.
#pragma once

#include <optional>
#include <span>

#include "job/batch/batch_file.h"
#include "job/batch/table.h"
#include "markup/placeholder.h"

namespace qrlabel {

struct BatchRow {
  Row row;
  int number = 0;  ///< In the data file, if there is one.
  int copies = 1;
  std::string problem = {};  ///< "cause; remedy", if it can give no label.
};

class BatchRows {
 public:
  /// Throws JobError if a placeholder has neither a column nor a value.
  BatchRows(const Batch& batch, std::span<const Placeholder> placeholders,
            const std::string& encoding, const Progress& progress);

  /// Nothing after the last. A row of no copies is passed over.
  std::optional<BatchRow> next();
  void rewind();

 private:
  void take_cells(BatchRow& row, const Table& table) const;

  std::optional<Table> table_;
  std::size_t size_;
  Row common_;
  std::string copies_key_;

  std::size_t index_ = 0;
  std::int64_t given_ = 0;
};

}  // namespace qrlabel
