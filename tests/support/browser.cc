#include "support/browser.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <array>

#include "common/base64.h"

namespace qrlabel::test {

using Json = nlohmann::json;

Browser::Browser(const CupsServer& cups, const WebServer::Words& server_arguments)
    : server_(cups, server_arguments,
              {"unshare", "--user", "--map-root-user", "--net", "sh", "-ec",
               "ip link set lo up; exec \"$@\"", "sh"}) {
  Pipe commands;
  Pipe messages;
  const auto connect_pipes = [&] {
    dup2(commands.reading.descriptor(), 3);
    dup2(messages.writing.descriptor(), 4);
  };
  // Process closes descriptors 3 and 4 first.
  commands.reading = File(fcntl(commands.reading.descriptor(), F_DUPFD_CLOEXEC, 10));
  chromium_.emplace(
      Invocation{{"nsenter", "--target", std::to_string(server_.process().id()), "--user", "--net",
                  "--preserve-credentials", "chromium-headless-shell", "--no-sandbox",
                  "--disable-gpu", "--remote-debugging-pipe", "--no-proxy-server",
                  "--user-data-dir=" + profile_.path().string()},
                 "",
                 {{"HOME", profile_.path()}},
                 connect_pipes});
  commands_ = std::move(commands.writing);
  messages_ = std::move(messages.reading);
  const Json target = call("Target.createTarget", {{"url", "about:blank"}}).at("targetId");
  session_ =
      call("Target.attachToTarget", {{"targetId", target}, {"flatten", true}}).at("sessionId");
  for (const char* domain : {"Runtime.enable", "Log.enable", "Network.enable"}) {
    call(domain, Json::object());
  }
}

Json Browser::next_message() {
  while (unread_.find('\0') == std::string::npos) {
    std::array<char, 65536> block{};
    pollfd readable{messages_.descriptor(), POLLIN, 0};
    const ssize_t count = poll(&readable, 1, 120'000) > 0
                              ? read(messages_.descriptor(), block.data(), block.size())
                              : 0;
    if (count <= 0) {
      throw std::runtime_error(
          "Chromium does not answer; packaging/install-packages browser installs it");
    }
    unread_.append(block.data(), static_cast<std::size_t>(count));
  }
  const std::string text = unread_.substr(0, unread_.find('\0'));
  unread_.erase(0, text.size() + 1);
  return Json::parse(text);
}

Json Browser::call(const std::string& method, const Json& parameters) {
  Json command{{"id", ++last_id_}, {"method", method}, {"params", parameters}};
  if (!session_.empty()) {
    command["sessionId"] = session_;
  }
  write_all(commands_.descriptor(), command.dump() + '\0');
  for (;;) {
    Json message = next_message();
    if (message.value("id", 0) == last_id_) {
      return message.contains("result") ? message["result"]
                                        : throw std::runtime_error(message.dump());
    }
    const std::string event = message.value("method", "");
    const std::string url = event == "Network.requestWillBeSent"
                                ? message["params"]["request"].value("url", "")
                                : "data:";
    if (event == "Runtime.exceptionThrown" ||
        (event == "Log.entryAdded" && message["params"]["entry"]["source"] == "security") ||
        (!url.starts_with("data:") && !url.starts_with(server_.url("/")))) {
      complaints_.push_back(message.dump());
    }
  }
}

void Browser::open(int width, int height) {
  call("Emulation.setDeviceMetricsOverride",
       {{"width", width}, {"height", height}, {"deviceScaleFactor", 1}, {"mobile", false}});
  call("Page.navigate", {{"url", server_.url("/")}});
  wait_for("$('#state')?.textContent || $('#trouble')?.textContent");
}

Json Browser::value_of(const std::string& expression) {
  Json answer =
      call("Runtime.evaluate",
           {{"expression", "{ const $ = (s) => document.querySelector(s); " + expression + " }"},
            {"returnByValue", true}});
  return answer.contains("exceptionDetails") ? throw std::runtime_error(answer.dump())
                                             : answer["result"]["value"];
}

void Browser::wait_for(const std::string& expression) {
  try {
    wait_until(expression, [&] { return value_of("Boolean(" + expression + ")").get<bool>(); });
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(error.what() + value_of("document.body.innerText").dump() +
                             Json(complaints_).dump());
  }
}

void Browser::wait_for_text(const std::string& selector, const std::string& text) {
  wait_for(fmt::format("$('{}').innerText.includes({})", selector, Json(text).dump()));
}

void Browser::type(const std::string& text) { call("Input.insertText", {{"text", text}}); }

void Browser::press(const std::string& key) {
  const int code =
      std::map<std::string, int>{{"Tab", 9}, {"Enter", 13}, {"ArrowRight", 39}, {"ArrowDown", 40}}
          .at(key);
  for (const char* kind : {"keyDown", "keyUp"}) {
    call("Input.dispatchKeyEvent", {{"type", kind},
                                    {"key", key},
                                    {"windowsVirtualKeyCode", code},
                                    {"text", key == "Enter" ? "\r" : ""}});
  }
}

void Browser::tab_to(const std::string& selector) {
  for (int presses = 0; value_of("document.activeElement === $('" + selector + "')") != true;
       ++presses) {
    presses < 60 ? press("Tab")
                 : throw std::runtime_error("the keyboard does not reach " + selector);
  }
}

void Browser::click(const std::string& selector, int times) {
  const Json box = value_of(fmt::format(
      "$('{0}').scrollIntoView({{block: 'center'}}); $('{0}').getBoundingClientRect().toJSON()",
      selector));
  for (int count = 1; count <= times; ++count) {
    for (const char* kind : {"mousePressed", "mouseReleased"}) {
      call("Input.dispatchMouseEvent", {{"type", kind},
                                        {"button", "left"},
                                        {"clickCount", count},
                                        {"x", box["left"].get<double>() + 8},
                                        {"y", box["top"].get<double>() + 8}});
    }
  }
}

void Browser::drop(const fs::path& file) {
  const Json data{
      {"items", Json::array()}, {"files", Json::array({file.string()})}, {"dragOperationsMask", 1}};
  for (const char* kind : {"dragEnter", "dragOver", "drop"}) {
    call("Input.dispatchDragEvent", {{"type", kind}, {"x", 100}, {"y", 200}, {"data", data}});
  }
}

void Browser::save_picture(const std::string& name) {
  fs::create_directories(build_path("screenshots"));
  const std::string digits = call("Page.captureScreenshot", Json::object()).at("data");
  write_file(build_path("screenshots/" + name + ".png"), from_base64(digits).value());
}

}  // namespace qrlabel::test
