// Who is let in, and what one client or one file can do to the others.
#include <csignal>
#include <deque>

#include "common/strings.h"
#include "support/jobs.h"
#include "support/web_server.h"
#include "web/limits.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string print_path = "/api/queues/labels/print";

std::string head_for(std::size_t length, const std::string& action = "check") {
  return fmt::format(
      "POST /api/queues/labels/{} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {}\r\n\r\n",
      action, length);
}

std::vector<pid_t> children_of(pid_t parent) {
  std::vector<pid_t> children;
  for (const std::string& id :
       split(run({{"cat", fmt::format("/proc/{0}/task/{0}/children", parent)}}).out, " ")) {
    children.push_back(std::stoi(id));
  }
  return children;
}

struct Desk : PrintRoom {
  /// A long job whose drawing has been stopped, as if it hung.
  struct Stuck {
    File connection;
    pid_t request = 0;
    pid_t worker = 0;
  };

  static Stuck stick(WebServer& web, std::size_t earlier = 0) {
    wait_until("earlier requests to end",
               [&] { return children_of(web.process().id()).size() == earlier; });
    const std::vector<pid_t> before = children_of(web.process().id());
    Stuck stuck{web.open(head_for(10, "check?count=200000") + "[[qr:abc]]")};
    wait_until("the drawing to start", [&] {
      for (const pid_t request : children_of(web.process().id())) {
        if (const auto workers = children_of(request);
            !workers.empty() && std::ranges::count(before, request) == 0) {
          stuck.request = request;
          stuck.worker = workers[0];
        }
      }
      return stuck.worker != 0;
    });
    kill(stuck.worker, SIGSTOP);
    return stuck;
  }

