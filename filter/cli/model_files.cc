#include "cli/model_files.h"

#include <algorithm>

#include "cli/command.h"
#include "common/error.h"
#include "common/strings.h"

namespace qrlabel::cli {

namespace fs = std::filesystem;

fs::path model_folder() {
  const fs::path programs = fs::read_symlink("/proc/self/exe").parent_path();
  for (const fs::path& folder :
       {programs / "ppd", programs / QRLABEL_MODELS_FROM_BIN, fs::path(QRLABEL_MODELS)}) {
    if (fs::exists((folder / reference_model).concat(".ppd"))) {
      return folder.lexically_normal();
    }
  }
  throw JobError("the models are missing from {}; install qrlabel again", QRLABEL_MODELS);
}

std::vector<std::string> model_names(const fs::path& folder) {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() == ".ppd") {
      names.push_back(entry.path().stem());
    }
  }
  std::ranges::sort(names);
  return names;
}

fs::path ppd_of_model(const std::string& model) {
  std::error_code ignored;
  if (model.ends_with(".ppd") && fs::is_regular_file(model, ignored)) {
    return model;
  }
  const std::vector<std::string> names = model_names();
  const std::string name = lower_case(model);
  if (!std::ranges::binary_search(names, name)) {
    throw UsageError("there is no model " + quote(model, 60) + suggestion(model, names));
  }
  return model_folder() / (name + ".ppd");
}

}  // namespace qrlabel::cli
