#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace qrlabel::test {

namespace fs = std::filesystem;

fs::path source_path(const std::string& relative);
fs::path build_path(const std::string& relative);
/// Of one of our models. An absolute path stands for itself.
fs::path ppd_path(const std::string& model);

std::string read_file(const fs::path& path);
void write_file(const fs::path& path, std::string_view bytes);

/// The bytes of a file in tests/jobs.
std::string job_file(const std::string& name);

std::string repeated(std::string_view text, int times);
bool contains(std::string_view text, std::string_view part);
int count_of(std::string_view text, std::string_view part);

class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  [[nodiscard]] const fs::path& path() const { return path_; }
  fs::path operator/(const std::string& name) const { return path_ / name; }

 private:
  fs::path path_;
};

}  // namespace qrlabel::test
