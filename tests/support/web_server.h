// qrlabel serve in front of a private cupsd, and curl as its client.
#pragma once

#include <nlohmann/json.hpp>

#include "support/cups_server.h"
#include "support/mock_printer.h"

namespace qrlabel::test {

struct Reply {
  int status = 0;
  std::string head;
  std::string body;

  [[nodiscard]] nlohmann::json json() const { return nlohmann::json::parse(body); }
  [[nodiscard]] std::string error() const { return json().at("errors").at(0).at("message"); }
};

class WebServer {
 public:
  using Words = std::vector<std::string>;

  /// On a free port of loopback. `before` are the words of a program that starts it.
  explicit WebServer(const CupsServer& cups, const Words& arguments = {}, Words before = {});

  [[nodiscard]] std::string url(const std::string& path = "") const {
    return "http://" + address_ + path;
  }
  [[nodiscard]] const std::string& address() const { return address_; }
  [[nodiscard]] Process& process() { return process_; }

  [[nodiscard]] Reply get(const std::string& path, Words curl_arguments = {}) const;
  [[nodiscard]] Reply post(const std::string& path, const std::string& body,
                           Words curl_arguments = {}) const;

  /// A connection on which these bytes have been sent.
  [[nodiscard]] File open(std::string_view bytes) const;

 private:
  [[nodiscard]] Reply curl(const std::string& path, Words arguments,
                           const std::string& input) const;

  Process process_;
  std::string address_;
};

/// Reads until the server closes its side.
Reply reply_on(const File& connection);

/// The queue "labels" has 4x2 in labels, and a Zebra on loopback that keeps all that it gets.
class PrintRoom : public CupsServer {
 public:
  PrintRoom();

  /// Waits until the queue is empty.
  [[nodiscard]] std::string printed() const;
  /// The first on each of those labels.
  [[nodiscard]] std::vector<std::string> payloads() const;

 private:
  mutable std::mutex mutex_;
  std::string received_;
  MockPrinter printer_;
};

}  // namespace qrlabel::test
