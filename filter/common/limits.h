// What a job may take. The filter runs in a print server, on files from anyone who may print.
#pragma once

#include <cstddef>
#include <cstdint>

namespace qrlabel::limits {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;

constexpr int label_side_dots = 32'000;  // The most that ZPL can say.
constexpr std::int64_t label_dots = 100'000'000;
constexpr int page_side_metres = 10;
constexpr int labels = 250'000;
constexpr int copies = 9'999;
constexpr std::size_t symbols_on_label = 500;
constexpr std::size_t markup_characters = 32'000;  // Version 40 with every byte escaped.
constexpr std::size_t page_characters = 1'000'000;
constexpr std::size_t row_bytes = mebibyte;  // Of a template's data.
constexpr std::size_t template_pages = 100;
constexpr std::int64_t first_count = 999'999'999'999'999'999;
constexpr std::int64_t image_pixels = 100'000'000;
constexpr std::uint64_t file_bytes = 2048 * std::uint64_t{mebibyte};  // The job, and its spool.
constexpr std::size_t page_memory = 512 * mebibyte;
constexpr std::size_t worker_memory = 2 * page_memory;  // With the label, and all of our own.
constexpr int page_seconds = 8;
constexpr int search_seconds = 3;  // Of those, the search for drawn codes ends after so many.
constexpr std::uint64_t converted_bytes_per_second = 5000;  // The least, after page_seconds.
constexpr int logged_labels = 100;  // Or a long job would flood the log of CUPS.

}  // namespace qrlabel::limits
