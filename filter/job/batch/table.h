// A data file, cut down to the columns that a template uses.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "common/file.h"
#include "job/spool.h"
#include "layout/page.h"

namespace qrlabel {

struct WantedColumn {
  std::string name;  ///< As the template has it.
  std::string key;
  bool required;
};

class Table {
 public:
  struct Record {
    int number = 0;                       ///< As a spreadsheet counts its rows.
    std::string problem = {};             ///< "cause; remedy", if it cannot be used.
    std::vector<std::string> cells = {};  ///< One for each wanted column.
  };

  /// Reads CSV, TSV, a JSON array of objects or JSON Lines. Throws JobError.
  Table(const File& data, std::vector<WantedColumn> wanted, const std::string& encoding,
        const Progress& progress);

  [[nodiscard]] std::span<const WantedColumn> wanted() const { return wanted_; }
  [[nodiscard]] bool has(std::size_t column) const { return found_[column]; }
  [[nodiscard]] bool encoding_is_guessed() const { return guessed_; }
  [[nodiscard]] std::size_t size() const { return records_.size(); }
  [[nodiscard]] Record record(std::size_t index) const;

  // For the readers.
  void add(const Record& record);
  /// Throws a JobError that lists the columns if a required one is not among them.
  void set_columns(std::span<const std::string> names);

 private:
  std::vector<WantedColumn> wanted_;
  std::vector<bool> found_;
  bool guessed_ = false;
  Spool records_;
};

// Each takes UTF-8, with LF for every line end.
void read_csv(const File& text, Table& table, const Progress& progress);
void read_json(const File& text, Table& table, const Progress& progress);

}  // namespace qrlabel
