// A template, its data and its values as one job, which can travel through CUPS like any other.
#pragma once

#include <cstdint>
#include <ctime>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/file.h"

namespace qrlabel {

struct Batch {
  File design{-1};
  std::optional<File> data;
  std::vector<std::pair<std::string, std::string>> values;  ///< For every label, by name.
  int count = 1;                                            ///< Of rows, if there is no data.
  std::int64_t start = 1;
  std::string copies_column;
  std::int64_t local_time = 0;  ///< The sender's clock, in seconds as if it showed UTC.
};

/// Now, as Batch::local_time takes it.
std::int64_t local_time();

File write_batch(const Batch& batch);

bool is_batch(std::string_view start);

/// Throws JobError.
Batch read_batch(const File& job);

}  // namespace qrlabel
