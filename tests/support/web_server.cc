#include "support/web_server.h"

#include <arpa/inet.h>
#include <sys/socket.h>

#include <array>

#include "decoders/decoders.h"
#include "support/scanners.h"

namespace qrlabel::test {
namespace {

Invocation call_of(const CupsServer& cups, const WebServer::Words& arguments,
                   WebServer::Words words) {
  words.insert(words.end(), {"qrlabel", "serve", "--listen", "127.0.0.1:0"});
  words.insert(words.end(), arguments.begin(), arguments.end());
  return cups.client(std::move(words));
}

Reply parse(std::string_view bytes) {
  if (bytes.starts_with("HTTP/1.1 100")) {
    bytes.remove_prefix(bytes.find("\r\n\r\n") + 4);
  }
  const std::size_t gap = bytes.find("\r\n\r\n");
  if (gap == std::string_view::npos) {
    return {};
  }
  return {std::stoi(std::string(bytes.substr(9, 3))), std::string(bytes.substr(0, gap + 2)),
          std::string(bytes.substr(gap + 4))};
}

}  // namespace

WebServer::WebServer(const CupsServer& cups, const Words& arguments, Words before)
    : process_(call_of(cups, arguments, std::move(before))) {
  wait_until("the web server to start", [&] { return process_.output_so_far().ends_with("/\n"); });
  const std::string line = process_.output_so_far();
  const std::size_t start = line.find("//") + 2;
  address_ = line.substr(start, line.size() - 2 - start);
}

Reply WebServer::curl(const std::string& path, Words arguments, const std::string& input) const {
  arguments.insert(arguments.begin(), {"curl", "--disable", "--silent", "--include", "--noproxy",
                                       "*", "--globoff", "--path-as-is", url(path)});
  return parse(run({arguments, input}).out);
}

Reply WebServer::get(const std::string& path, Words curl_arguments) const {
  return curl(path, std::move(curl_arguments), "");
}

Reply WebServer::post(const std::string& path, const std::string& body,
                      Words curl_arguments) const {
  curl_arguments.insert(curl_arguments.end(), {"--data-binary", "@-"});
  return curl(path, std::move(curl_arguments), body);
}

File WebServer::open(std::string_view bytes) const {
  File connection(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
  sockaddr_in server{};
  server.sin_family = AF_INET;
  server.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  server.sin_port =
      htons(static_cast<std::uint16_t>(std::stoi(address_.substr(address_.find(':') + 1))));
  if (connect(connection.descriptor(), reinterpret_cast<sockaddr*>(&server), sizeof server) != 0) {
    throw std::runtime_error("the web server takes no connection");
  }
  send(connection.descriptor(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
  return connection;
}

Reply reply_on(const File& connection) {
  std::string bytes;
  std::array<char, 16384> block{};
  for (ssize_t count = 0;
       (count = recv(connection.descriptor(), block.data(), block.size(), 0)) > 0;) {
    bytes.append(block.data(), static_cast<std::size_t>(count));
  }
  return parse(bytes);
}

PrintRoom::PrintRoom() {
  printer_.behave({.respond = [this](std::string_view arrived) {
    const std::lock_guard lock(mutex_);
    received_ += arrived;
    return std::string();
  }});
  add_queue("labels", ppd_path("generic-zpl-203"), printer_.uri());
  output_of(client(
      {"lpadmin", "-p", "labels", "-o", "PageSize=2x4Rotated.Fullbleed", "-o", "AskStatus=Off"}));
}

std::string PrintRoom::printed() const {
  (void)result_of("labels");
  const std::lock_guard lock(mutex_);
  return received_;
}

std::vector<std::string> PrintRoom::payloads() const {
  std::vector<std::string> all;
  for (const Bitmap& label : decode_zpl(printed())) {
    all.push_back(texts_on(label).at(0));
  }
  return all;
}

}  // namespace qrlabel::test
