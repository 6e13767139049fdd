#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "common/file.h"

namespace qrlabel::test {

/// A network printer on loopback, for CUPS's socket backend.
class MockPrinter {
 public:
  struct Behaviour {
    std::string request = {};  ///< Each time these bytes arrive, it sends the reply.
    std::string reply = {};
    std::size_t stall_after = SIZE_MAX;    ///< It takes no more bytes until it is told otherwise.
    std::size_t hang_up_after = SIZE_MAX;  ///< It resets the connection, once.
    bool closes_own_side = false;          ///< At once, as netcat can.
    std::function<std::string(std::string_view arrived)> respond = {};
  };

  MockPrinter();
  ~MockPrinter();
  MockPrinter(const MockPrinter&) = delete;
  MockPrinter& operator=(const MockPrinter&) = delete;

  [[nodiscard]] std::string uri() const;
  void behave(Behaviour behaviour);

  /// Of the open connection, or else of the last.
  [[nodiscard]] std::string received() const;
  [[nodiscard]] int finished_connections() const { return finished_; }

 private:
  void serve(const File& connection);

  File listener_;
  int port_ = 0;
  mutable std::mutex mutex_;
  Behaviour behaviour_;
  std::string received_;
  std::atomic<int> finished_ = 0;
  std::atomic<bool> stopping_ = false;
  std::thread thread_;
};

}  // namespace qrlabel::test
