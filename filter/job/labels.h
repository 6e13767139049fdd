// The job function: a file and settings in, labels out.
#pragma once

#include <functional>
#include <string_view>

#include "common/file.h"
#include "common/settings.h"
#include "layout/label.h"

namespace qrlabel {

/// Each of these may throw, to end the job. Only `take` must be set.
struct LabelConsumer {
  std::function<void()> poll;  ///< Called several times a second, also while no label comes.
  std::function<void(const Label&)> take;
  /// A step of the job, for an administrator's log. It holds none of the job's text.
  std::function<void(std::string_view)> note = {};
};

/// Makes each selected label once, in the order of the job. With OnError::Stop, the first bad
/// symbol throws a JobError, as any fault of the job does. The job's file is read only in a worker
/// process, so a crash, a hang or a lack of memory there is a JobError too.
void make_labels(const File& job, const Settings& settings, const LabelConsumer& consumer);

}  // namespace qrlabel
