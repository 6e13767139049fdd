// A request and its response, as plain values.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "common/file.h"

namespace qrlabel::web {

using Pairs = std::vector<std::pair<std::string, std::string>>;

struct Request {
  std::string method;
  std::vector<std::string> path;  ///< Its segments, decoded.
  Pairs query;
  std::map<std::string, std::string> headers;  ///< By their names in lower case.
  std::function<File()> read_body;             ///< Once at most. Throws Refusal.
  std::function<bool()> client_has_left;

  [[nodiscard]] std::optional<std::string> header(const std::string& name) const;
  [[nodiscard]] std::optional<std::string> parameter(std::string_view name) const;
  /// Throws Refusal unless it is a whole number in this range.
  [[nodiscard]] std::optional<int> number(std::string_view name, int least, int most) const;
};

struct Response {
  int status = 200;
  std::string body;
  std::string type = "application/json";
  Pairs headers = {};
};

/// Ends a request with this status. The message is "cause; remedy".
class Refusal : public std::runtime_error {
 public:
  Refusal(int status, const std::string& message, Pairs headers = {})
      : std::runtime_error(message), status_(status), headers_(std::move(headers)) {}

  static Refusal busy() { return {503, "the server is busy; try again in a moment"}; }

  /// In the JSON of `check`, so that a client needs to know only one form of error.
  [[nodiscard]] Response response() const;

 private:
  int status_;
  Pairs headers_;
};

}  // namespace qrlabel::web
