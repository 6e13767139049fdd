#include "web/exchange.h"

#include <fmt/core.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <boost/beast/http/buffer_body.hpp>
#include <boost/beast/http/parser.hpp>

#include "common/strings.h"
#include "web/form.h"
#include "web/limits.h"

namespace qrlabel::web {
namespace {

namespace http = boost::beast::http;
using Clock = std::chrono::steady_clock;

constexpr std::size_t block_size = 65536;

/// A transfer that may neither pause for long nor trickle.
class Pace {
 public:
  void count(std::size_t bytes) {
    deadline_ = std::min<Clock::time_point>(
        Clock::now() + limits::client_time,
        deadline_ + std::chrono::microseconds(std::uint64_t{bytes} * 1'000'000 /
                                              limits::client_bytes_per_second));
  }

  [[nodiscard]] bool wait_for(int socket, short event) const {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline_ - Clock::now());
    pollfd watched{socket, event, 0};
    return left.count() > 0 && poll(&watched, 1, static_cast<int>(left.count())) > 0;
  }

 private:
  Clock::time_point deadline_ = Clock::now() + limits::client_time;
};

void send_all(int socket, std::string_view bytes) {
  for (Pace pace; !bytes.empty() && pace.wait_for(socket, POLLOUT);) {
    const ssize_t sent = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent <= 0) {
      return;
    }
    bytes.remove_prefix(static_cast<std::size_t>(sent));
    pace.count(static_cast<std::size_t>(sent));
  }
}

[[noreturn]] void reject_size() {
  throw Refusal(413, fmt::format("the request is over the limit of {} MiB; split the job",
                                 limits::body_bytes / limits::mebibyte));
}

class Reader {
 public:
  Reader(int socket, std::string_view received) : socket_(socket), unread_(received) {
    parser_.header_limit(limits::head_bytes);
    // We count the body ourselves, after the client has been let in.
    parser_.body_limit(std::numeric_limits<std::uint64_t>::max());
  }

  Request read_head() {
    while (!parser_.is_header_done()) {
      parse_some();
    }
    const auto& head = parser_.get();
    Request request;
    request.method = std::string(head.method_string());
    const std::string target(head.target());
    if (!target.starts_with('/')) {
      throw Refusal(400, "the request is meant for a proxy; connect directly");
    }
    const std::size_t mark = std::min(target.find('?'), target.size());
    for (const std::string& segment : split(target.substr(0, mark), "/")) {
      request.path.push_back(percent_decoded(segment));
    }
    request.query = read_urlencoded(target.substr(std::min(mark + 1, target.size())));
    for (const auto& field : head) {
      // A repeated Host or Origin so matches nothing.
      std::string& value = request.headers[lower_case(std::string(field.name_string()))];
      value += (value.empty() ? "" : ", ") + std::string(field.value());
    }
    request.read_body = [this] { return read_body(); };
    request.client_has_left = [this] {
      pollfd watched{socket_, POLLRDHUP, 0};
      return poll(&watched, 1, 0) > 0;
    };
    return request;
  }

 private:
  File read_body() {
    if (parser_.content_length().value_or(0) > limits::body_bytes) {
      reject_size();
    }
    if (boost::beast::iequals(parser_.get()[http::field::expect], "100-continue")) {
      send_all(socket_, "HTTP/1.1 100 Continue\r\n\r\n");
    }
    pace_ = {};
    File body = File::temporary();
    std::string block(block_size, '\0');
    while (!parser_.is_done()) {
      auto& room = parser_.get().body();
      room.data = block.data();
      room.size = block.size();
      parse_some();
      body.append({block.data(), block.size() - room.size});
      // A chunked body also has its framing.
      if (body.size() > limits::body_bytes || total_ > 2 * limits::body_bytes) {
        reject_size();
      }
    }
    return body;
  }

  void parse_some() {
    boost::beast::error_code error = http::error::need_more;
    if (!unread_.empty()) {
      unread_.erase(0, parser_.put(boost::asio::buffer(unread_), error));
    }
    if (error == http::error::header_limit ||
        (error == http::error::need_more && unread_.size() > limits::head_bytes)) {
      throw Refusal(431, fmt::format("the headers are over the limit of {} KiB; shorten them",
                                     limits::head_bytes / 1024));
    }
    if (error == http::error::need_more) {
      receive();
    } else if (error && error != http::error::need_buffer) {
      throw Refusal(400,
                    fmt::format("the request is not valid HTTP ({}); correct it", error.message()));
    }
  }

  void receive() {
    if (!pace_.wait_for(socket_, POLLIN)) {
      throw Refusal(408, "the request comes too slowly; send it again");
    }
    std::string block(block_size, '\0');
    const ssize_t count = recv(socket_, block.data(), block.size(), MSG_DONTWAIT);
    if (count <= 0) {
      throw Refusal(400, "the request is cut short; send it again");
    }
    const auto size = static_cast<std::size_t>(count);
    unread_.append(block, 0, size);
    pace_.count(size);
    total_ += size;
  }

  int socket_;
  std::string unread_;
  std::size_t total_ = 0;
  Pace pace_;
  http::request_parser<http::buffer_body> parser_;
};

std::string head_of(const Response& response) {
  const Pairs always{{"Content-Type", response.type},
                     {"Content-Length", std::to_string(response.body.size())},
                     {"Connection", "close"},
                     {"Cache-Control", "no-store"},
                     {"Content-Security-Policy",
                      "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action "
                      "'none'; frame-ancestors 'none'"},
                     {"Cross-Origin-Resource-Policy", "same-origin"},
                     {"Referrer-Policy", "same-origin"},
                     {"X-Content-Type-Options", "nosniff"}};
  std::string head = fmt::format("HTTP/1.1 {} {}\r\n", response.status,
                                 std::string(http::obsolete_reason(
                                     http::int_to_status(static_cast<unsigned>(response.status)))));
  for (const Pairs* headers : {&always, &response.headers}) {
    for (const auto& [name, value] : *headers) {
      head += fmt::format("{}: {}\r\n", name, printable(value));
    }
  }
  return head + "\r\n";
}

}  // namespace

int exchange(int socket, std::string_view received,
             const std::function<Response(const Request&)>& handler) {
  Reader reader(socket, received);
  Response response;
  try {
    response = handler(reader.read_head());
  } catch (const Refusal& refusal) {
    response = refusal.response();
  } catch (const std::exception& error) {
    response = Refusal(500, error.what()).response();
  }
  alarm(0);  // A limit that the handler has set is not for the sending.
  send_all(socket, received.starts_with("HEAD ") ? head_of(response) : to_bytes(response));
  shutdown(socket, SHUT_WR);
  return response.status;
}

std::string to_bytes(const Response& response) { return head_of(response) + response.body; }

}  // namespace qrlabel::web
