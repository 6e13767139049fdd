#include "web/message.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "job/report.h"

namespace qrlabel::web {

std::optional<std::string> Request::header(const std::string& name) const {
  const auto found = headers.find(name);
  return found == headers.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> Request::parameter(std::string_view name) const {
  const auto found = std::ranges::find(query, name, &Pairs::value_type::first);
  return found == query.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> Request::number(std::string_view name, int least, int most) const {
  const std::optional<std::string> text = parameter(name);
  const std::optional<int> value = text ? parse_integer(*text, least, most) : std::nullopt;
  if (text && !value) {
    throw Refusal(400, fmt::format("\"{}\" cannot be {}; give a whole number from {} to {}", name,
                                   quote(*text), least, most));
  }
  return value;
}

Response Refusal::response() const {
  JsonReport report({});
  report.add_error(0, sentence(*this));
  Response response{.status = status_, .body = report.text(), .headers = headers_};
  if (status_ == 503) {
    response.headers.emplace_back("Retry-After", "1");
  }
  return response;
}

}  // namespace qrlabel::web
