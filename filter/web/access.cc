#include "web/access.h"

#include "common/base64.h"
#include "common/strings.h"
#include "cups/digest.h"
#include "web/listener.h"

namespace qrlabel::web {
namespace {

std::string token_in(const std::string& authorization) {
  const std::size_t space = std::min(authorization.find(' '), authorization.size());
  const std::string scheme = lower_case(authorization.substr(0, space));
  const std::string value = authorization.substr(
      std::min(authorization.find_first_not_of(' ', space), authorization.size()));
  if (scheme == "basic") {
    const std::string pair = from_base64(value).value_or("");
    return pair.find(':') == std::string::npos ? "" : pair.substr(pair.find(':') + 1);
  }
  return scheme == "bearer" ? value : "";
}

bool comes_from_another_site(const Request& request, const std::string& host) {
  const std::optional<std::string> origin = request.header("origin");
  const std::string site = request.header("sec-fetch-site").value_or("none");
  const bool opens_the_page = request.method == "GET" && request.path.empty();  // From a link.
  return (origin && !same_word(*origin, "http://" + host) &&
          !same_word(*origin, "https://" + host)) ||
         (site != "none" && site != "same-origin" && !opens_the_page);
}

}  // namespace

void require_access(const Request& request, const std::string& token) {
  const std::string host = request.header("host").value_or("");
  // Digests are compared, so that the time it takes says nothing of the token.
  if (!token.empty() &&
      digest_of(token_in(request.header("authorization").value_or(""))) != digest_of(token)) {
    throw Refusal(401, "the token is missing or wrong; give it as the password, with any user name",
                  {{"WWW-Authenticate", R"(Basic realm="qrlabel", charset="UTF-8")"}});
  }
  // Another site can make its own name lead to 127.0.0.1.
  if (token.empty() && !is_loopback(host)) {
    throw Refusal(403,
                  "without a token the server answers only to localhost; use that name, or start "
                  "it with --token-file");
  }
  // With a token too, since a browser remembers the password and sends it for any site.
  if (comes_from_another_site(request, host)) {
    throw Refusal(403,
                  "the request comes from another site's page; send it from a server, and let a "
                  "proxy pass the Host header on");
  }
}

}  // namespace qrlabel::web
