// The part of a job that runs in the worker: its file is read, and its labels are drawn.
#pragma once

#include <functional>
#include <string>

#include "common/file.h"
#include "common/settings.h"
#include "layout/label.h"

namespace qrlabel {

struct DrawingEvents {
  std::function<void(int label)> starting;  ///< Before a label's pages are read, or drawn.
  std::function<void(const Label&)> finished;
  std::function<void(const std::string&)> note;
};

/// Throws JobError.
void draw_labels(const File& job, const Settings& settings, const DrawingEvents& events);

}  // namespace qrlabel
