#include <netinet/in.h>
#include <sys/socket.h>

#include <future>

#include "common/strings.h"
#include "decoders/decoders.h"
#include "support/jobs.h"
#include "support/vendor_ppds.h"
#include "support/web_server.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string queue = "/api/queues/labels";

struct Desk : PrintRoom {
  static std::string payload_in(const Reply& reply) {
    BOOST_TEST_REQUIRE(reply.json()["errors"].empty(), reply.body);
    return reply.json()["symbols"].at(0)["payload"];
  }

  TemporaryFolder templates;
  WebServer web{*this, {"--templates", templates.path()}};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(web_interface, Desk)

BOOST_AUTO_TEST_CASE(the_queues_of_our_driver_and_their_state_in_words) {
  write_file(templates / "zebra.ppd", vendor_ppd("zebra"));
  add_queue("other", templates / "zebra.ppd");
  const nlohmann::json queues = web.get("/api/queues").json();
  BOOST_TEST(queues.size() == 1U);
  BOOST_TEST(queues[0]["name"] == "labels");
  BOOST_TEST(queues[0]["media"] == "2x4Rotated.Fullbleed");
  BOOST_TEST(queues[0]["state"] == "ready");
  BOOST_TEST(web.post("/api/queues/other/print", "a").status == 404);
  BOOST_TEST(contains(web.post("/api/queues/lables/print", "a").error(), "did you mean labels?"));

  MockPrinter empty;
  empty.behave({"~HS",
                "\2"
                "030,1,0,1245,000,0,0,0,000,0,0,0\3\r\n\2"
                "000,0,0,0,1,2,4,0,00000000,1,000\3\r\n\2"
                "1234,0\3\r\n"});
  add_queue("empty", ppd_path(default_model), empty.uri());
  const int job = web.post("/api/queues/empty/print?AskStatus=On", "a").json()["job"];
  wait_until("the state to show",
             [&] { return web.get("/api/queues/empty").json()["state"] == "out of labels"; });
  (void)web.get("/api/jobs/" + std::to_string(job), {"-X", "DELETE"});
}

BOOST_AUTO_TEST_CASE(a_printer_that_is_off_is_said_to_be_offline) {
  // A port of our own, on which nothing listens.
  const File port(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
  sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
  socklen_t size = sizeof address;
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  BOOST_TEST_REQUIRE((bind(port.descriptor(), generic, size) == 0 &&
                      getsockname(port.descriptor(), generic, &size) == 0));
  add_queue("off", ppd_path(default_model),
            "socket://127.0.0.1:" + std::to_string(ntohs(address.sin_port)));
  const auto answer = web.post("/api/queues/off/print?copys=2", "a").json();
  BOOST_TEST(mentions(answer["warnings"][0]["message"].get<std::string>(), "copys"));
  wait_until("the state to show",
             [&] { return web.get("/api/queues/off").json()["state"] == "offline"; });
  (void)web.get("/api/jobs/" + answer["job"].dump(), {"-X", "DELETE"});
}

BOOST_AUTO_TEST_CASE(check_and_preview_give_what_the_commands_give) {
  const std::string job = "[[qr:one]]\f[[qr:two]]";
  BOOST_TEST(web.post(queue + "/check?QRLevel=H", job).body ==
             output_of(client(
                 {"qrlabel", "check", "--json", "--queue", "labels", "-o", "QRLevel=H"}, job)));
  const Reply second = web.post(queue + "/preview?label=2", job);
  BOOST_TEST(contains(second.head, "image/png"));
  BOOST_TEST(contains(second.head, "X-Label-Count: 2"));
  BOOST_TEST(
      (second.body ==
       output_of(client({"qrlabel", "preview", "--queue", "labels", "-o", "page-ranges=2"}, job))));
  BOOST_TEST(web.post(queue + "/preview?label=3", job).status == 404);
  BOOST_TEST(web.post(queue + "/preview?label=x", job).status == 400);
  BOOST_TEST(payload_in(web.post(queue + "/check", job, {"-H", "Transfer-Encoding: chunked"})) ==
             "one");
  BOOST_TEST(payload_in(web.post(
                 queue + "/check",
                 "%!\n/Courier 9 selectfont 30 90 moveto ([[qr:ps]]) show showpage")) == "ps");
}

BOOST_AUTO_TEST_CASE(a_bad_job_or_option_never_reaches_cups) {
  for (const char* action : {"/print", "/preview"}) {
    const Reply reply = web.post(queue + action, "[[qr:good]]\f[[qr ec=Z:a]]\f[[qr:]]");
    BOOST_TEST(reply.status == 422);
    BOOST_TEST(reply.json()["errors"].size() == 2U);
    BOOST_TEST(reply.error().starts_with("Label 2: "));
    BOOST_TEST(web.post(queue + action, "").status == 422);
    BOOST_TEST(web.post(queue + action, "%PDF-1.4\n1 0 obj").status == 422);
  }
  for (const char* query :
       {"QRLevel=Z", "copies=0", "job-sheets=standard", "document-format=application/vnd.cups-raw",
        "TextFont=a%0Ab", "a=%zz"}) {
    BOOST_TEST(web.post(queue + "/print?" + query, "a").status == 400, query);
  }
  BOOST_TEST(output_of(client({"lpstat", "-W", "all", "-o"})) == "");
  BOOST_TEST(contains(web.post(queue + "/check?QRLevl=H", "a").body, "did you mean QRLevel?"));

  BOOST_TEST(web.post(queue + "/print?raw=true", "~JR\n[[qr:text]]").status == 202);
  BOOST_TEST(!contains(printed(), "~JR"));
  CHECK_LIST(payloads(), {"text"});
}

BOOST_AUTO_TEST_CASE(a_template_takes_its_data_in_every_form) {
  write_file(templates / "tag.md", "# {{name?}}\n[[qr:{{id}}]]");
  write_file(templates / "rows.csv", "id\nå&+ ]]\n");
  const std::string check = queue + "/check?template=tag.md";
  for (const Reply& reply :
       {web.post(check, R"({"id": "å&+ ]]", "more": {"a": [1]}})"), web.post(check, "id\nå&+ ]]\n"),
        web.post(check, "id=%C3%A5%26%2B+]]&unused[a]=1\n"),
        web.get(check, {"--form-string", "id=å&+ ]]"}),
        web.get(check, {"-F", "any=@" + (templates / "rows.csv").string()}),
        web.get(queue + "/check", {"-F", "job=@" + (templates / "tag.md").string(), "-F",
                                   "data=@" + (templates / "rows.csv").string()})}) {
    BOOST_TEST(payload_in(reply) == "å&+ ]]");
    BOOST_TEST(reply.json()["warnings"].empty());
  }
  BOOST_TEST(web.post(check, "id=%E5").status == 400);
  BOOST_TEST(contains(web.post(check, "id=1&id=2").error(), "two"));
  BOOST_TEST(contains(web.post(check, "name=a").error(), "\"id\""));
  BOOST_TEST(web.post(queue + "/fields?template=tag", "").body ==
             R"([{"name":"name","required":false},{"name":"id","required":true}])");
  BOOST_TEST(payload_in(web.post(queue + "/check?count=2&start=7", "[[qr:{{n}}]]")) == "7");
  BOOST_TEST(payload_in(web.post(queue + "/check", "[[qr:{{n}}]]")) == "{{n}}");

