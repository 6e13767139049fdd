#pragma once

#include "support/web_server.h"

namespace qrlabel::test {

/// Headless Chromium, driven over a pipe by its DevTools protocol. It and the web server share a
/// network of their own, which has only loopback.
class Browser {
 public:
  explicit Browser(const CupsServer& cups, const WebServer::Words& server_arguments = {});

  /// Loads the page in a window of this size.
  void open(int width, int height);
  nlohmann::json call(const std::string& method, const nlohmann::json& parameters);

  /// The value of JavaScript, in which $("#id") finds an element.
  nlohmann::json value_of(const std::string& expression);
  /// Throws, with the page's text, if it does not come to hold.
  void wait_for(const std::string& expression);
  void wait_for_text(const std::string& selector, const std::string& text);

  void type(const std::string& text);
  /// "Tab", "Enter", "ArrowRight" or "ArrowDown".
  void press(const std::string& key);
  /// Presses Tab until the element has the focus. Throws if it never does.
  void tab_to(const std::string& selector);
  void click(const std::string& selector, int times = 1);
  void drop(const fs::path& file);

  /// Into the build's folder screenshots.
  void save_picture(const std::string& name);

  /// Scripts' errors, breaches of the page's policy, and requests to other servers.
  [[nodiscard]] const std::vector<std::string>& complaints() const { return complaints_; }

 private:
  nlohmann::json next_message();

  TemporaryFolder profile_;
  WebServer server_;
  File commands_{-1};
  File messages_{-1};
  std::optional<Process> chromium_;
  std::string unread_;
  std::string session_;
  int last_id_ = 0;
  std::vector<std::string> complaints_;
};

}  // namespace qrlabel::test