  TemporaryFolder work;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(web_guards, Desk)

BOOST_AUTO_TEST_CASE(another_address_needs_a_token) {
  write_file(work / "empty", " \n");
  for (const Strings& arguments : std::vector<Strings>{{"--listen", "0.0.0.0:0"},
                                                       {"--listen", "[::]:0"},
                                                       {"--listen", "127.0.0.1"},
                                                       {"--token-file", work / "empty"},
                                                       {"--token-file", work / "none"},
                                                       {"--templates", work / "none"}}) {
    const Outcome outcome =
        run(client({"timeout", "20", "qrlabel", "serve", arguments[0], arguments[1]}));
    BOOST_TEST(outcome.status == 2, arguments[1] << outcome.err);
  }
}

BOOST_AUTO_TEST_CASE(without_a_token_only_this_computers_own_pages_are_heard) {
  const WebServer web(*this);
  for (const std::string& header :
       Strings{"Host: example.com", "Host: 127.0.0.1.example.com", "Host: localhost:80@example.com",
               "Host:", "Origin: http://example.com", "Origin: null", "Origin: http://127.0.0.1:1",
               "Sec-Fetch-Site: cross-site"}) {
    BOOST_TEST(web.post(print_path, "a", {"-H", header}).status == 403, header);
    BOOST_TEST(web.get("/api/queues", {"-H", header}).status == 403, header);
  }
  BOOST_TEST(printed() == "");
  BOOST_TEST(web.get("/", {"-H", "Sec-Fetch-Site: cross-site"}).status == 200);
  BOOST_TEST(web.get("/api/queues", {"-H", "Host: [::1]:8632"}).status == 200);
  const Reply own = web.post(print_path, "a", {"-H", "Origin: " + web.url()});
  BOOST_TEST(own.status == 202);
  BOOST_TEST(!contains(own.head, "Access-Control"));
  BOOST_TEST(web.get(print_path).status == 405);
}

BOOST_AUTO_TEST_CASE(with_a_token_every_request_needs_it_and_the_log_holds_no_secret) {
  const std::string token = "SECRET:0123456789ab";
  write_file(work / "token", "\xEF\xBB\xBF" + token + "\r\n");
  WebServer web(*this, {"--token-file", work / "token"});
  for (const std::string& path :
       Strings{"/", "/page.js", "/api/queues", "/none", "/?token=" + token}) {
    BOOST_TEST(web.get(path).status == 401, path);
  }
  for (const std::string& wrong :
       Strings{"Bearer", "Bearer SECRET", "Bearer " + token + 'x', "Basic Og==", token}) {
    BOOST_TEST(web.post(print_path, "a", {"-H", "Authorization: " + wrong}).status == 401, wrong);
  }
  BOOST_TEST(
      web.post(print_path, "a", {"-u", "u:" + token, "-H", "Origin: http://example.com"}).status ==
      403);
  BOOST_TEST(printed() == "");
  BOOST_TEST(
      web.post(print_path, "[[qr:SECRET]]", {"-u", "u:" + token, "-H", "Host: labels.example.com"})
          .status == 202);
  BOOST_TEST(
      web.post(print_path + "?SECRET=1", "[[qr ec=SECRET:SECRET]]", {"--oauth2-bearer", token})
          .status == 422);
  const Reply odd =
      web.post("/api/queues/SECRET%0D%0AX-Odd:%201/print", "a", {"--oauth2-bearer", token});
  BOOST_TEST(odd.status == 404);
  BOOST_TEST(!contains(odd.head, "X-Odd"));
  web.process().signal(SIGTERM);
  const Outcome end = web.process().wait();
  BOOST_TEST(end.status == 0);
  BOOST_TEST(contains(end.err, "202 POST /api/queues/{name}/print"));
  BOOST_TEST(!contains(end.out + end.err + read_file(folder() / "log/error"), "SECRET"));
}

BOOST_AUTO_TEST_CASE(large_and_broken_requests) {
  const WebServer web(*this);
  BOOST_TEST(reply_on(web.open(head_for(limits::body_bytes + 1))).status == 413);
  const std::string large(limits::body_bytes + 1, 'a');
  BOOST_TEST(web.post(print_path, large, {"-H", "Expect:"}).status == 413);
  BOOST_TEST(web.post(print_path, large, {"-H", "Transfer-Encoding: chunked"}).status == 413);
  BOOST_TEST(web.post(print_path + "?template=shelf", repeated("a=b&", 1001)).status == 413);
  BOOST_TEST(web.get("/", {"-H", "X: " + std::string(limits::head_bytes, 'a')}).status == 431);
  BOOST_TEST(reply_on(web.open("not http\r\n\r\n")).status == 400);
  BOOST_TEST(web.post(print_path,
                      "--b\r\nContent-Disposition: form-data; name=a; filename=a\r\n\r\ncut",
                      {"-H", "Content-Type: multipart/form-data; boundary=b"})
                 .status == 400);
  (void)web.open(head_for(100, "print") + "half a job");
  BOOST_TEST(web.get("/").status == 200);
  BOOST_TEST(printed() == "");
}

BOOST_AUTO_TEST_CASE(slow_clients_are_dropped_and_hold_nobody_up) {
  const WebServer web(*this);
  std::deque<File> slow;
  for (std::size_t i = 0; i < limits::connections + 20; ++i) {
    slow.push_back(web.open("GET / HT"));
  }
  BOOST_TEST(web.post(print_path, "a").status == 202);
  BOOST_TEST(reply_on(slow.front()).status == 503);
  const File slow_head = std::move(slow.back());
  slow.clear();
  for (std::size_t i = 0; i < limits::requests_at_once; ++i) {
    slow.push_back(web.open(head_for(10) + "abc"));
  }
  const Reply refused = web.get("/");
  BOOST_TEST(refused.status == 503);
  BOOST_TEST(contains(refused.head, "Retry-After"));
  BOOST_TEST(reply_on(slow_head).status == 408);
  BOOST_TEST(reply_on(slow.back()).status == 408);
  BOOST_TEST(web.get("/").status == 200);
}

BOOST_AUTO_TEST_CASE(clients_that_have_left_push_nobody_out) {
  WebServer web(*this);
  std::deque<File> idle;
  for (std::size_t i = 0; i <= limits::connections; ++i) {
    idle.push_back(web.open("GET / HT"));
  }
  BOOST_TEST(reply_on(idle.front()).status == 503);  // So the server has taken them all.
  const File staying = std::move(idle.back());
  web.process().signal(SIGSTOP);
  idle.clear();
  const File next = web.open("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n");
  web.process().signal(SIGCONT);
  BOOST_TEST(reply_on(next).status == 200);
  write_all(staying.descriptor(), "TP/1.1\r\nHost: localhost\r\n\r\n");
  BOOST_TEST(reply_on(staying).status == 200);
}

BOOST_AUTO_TEST_CASE(a_crash_or_a_hang_fails_only_its_own_request) {
  WebServer web(*this);
  std::vector<Stuck> stuck;
  stuck.reserve(limits::renderers_at_once);
  for (int i = 0; i < limits::renderers_at_once; ++i) {
    stuck.push_back(stick(web, stuck.size()));
  }
  BOOST_TEST(web.post(print_path, "a").status == 503);
  BOOST_TEST(web.get("/api/queues").status == 200);
  kill(stuck[3].worker, SIGKILL);
  BOOST_TEST(contains(reply_on(stuck[3].connection).error(), "stopped the drawing"));
  kill(stuck[2].request, SIGKILL);
  BOOST_TEST(reply_on(stuck[2].connection).status == 500);
  BOOST_TEST(web.post(print_path, "a").status == 202);
  BOOST_TEST(contains(reply_on(stuck[0].connection).error(), "time limit"));
}

BOOST_AUTO_TEST_SUITE_END()
