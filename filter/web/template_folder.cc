#include "web/template_folder.h"

#include <algorithm>

#include "common/strings.h"
#include "common/usage_error.h"
#include "job/starters.h"
#include "web/message.h"

namespace qrlabel::web {

namespace fs = std::filesystem;

TemplateFolder::TemplateFolder(const std::string& path) {
  if (path.empty()) {
    return;
  }
  std::error_code error;
  path_ = fs::canonical(path, error);
  const fs::directory_iterator can_be_listed(path_, error);
  if (error) {
    throw UsageError("--templates names " + quote(path, 200) +
                     ", which is not a folder that can be read");
  }
}

fs::path TemplateFolder::find(const std::string& name) const {
  if (path_.empty() || name.starts_with('.') || name.find('/') != std::string::npos ||
      printable(name) != name) {
    return {};
  }
  std::error_code ignored;
  const fs::path path = fs::canonical(path_ / name, ignored);
  return path.string().starts_with((path_ / "").string()) && fs::is_regular_file(path, ignored)
             ? path
             : fs::path{};
}

std::vector<std::string> TemplateFolder::names() const {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(path_, ignored)) {
    if (std::string name = entry.path().filename(); !find(name).empty()) {
      names.push_back(std::move(name));
    }
  }
  std::ranges::sort(names);
  for (const Starter& starter : starters()) {
    if (const std::string name(starter.name); find(name).empty() && find(name + ".md").empty()) {
      names.push_back(name);
    }
  }
  return names;
}

NamedFile TemplateFolder::open(const std::string& name) const {
  for (const std::string& file_name : {name, name + ".md"}) {
    if (const fs::path path = find(file_name); !path.empty()) {
      return {file_name, File::open_job(path)};
    }
  }
  if (const std::optional<std::string_view> text = find_starter(name)) {
    return {name.ends_with(".md") ? name : name + ".md", File::temporary(*text)};
  }
  throw Refusal(404, "there is no template " + quote(name, 60) + suggestion(name, names()) +
                         "; name a starter, or a file in the folder of --templates");
}

}  // namespace qrlabel::web