  BOOST_TEST(web.post(queue + "/print?template=tag.md&copies=2", "id\nA\nB\n").json()["labels"] ==
             4);
  CHECK_LIST(payloads(), {"A", "A", "B", "B"});
  BOOST_TEST((decode_zpl(printed()).at(0) ==
              decode_zpl(output_of(client({"qrlabel", "render", templates / "tag.md", "--queue",
                                           "labels", "--set", "id=A"})))
                  .at(0)));
}

BOOST_AUTO_TEST_CASE(a_name_cannot_leave_the_templates_folder) {
  const TemporaryFolder outside;
  write_file(outside / "secret", "[[qr:secret]]");
  write_file(templates / ".hidden", "a");
  write_file(templates / "own", "[[qr:own]]");
  fs::create_symlink(outside / "secret", templates / "out");
  fs::create_symlink("own", templates / "in");
  const std::string up = "../" + outside.path().filename().string() + "/secret";
  const std::string check = queue + "/check?template=";
  for (const std::string& name :
       Strings{up, (outside / "secret").string(), "out", ".hidden", "..", "", "own%00x", "-"}) {
    BOOST_TEST(web.post(check + name, "").status == 404, name);
  }
  BOOST_TEST(payload_in(web.post(check + "in", "")) == "own");
  BOOST_TEST(web.get("/api/templates").body.starts_with(R"(["in","own","address",)"));
  BOOST_TEST(web.get("/..%2F..%2Fetc%2Fpasswd").status == 404);
}

