#include "support/mock_printer.h"

#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>

#include <array>

namespace qrlabel::test {
namespace {

bool is_readable(int socket) {
  pollfd watched{socket, POLLIN, 0};
  return poll(&watched, 1, 10) > 0;
}

}  // namespace

MockPrinter::MockPrinter() : listener_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  const int small_buffer = 4096;
  setsockopt(listener_.descriptor(), SOL_SOCKET, SO_RCVBUF, &small_buffer, sizeof small_buffer);
  sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  if (bind(listener_.descriptor(), generic, size) != 0 || listen(listener_.descriptor(), 8) != 0 ||
      getsockname(listener_.descriptor(), generic, &size) != 0) {
    throw std::runtime_error("cannot listen on loopback");
  }
  port_ = ntohs(address.sin_port);
  thread_ = std::thread([this] {
    while (!stopping_) {
      if (is_readable(listener_.descriptor())) {
        serve(File(accept4(listener_.descriptor(), nullptr, nullptr, SOCK_CLOEXEC)));
        ++finished_;
      }
    }
  });
}

MockPrinter::~MockPrinter() {
  stopping_ = true;
  thread_.join();
}

std::string MockPrinter::uri() const {
  return "socket://127.0.0.1:" + std::to_string(port_) + "/?snmp=false";
}

void MockPrinter::behave(Behaviour behaviour) {
  const std::lock_guard lock(mutex_);
  behaviour_ = std::move(behaviour);
}

std::string MockPrinter::received() const {
  const std::lock_guard lock(mutex_);
  return received_;
}

void MockPrinter::serve(const File& connection) {
  std::unique_lock lock(mutex_);
  received_.clear();
  for (std::size_t answered = 0; !stopping_;) {
    const bool stalled = received_.size() >= behaviour_.stall_after;
    lock.unlock();
    const bool readable = is_readable(stalled ? -1 : connection.descriptor());
    lock.lock();
    std::array<char, 16384> buffer{};
    const ssize_t count =
        readable ? recv(connection.descriptor(), buffer.data(), buffer.size(), 0) : 0;
    if (readable && count <= 0) {
      return;
    }
    received_.append(buffer.data(), static_cast<std::size_t>(count));
    if (behaviour_.closes_own_side) {
      shutdown(connection.descriptor(), SHUT_WR);
    }
    if (behaviour_.respond) {
      const std::string reply =
          behaviour_.respond({buffer.data(), static_cast<std::size_t>(count)});
      send(connection.descriptor(), reply.data(), reply.size(), MSG_NOSIGNAL);
    }
    if (received_.size() >= behaviour_.hang_up_after) {
      behaviour_.hang_up_after = SIZE_MAX;
      const linger at_once{1, 0};
      setsockopt(connection.descriptor(), SOL_SOCKET, SO_LINGER, &at_once, sizeof at_once);
      return;
    }
    for (std::size_t at = 0;
         !behaviour_.request.empty() &&
         (at = received_.find(behaviour_.request, answered)) != std::string::npos;) {
      answered = at + behaviour_.request.size();
      send(connection.descriptor(), behaviour_.reply.data(), behaviour_.reply.size(), MSG_NOSIGNAL);
    }
  }
}

}  // namespace qrlabel::test
