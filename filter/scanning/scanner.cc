#include "scanning/scanner.h"

#include <dlfcn.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "common/error.h"

namespace qrlabel {
namespace {

using namespace protocol;

/// It lies beside our shared library, wherever that is.
std::string reader_path() {
  Dl_info library{};
  dladdr(reinterpret_cast<void*>(&reader_path), &library);
  return std::filesystem::path(library.dli_fname).replace_filename("qrlabel-reader");
}

}  // namespace

std::vector<Reading> Scanner::read(const GreyImage& image, Search search) {
  try {
    if (!reader_) {
      start();
    }
    if (std::optional<std::vector<Reading>> readings = ask(image, search)) {
      return std::move(*readings);
    }
    failure_ = "zxing-cpp failed on a part of the page; scan the label to check it";
  } catch (const JobError& error) {
    failure_ = error.what();
  }
  socket_ = File(-1);
  reader_.reset();
  return {};
}

std::optional<std::string> Scanner::take_failure() { return std::exchange(failure_, std::nullopt); }

void Scanner::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw JobError("the system cannot start a process ({}); print again when it is less busy",
                   system_error_text());
  }
  socket_ = File(ends[0]);
  const File theirs(ends[1]);
  reader_.emplace(std::vector{reader_path()}, std::vector<std::string>{},
                  ChildProcess::Streams{ends[1], ends[1], true});
}

std::optional<std::vector<Reading>> Scanner::ask(const GreyImage& image, Search search) {
  const int socket = socket_.descriptor();
  const Question question{search, image.width(), image.height()};
  const std::span<const std::uint8_t> pixels = image.rows(0, image.height());
  std::size_t count = 0;
  if (!send_all(socket, &question, sizeof question) ||
      !send_all(socket, pixels.data(), pixels.size()) ||
      !receive_all(socket, &count, sizeof count)) {
    return std::nullopt;
  }
  std::vector<Reading> readings;
  for (std::size_t i = 0; i < count; ++i) {
    Found found{};
    if (!receive_all(socket, &found, sizeof found)) {
      return std::nullopt;
    }
    const auto [left, right] = std::ranges::minmax(found.x);
    const auto [top, bottom] = std::ranges::minmax(found.y);
    Reading reading{symbology_named(found.format.data()), found.identifier.data(),
                    std::string(found.size, '\0'),
                    DotRect{left, top, right + 1, bottom + 1}.within(image.bounds()),
                    found.x[0] > found.x[1]};
    if (!receive_all(socket, reading.bytes.data(), found.size)) {
      return std::nullopt;
    }
    if (!reading.area.empty() && (reading.symbology != nullptr || search == Search::Anything)) {
      readings.push_back(std::move(reading));
    }
  }
  return readings;
}

}  // namespace qrlabel
