#include "web/routes.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "common/strings.h"
#include "web/access.h"
#include "web/labels.h"
#include "web/queues.h"

namespace qrlabel::web {
namespace {

struct PageFile {
  std::string_view name;
  std::string_view text;
};

constexpr auto page_files = std::to_array<PageFile>({
#include <page_files.inc>
});

[[noreturn]] void reject_path() {
  throw Refusal(404, "there is nothing at this address; /openapi.yaml lists what there is");
}

Response answer_file(const Request& request, const Site& /*site*/) {
  const std::string name = request.path.empty() ? "index.html" : request.path[0];
  const auto* file = std::ranges::find(page_files, name, &PageFile::name);
  if (file == page_files.end()) {
    reject_path();
  }
  const std::string type = name.ends_with(".html")  ? "text/html"
                           : name.ends_with(".css") ? "text/css"
                           : name.ends_with(".js")  ? "text/javascript"
                           : name.ends_with(".svg") ? "image/svg+xml"
                                                    : "text/plain";
  return {200, std::string(file->text), type + "; charset=utf-8"};
}

struct Route {
  std::string_view method;
  std::string_view pattern;  ///< A segment in braces stands for any.
  Response (*answer)(const Request&, const Site&);

  [[nodiscard]] bool has_path(const std::vector<std::string>& path) const {
    return std::ranges::equal(split(pattern, "/"), path,
                              [](const std::string& own, const std::string& asked) {
                                return own.starts_with('{') || own == asked;
                              });
  }
};

constexpr auto routes = std::to_array<Route>({
    {"GET", "/", answer_file},
    {"GET", "/{file}", answer_file},
    {"GET", "/api/templates",
     [](const Request&, const Site& site) { return answer_templates(site); }},
    {"GET", "/api/queues", [](const Request&, const Site&) { return answer_queues(); }},
    {"GET", "/api/queues/{name}",
     [](const Request& r, const Site&) { return answer_queue(r.path[2]); }},
    {"POST", "/api/queues/{name}/check", answer_check},
    {"POST", "/api/queues/{name}/preview", answer_preview},
    {"POST", "/api/queues/{name}/print", answer_print},
    {"POST", "/api/queues/{name}/fields", answer_fields},
    {"GET", "/api/jobs/{id}", [](const Request& r, const Site&) { return answer_job(r.path[2]); }},
    {"DELETE", "/api/jobs/{id}",
     [](const Request& r, const Site&) { return answer_cancel(r.path[2]); }},
});

}  // namespace

Response answer(const Request& request, const Site& site, std::string& route) {
  require_access(request, site.token);
  const std::string method = request.method == "HEAD" ? "GET" : request.method;
  std::vector<std::string_view> allowed;
  for (const Route& known : routes) {
    if (known.has_path(request.path) && known.method == method) {
      route = fmt::format("{} {}", known.method, known.pattern);
      return known.answer(request, site);
    }
    if (known.has_path(request.path)) {
      allowed.push_back(known.method);
    }
  }
  if (allowed.empty()) {
    reject_path();
  }
  throw Refusal(405,
                fmt::format("this address does not take {}; use {}", quote(request.method),
                            fmt::join(allowed, " or ")),
                {{"Allow", fmt::format("{}", fmt::join(allowed, ", "))}});
}

}  // namespace qrlabel::web
