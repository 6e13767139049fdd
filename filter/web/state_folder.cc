#include "web/state_folder.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>
#include <thread>

#include "common/error.h"
#include "cups/digest.h"
#include "web/limits.h"
#include "web/message.h"

namespace qrlabel::web {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view receipt_prefix = "key-";

[[noreturn]] void fail() {
  throw JobError("the server cannot write to its folder ({}); check the disk, and TMPDIR",
                 system_error_text());
}

}  // namespace

Receipt::Receipt(File file) : file_(std::move(file)) {
  std::istringstream text(file_.descriptor() < 0 ? "" : file_.read_all());
  text >> request >> job >> std::ws;
  std::getline(text, answer);
}

void Receipt::save() const {
  const int file = file_.descriptor();
  // The old text is never cut off first, so an end at any moment leaves the job's number.
  const std::string text = fmt::format("{} {} {}", request, job, answer);
  if (file >= 0 && (pwrite(file, text.data(), text.size(), 0) != std::ssize(text) ||
                    ftruncate(file, std::ssize(text)) != 0)) {
    fail();
  }
}

StateFolder::StateFolder() {
  const char* given = std::getenv("STATE_DIRECTORY");
  is_temporary_ = given == nullptr || *given == '\0';
  std::string name =
      is_temporary_ ? (fs::temp_directory_path() / "qrlabel-web.XXXXXX").string() : given;
  if (is_temporary_ ? mkdtemp(name.data()) == nullptr : access(given, W_OK) != 0) {
    fail();
  }
  path_ = name;
}

StateFolder::~StateFolder() {
  if (std::error_code ignored; is_temporary_) {
    fs::remove_all(path_, ignored);
  }
}

File StateFolder::open(const std::string& name) const {
  File file(::open((path_ / name).c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0600));
  if (file.descriptor() < 0) {
    fail();
  }
  return file;
}

File StateFolder::take_renderer() const {
  using Clock = std::chrono::steady_clock;
  for (const auto deadline = Clock::now() + limits::turn_time; Clock::now() < deadline;) {
    for (int i = 0; i < limits::renderers_at_once; ++i) {
      if (File file = open(fmt::format("renderer-{}", i));
          flock(file.descriptor(), LOCK_EX | LOCK_NB) == 0) {
        return file;
      }
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  throw Refusal::busy();
}

Receipt StateFolder::receipt(const std::string& key) const {
  File file = open(std::string(receipt_prefix) + digest_of(key));
  if (flock(file.descriptor(), LOCK_EX) != 0) {
    fail();
  }
  return Receipt(std::move(file));
}

void StateFolder::forget_old_receipts() const {
  std::error_code ignored;
  const auto oldest = fs::file_time_type::clock::now() - limits::key_time;
  for (const fs::directory_entry& entry : fs::directory_iterator(path_, ignored)) {
    if (entry.path().filename().string().starts_with(receipt_prefix) &&
        entry.last_write_time(ignored) < oldest) {
      fs::remove(entry, ignored);
    }
  }
}

}  // namespace qrlabel::web
