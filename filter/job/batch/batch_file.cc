// After the signature come fields, each as its length in decimal, a line feed and its bytes: the
// count, the start, the time, the column of copies, the template, "data" or nothing, the data, and
// a name and a value for each of the values.
#include "job/batch/batch_file.h"

#include <charconv>

#include "common/error.h"
#include "common/limits.h"

namespace qrlabel {
namespace {

using namespace std::string_view_literals;

// With its NUL, a filter that knows no batches refuses it, and does not print it as text.
constexpr std::string_view signature = "qrlabel batch 1\0\n"sv;

[[noreturn]] void reject() {
  throw JobError("the batch is cut short or damaged; send it again with qrlabel print");
}

template <typename Number>
Number number_in(std::string_view text, Number least, Number most) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size() || number < least || number > most) {
    reject();
  }
  return number;
}

class FieldReader {
 public:
  explicit FieldReader(const File& job) : job_(job), size_(job.size()) {}

  [[nodiscard]] bool at_end() const { return end_ == size_; }

  File file() {
    const std::uint64_t start = advance();
    return job_.part(start, end_);
  }

  std::string text() {
    const std::uint64_t start = advance();
    if (end_ - start > limits::row_bytes) {
      reject();
    }
    return job_.read(start, static_cast<std::size_t>(end_ - start));
  }

 private:
  std::uint64_t advance() {
    const std::string head = job_.read(end_, 20);
    const std::size_t digits = head.find('\n');
    if (digits == std::string::npos) {
      reject();
    }
    const std::uint64_t start = end_ + digits + 1;
    end_ = start +
           number_in<std::uint64_t>(std::string_view(head).substr(0, digits), 0, size_ - start);
    return start;
  }

  const File& job_;
  std::uint64_t size_;
  std::uint64_t end_ = signature.size();
};

}  // namespace

std::int64_t local_time() {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  return timegm(&local);
}

File write_batch(const Batch& batch) {
  File job = File::temporary(signature);
  const auto add_text = [&](const auto& value) {
    const std::string text = fmt::format("{}", value);
    job.append(fmt::format("{}\n{}", text.size(), text));
  };
  const auto add_file = [&](const File& file) {
    job.append(fmt::format("{}\n", file.size()));
    job.append(file, 0, file.size());
  };
  add_text(batch.count);
  add_text(batch.start);
  add_text(batch.local_time);
  add_text(batch.copies_column);
  add_file(batch.design);
  add_text(batch.data ? "data" : "");
  if (batch.data) {
    add_file(*batch.data);
  }
  for (const auto& [name, value] : batch.values) {
    add_text(name);
    add_text(value);
  }
  return job;
}

bool is_batch(std::string_view start) { return start.starts_with(signature); }

Batch read_batch(const File& job) {
  FieldReader fields(job);
  Batch batch;
  batch.count = number_in(fields.text(), 1, limits::labels);
  batch.start = number_in<std::int64_t>(fields.text(), 0, limits::first_count);
  batch.local_time = number_in<std::int64_t>(fields.text(), 0, std::int64_t{1} << 36U);
  batch.copies_column = fields.text();
  batch.design = fields.file();
  if (!fields.text().empty()) {
    batch.data = fields.file();
  }
  while (!fields.at_end()) {
    std::string name = fields.text();
    batch.values.emplace_back(std::move(name), fields.text());
  }
  return batch;
}

}  // namespace qrlabel
