#include "web/listener.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <sys/socket.h>

#include <array>

#include "common/error.h"
#include "common/handle.h"
#include "common/strings.h"
#include "common/units.h"
#include "common/usage_error.h"

namespace qrlabel::web {
namespace {

struct Authority {
  std::string host;  ///< Without the brackets of IPv6.
  std::string port;
};

Authority parts_of(std::string_view text) {
  const std::size_t colon =
      text.ends_with(']') ? text.size() : std::min(text.rfind(':'), text.size());
  std::string_view host = text.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) {
    host = host.substr(1, host.size() - 2);
  }
  return {same_word(host, "localhost") ? "127.0.0.1" : std::string(host),
          std::string(text.substr(std::min(colon + 1, text.size())))};
}

bool is_port(const std::string& text) { return parse_integer(text, 0, 65535).has_value(); }

std::string address_of(const File& socket) {
  sockaddr_storage storage{};
  auto* address = reinterpret_cast<sockaddr*>(&storage);
  socklen_t size = sizeof storage;
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  getsockname(socket.descriptor(), address, &size);
  getnameinfo(address, size, host.data(), host.size(), port.data(), port.size(),
              NI_NUMERICHOST | NI_NUMERICSERV);
  return storage.ss_family == AF_INET6 ? fmt::format("[{}]:{}", host.data(), port.data())
                                       : fmt::format("{}:{}", host.data(), port.data());
}

}  // namespace

bool is_loopback(std::string_view authority) {
  const auto [host, port] = parts_of(authority);
  in_addr old_kind{};
  return (port.empty() || is_port(port)) &&
         (host == "::1" ||
          (inet_pton(AF_INET, host.c_str(), &old_kind) == 1 && host.starts_with("127.")));
}

Listener listen_on(const std::string& address, bool beyond_loopback) {
  const auto [host, port] = parts_of(address);
  addrinfo hints{};
  hints.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV;
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* first = nullptr;
  if (!is_port(port) || getaddrinfo(host.c_str(), port.c_str(), &hints, &first) != 0) {
    throw UsageError(
        fmt::format("--listen cannot be {}; give an IP address and a port, such as 127.0.0.1:8632",
                    quote(address, 60)));
  }
  const Handle<addrinfo, freeaddrinfo> found(first);
  if (!beyond_loopback && !is_loopback(address)) {
    throw UsageError(
        fmt::format("anyone who can reach {} could print, so it needs a token; give --token-file",
                    quote(address, 60)));
  }
  File socket(::socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
  const int on = 1;
  if (socket.descriptor() < 0 ||
      setsockopt(socket.descriptor(), SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) != 0 ||
      bind(socket.descriptor(), found->ai_addr, found->ai_addrlen) != 0 ||
      listen(socket.descriptor(), SOMAXCONN) != 0) {
    throw JobError("the server cannot listen on {} ({}); choose another address with --listen",
                   quote(address, 60), system_error_text());
  }
  std::string bound = address_of(socket);
  return {std::move(socket), std::move(bound)};
}

}  // namespace qrlabel::web
