#include "job/spool.h"

#include "common/error.h"
#include "common/limits.h"

namespace qrlabel {

static_assert(limits::file_bytes <= UINT32_MAX);

void Spool::add(std::string_view record) {
  if (ends_.empty()) {
    first_ = record;
    ends_.push_back(0);
    return;
  }
  if (ends_.size() == 1) {
    file_ = File::temporary();
  }
  file_.append(record);
  ends_.push_back(ends_.back() + static_cast<std::uint32_t>(record.size()));
}

std::string Spool::read(std::size_t index) const {
  if (index == 0) {
    return first_;
  }
  const std::size_t size = ends_.at(index) - ends_[index - 1];
  std::string record = file_.read(ends_[index - 1], size);
  if (record.size() != size) {
    throw JobError("the job's temporary file was cut short; print the job again");
  }
  return record;
}

}  // namespace qrlabel