BOOST_AUTO_TEST_CASE(one_key_gives_one_job) {
  const auto print = [&](const std::string& key, const std::string& job) {
    return web.post(queue + "/print", job,
                    {"-H", "Idempotency-Key: " + key, "--retry", "5", "--fail"});
  };
  std::vector<std::future<Reply>> clicks(4);
  std::ranges::generate(clicks,
                        [&] { return std::async(std::launch::async, print, "a", "[[qr:first]]"); });
  for (std::future<Reply>& click : clicks) {
    BOOST_TEST(click.get().body == R"({"job":1,"labels":1})");
  }
  BOOST_TEST(web.post(queue + "/print", "[[qr:other]]", {"-H", "Idempotency-Key: a"}).status ==
             409);
  BOOST_TEST(print("b", "[[qr:first]]").status == 202);
  // curl makes a new boundary each time.
  for (int i = 0; i < 2; ++i) {
    BOOST_TEST(web.get(queue + "/print?template=asset-tag",
                       {"-F", "tag=T", "-F", "name=N", "-H", "Idempotency-Key: c"})
                   .json()["job"] == 3);
  }
  CHECK_LIST(payloads(), {"first", "first", "T"});
  stop();
  BOOST_TEST(print("a", "[[qr:first]]").status == 202);
  BOOST_TEST(contains(web.post(queue + "/print", "a").error(), "CUPS"));
  BOOST_TEST(web.get("/api/queues").status == 503);
  BOOST_TEST(web.get("/api/jobs/1").status == 503);
}

BOOST_AUTO_TEST_CASE(a_key_outlasts_a_server_that_ends_while_it_gives_cups_the_job) {
  const TemporaryFolder state;
  const auto print = [&](const std::string& key) {
    const WebServer own(*this, {}, {"env", "STATE_DIRECTORY=" + state.path().string()});
    return own.post(queue + "/print", "[[qr:" + key + "]]", {"-H", "Idempotency-Key: " + key})
        .json()["job"];
  };
  const auto leave_unanswered = [&](int job) {
    for (const fs::directory_entry& entry : fs::directory_iterator(state.path())) {
      if (const Strings words = split(read_file(entry), " "); !words.empty()) {
        write_file(entry, words[0] + ' ' + std::to_string(job));
      }
    }
  };
  BOOST_TEST(print("a") == 1);
  BOOST_TEST(print("a") == 1);
  CHECK_LIST(payloads(), {"a"});
  leave_unanswered(1);
  BOOST_TEST(print("a") == 1);

  // Job 2 never gets its document.
  write_file(state / "create",
             "{ OPERATION Create-Job GROUP operation ATTR charset attributes-charset utf-8 "
             "ATTR language attributes-natural-language en ATTR uri printer-uri "
             "ipp://localhost/printers/labels "
             "ATTR name requesting-user-name $user }");
  const std::string socket = client({}).environment.at("CUPS_SERVER");
  std::string host;
  for (const char c : socket) {
    host += c == '/' ? "%2F" : std::string(1, c);
  }
  output_of(client({"ipptool", "ipp://" + host + "/printers/labels", state / "create"}));
  fs::remove(state / "create");
  leave_unanswered(2);
  BOOST_TEST(print("a") == 3);
  CHECK_LIST(payloads(), {"a", "a"});
}

BOOST_AUTO_TEST_CASE(a_job_can_be_followed_and_cancelled) {
  BOOST_TEST(web.post(queue + "/print?job-hold-until=indefinite", "[[qr:held]]").status == 202);
  BOOST_TEST(web.get("/api/jobs/1").json()["state"] == "pending-held");
  BOOST_TEST(web.get("/api/jobs/1", {"-X", "DELETE"}).json()["state"] == "canceled");
  BOOST_TEST(web.post(queue + "/print?copies=2", "[[qr:b]]").status == 202);
  CHECK_LIST(payloads(), {"b", "b"});
  const nlohmann::json done = web.get("/api/jobs/2").json();
  BOOST_TEST(done["state"] == "completed");
  BOOST_TEST(done["printed"] == 2);
  BOOST_TEST(done["queue"] == "labels");
  BOOST_TEST(web.get("/api/jobs/2", {"-X", "DELETE"}).status == 409);

  (void)submit("labels", "a", {"-U", "another", "-H", "hold"});
  for (const char* id : {"3", "4", "x"}) {
    BOOST_TEST(web.get(std::string("/api/jobs/") + id, {"-X", "DELETE"}).status == 404);
  }
  BOOST_TEST(contains(output_of(client({"lpstat", "-o"})), "labels-3"));
}

BOOST_AUTO_TEST_CASE(every_path_of_the_openapi_file_is_served) {
  int operations = 0;
  std::string path;
  for (const std::string& line : split(web.get("/openapi.yaml").body, "\n")) {
    path = line.starts_with("  /") ? line.substr(2, line.size() - 3) : path;
    for (const auto& [entry, method] : std::map<std::string, std::string>{
             {"    get:", "GET"}, {"    post:", "POST"}, {"    delete:", "DELETE"}}) {
      if (line == entry) {
        BOOST_TEST(contains(web.get(path, {"-X", "PUT"}).error(), method), path);
        ++operations;
      }
    }
  }
  BOOST_TEST(operations == 9);
}

BOOST_AUTO_TEST_SUITE_END()
