// The values that a template asks for.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "common/file.h"
#include "common/settings.h"
#include "markup/placeholder.h"

namespace qrlabel {

struct TemplateField {
  std::string name;
  bool required = false;
};

/// Each once, without {{n}} and {{today}}.
std::vector<TemplateField> fields_of(std::span<const Placeholder> placeholders);

/// The file is read in a worker process. Throws JobError.
std::vector<TemplateField> fields_of_template(const File& design, const Settings& settings);

}  // namespace qrlabel
