#include "cups/socket_query.h"

#include <cups/http.h>
#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <chrono>

#include "common/file.h"
#include "common/handle.h"

namespace qrlabel {
namespace {

using std::chrono::milliseconds;
using std::chrono::steady_clock;

constexpr milliseconds patience{3000};  // For the connection, and again for the reply.
constexpr std::size_t longest_reply = 1024;

/// Its descriptor is negative if there is no connection.
File connect_to(const std::string& uri) {
  std::array<char, HTTP_MAX_URI> scheme{};
  std::array<char, HTTP_MAX_URI> user{};
  std::array<char, HTTP_MAX_URI> host{};
  std::array<char, HTTP_MAX_URI> resource{};
  int port = 0;  // libcups knows that it is 9100 unless the URI says otherwise.
  if (httpSeparateURI(HTTP_URI_CODING_ALL, uri.c_str(), scheme.data(), scheme.size(), user.data(),
                      user.size(), host.data(), host.size(), &port, resource.data(),
                      resource.size()) < HTTP_URI_STATUS_OK ||
      std::string_view(scheme.data()) != "socket") {
    return File(-1);
  }
  const Handle<http_addrlist_t, httpAddrFreeList> addresses(
      httpAddrGetList(host.data(), AF_UNSPEC, std::to_string(port).c_str()));
  int descriptor = -1;
  const bool connected =
      addresses && httpAddrConnect2(addresses.get(), &descriptor,
                                    static_cast<int>(patience.count()), nullptr) != nullptr;
  return File(connected ? descriptor : -1);
}

bool becomes_readable(const File& connection, steady_clock::time_point deadline) {
  const auto left = std::chrono::ceil<milliseconds>(deadline - steady_clock::now()).count();
  pollfd watched{connection.descriptor(), POLLIN, 0};
  return left > 0 && poll(&watched, 1, static_cast<int>(left)) > 0;
}

}  // namespace

std::string query_socket(const std::string& uri, std::string_view request, char last) {
  const File connection = connect_to(uri);
  if (connection.descriptor() < 0 || send(connection.descriptor(), request.data(), request.size(),
                                          MSG_NOSIGNAL) != std::ssize(request)) {
    return {};
  }
  const auto deadline = steady_clock::now() + patience;
  std::string reply;
  std::array<char, longest_reply> buffer{};
  while (reply.size() < longest_reply && becomes_readable(connection, deadline)) {
    const ssize_t count = recv(connection.descriptor(), buffer.data(), buffer.size(), 0);
    if (count <= 0) {
      break;
    }
    reply.append(buffer.data(), static_cast<std::size_t>(count));
    if (const std::size_t end = reply.find(last); end != std::string::npos) {
      return reply.substr(0, end);
    }
  }
  return {};
}

}  // namespace qrlabel
