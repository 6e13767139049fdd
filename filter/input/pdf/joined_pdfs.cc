#include "input/pdf/joined_pdfs.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "input/pdf/pdf_document.h"

namespace qrlabel {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_size = 65536;

/// An attached PDF has a header too, but not straight after the end of another.
bool ends_a_pdf(const File& job, std::uint64_t offset) {
  const std::uint64_t count = std::min<std::uint64_t>(offset, 32);
  std::string before = job.read(offset - count, static_cast<std::size_t>(count));
  before.erase(before.find_last_not_of(" \t\r\n\f\0"sv) + 1);
  return before.ends_with("%%EOF");
}

/// The offset at which each PDF ends.
std::vector<std::uint64_t> find_ends(const File& job) {
  constexpr std::string_view header = "%PDF-";
  const std::uint64_t size = job.size();
  std::vector<std::uint64_t> ends;
  for (std::uint64_t start = 0; start < size; start += block_size) {
    const std::string block = job.read(start, block_size + header.size() - 1);
    for (auto at = block.find(header); at != std::string::npos; at = block.find(header, at + 1)) {
      if (ends_a_pdf(job, start + at)) {
        ends.push_back(start + at);
      }
    }
  }
  ends.push_back(size);
  return ends;
}

class JoinedPdfs : public Document {
 public:
  JoinedPdfs(const File& job, const std::vector<std::uint64_t>& ends, const Settings& settings,
             Mupdf& mupdf) {
    std::uint64_t start = 0;
    for (const std::uint64_t end : ends) {
      files_.push_back(job.part(start, end));
      documents_.push_back(open_pdf(files_.back(), settings, mupdf));
      pages_ += documents_.back()->page_count().value_or(0);
      require_labels_within_limit(pages_);
      start = end;
    }
  }

  std::unique_ptr<Page> next_page() override {
    for (; current_ < documents_.size(); ++current_) {
      if (std::unique_ptr<Page> page = documents_[current_]->next_page()) {
        return page;
      }
    }
    return nullptr;
  }

  [[nodiscard]] std::string description() const override {
    return fmt::format("{} PDFs, joined; pages: {}", documents_.size(), pages_);
  }
  [[nodiscard]] std::optional<int> page_count() const override { return pages_; }

 private:
  std::deque<File> files_;
  std::vector<std::unique_ptr<Document>> documents_;
  std::size_t current_ = 0;
  int pages_ = 0;
};

}  // namespace

std::unique_ptr<Document> open_pdfs(const File& job, const Settings& settings, Mupdf& mupdf) {
  const std::vector<std::uint64_t> ends = find_ends(job);
  if (ends.size() == 1) {
    return open_pdf(job, settings, mupdf);
  }
  return std::make_unique<JoinedPdfs>(job, ends, settings, mupdf);
}

}  // namespace qrlabel
