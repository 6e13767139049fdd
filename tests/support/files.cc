#include "support/files.h"

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace qrlabel::test {

fs::path source_path(const std::string& relative) { return fs::path(QRLABEL_SOURCE) / relative; }
fs::path build_path(const std::string& relative) { return fs::path(QRLABEL_BUILD) / relative; }
fs::path ppd_path(const std::string& model) {
  return model.starts_with('/') ? fs::path(model) : build_path("ppd/" + model + ".ppd");
}

std::string read_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw std::runtime_error("cannot read " + path.string());
  }
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

void write_file(const fs::path& path, std::string_view bytes) {
  if (!(std::ofstream(path, std::ios::binary) << bytes)) {
    throw std::runtime_error("cannot write " + path.string());
  }
}

std::string job_file(const std::string& name) {
  return read_file(source_path("tests/jobs/" + name));
}

std::string repeated(std::string_view text, int times) {
  std::string result;
  for (int i = 0; i < times; ++i) {
    result += text;
  }
  return result;
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

int count_of(std::string_view text, std::string_view part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string_view::npos;
       at = text.find(part, at + part.size())) {
    ++count;
  }
  return count;
}

// Not in $TMPDIR: the path of a socket must be short, and the user lp must reach it.
TemporaryFolder::TemporaryFolder() {
  std::string name = "/tmp/qrlabel-test.XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error("cannot make a temporary folder");
  }
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace qrlabel::test
