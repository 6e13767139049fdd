// The job function: a file and settings in, labels out.
#pragma once

#include <functional>
#include <optional>

#include "common/file.h"
#include "common/settings.h"
#include "layout/label.h"

namespace qrlabel {

struct Progress {
  int label;                 ///< The one about to be read and drawn.
  std::optional<int> total;  ///< As far as it is known.
};

struct LabelConsumer {
  std::function<void(const Progress&)> starting;
  std::function<void(const Label&)> take;
};

/// Makes each selected label once, in the order of the job. With OnError::Stop, the first bad
/// symbol throws a JobError, as any fault of the job does; so may the consumer, to end the job.
void make_labels(const File& job, const Settings& settings, const LabelConsumer& consumer);

}  // namespace qrlabel
