#include <fstream>

#include "cli/command.h"
#include "common/file.h"
#include "common/strings.h"
#include "web/routes.h"
#include "web/server.h"

namespace qrlabel::cli {
namespace {

void describe(po::options_description& options) {
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  options.add_options()  //
      ("listen", text("ADDRESS:PORT"),
       "by default 127.0.0.1:8632; any but loopback needs a token")         //
      ("templates", text("FOLDER"), "offer its files beside the starters")  //
      ("token-file", text("FILE"), "every request must give the word in this file");
}

std::string token_in(const std::string& path) {
  constexpr std::size_t longest = 1024;
  constexpr std::size_t long_enough = 16;
  std::ifstream file(path);
  if (!file) {
    throw UsageError("the token file " + quote(path, 200) + " cannot be read (" +
                     system_error_text() + ")");
  }
  std::string bytes(longest + 1, '\0');
  bytes.resize(static_cast<std::size_t>(file.read(bytes.data(), std::ssize(bytes)).gcount()));
  std::string token =
      to_utf8(trimmed(from_utf8(bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0))));
  if (token.empty() || bytes.size() > longest || printable(token) != token ||
      bytes.find(token) == std::string::npos) {
    throw UsageError("the token file must hold one line of text, of at most 1024 bytes");
  }
  if (token.size() < long_enough) {
    complain("Warning: The token is short enough to be guessed; use 16 random characters or more.");
  }
  return token;
}

int run(const po::variables_map& arguments) {
  const web::Site site{
      arguments.count("token-file") != 0 ? token_in(text_of(arguments, "token-file")) : "",
      web::TemplateFolder(text_of(arguments, "templates"))};
  web::serve(web::listen_on(text_of(arguments, "listen", "127.0.0.1:8632"), !site.token.empty()),
             {[&](const web::Request& request, std::string& route) {
                return web::answer(request, site, route);
              },
              [&] { site.state.forget_old_receipts(); }});
  return 0;
}

}  // namespace

const Command serve_command{"serve",
                            "",
                            "offer a web page and an HTTP interface for printing",
                            "qrlabel serve --templates my-templates",
                            describe,
                            run};

}  // namespace qrlabel::cli
