// Runs the manual's commands as they are written.
#include <boost/algorithm/string/replace.hpp>

#include "common/strings.h"
#include "decoders/decoders.h"
#include "job/png.h"
#include "support/jobs.h"
#include "support/vendor_ppds.h"
#include "support/web_server.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Strings shell_blocks(const fs::path& page, const std::string& language = "sh") {
  const std::string text = read_file(page);
  const std::string fence = "```" + language + '\n';
  Strings blocks;
  for (auto at = text.find(fence); at != std::string::npos; at = text.find(fence, at)) {
    at += fence.size();
    blocks.push_back(text.substr(at, text.find("```", at) - at));
  }
  return blocks;
}

struct Desk : CupsServer {
  Desk() {
    write_file(work / "job.pdf", job_file("writer-simple.pdf"));
    write_file(work / "zebra.ppd", vendor_ppd("zebra"));
    add_queue("shipping", work / "zebra.ppd");
    add_queue("labels", ppd_path(default_model));
    output_of(client({"lpadmin", "-p", "labels", "-o", "PageSize=Custom.4x2in"}));
  }

  /// Returns what the queue "labels" printed.
  [[nodiscard]] Labels type(std::string commands) const {
    boost::replace_all(commands, "127.0.0.1:8632", web.address());
    const Outcome outcome =
        run(client({"bash", "-euo", "pipefail", "-c",
                    "cd \"$0\"; export no_proxy=127.0.0.1\n" + commands, work.path()}));
    BOOST_TEST(outcome.status == 0, commands << outcome.err);
    const Result result = result_of("labels");
    BOOST_TEST(result.printed, commands << result.message);
    return decode_zpl(result.stream);
  }

  TemporaryFolder work;
  WebServer web{*this, {"--templates", work.path()}};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(end_to_end_manual, Desk)

BOOST_AUTO_TEST_CASE(the_recipes_give_their_payloads) {
  Strings payloads;
  for (const std::string& block : shell_blocks(source_path("docs/recipes.md"))) {
    for (const Bitmap& label : type(block)) {
      for (const PrintedSymbol& symbol : scan_label(label)) {
        BOOST_TEST((symbol.level == "M" || !symbol.text.starts_with("BCD")));
      }
      const Strings texts = texts_on(label);
      payloads.push_back(texts.empty() ? "no code" : texts.front());
    }
  }
  const std::string vcard =
      "BEGIN:VCARD\r\nVERSION:3.0\r\nN:Desk;IT\r\nFN:IT "
      "Desk\r\nORG:\r\nTEL:+1-555-0100\r\nEMAIL:\r\nEND:VCARD";
  CHECK_LIST(payloads,
             {"ASSET-09", "ASSET-10", "ASSET-11", "https://example.com/a/IT-00042",
              "https://example.com/a/IT-00043", "4006381333931", "4006381333931", "4006381333948",
              "no code", "WIFI:T:WPA;S:Shop;P:correct\\;horse;;", vcard,
              "BCD\n002\n1\nSCT\n\nExample Ltd\nDE89370400440532013000\nEUR12.50\n\n\nInvoice 1042",
              "https://id.gs1.org/01/09506000134352/10/A1", "010950600013435210A1"});
}

BOOST_AUTO_TEST_CASE(grocy_and_homebox_print) {
  const fs::path page = source_path("docs/web.md");
  write_file(work / "grocy.md", shell_blocks(page, "markdown").at(0));
  const std::string hook = split(split(shell_blocks(page, "php").at(0), "\n").at(1), "'").at(3);
  for (
      const char* body :
      {"-d "
       "'product=Rye+flour&grocycode=grcy%3Ap%3A13%3Ax6f&details%5Bproduct%5D%5Bid%5D=13&due_date="
       "DD%3A+2027-06-09'",
       R"(--json '{"chore": "Mop", "grocycode": "grcy:p:13:x6f", "details": {"chore": {"id": 1}}}')"}) {
    CHECK_LIST(texts_on(type(fmt::format("curl -fsS {} '{}'", body, hook)).at(0)),
               {"grcy:p:13:x6f"});
  }
  write_file(work / "item.png",
             to_png(dots_of("Drill [[qr:https://example.com/item/1]]", "PageSize=Custom.66x25mm")));
  std::string command = shell_blocks(page, "ini").at(0);
  boost::replace_all(command, "{{.FileName}}", "item.png");
  CHECK_LIST(texts_on(type(command.substr(command.find('=') + 1)).at(0)),
             {"https://example.com/item/1"});
}

BOOST_AUTO_TEST_CASE(every_other_command_succeeds) {
  int blocks = 0;
  for (const fs::directory_entry& page : fs::directory_iterator(source_path("docs"))) {
    if (page.path().extension() == ".md" && page.path().stem() != "recipes") {
      for (const std::string& block : shell_blocks(page)) {
        (void)type(block);
        ++blocks;
      }
    }
  }
  BOOST_TEST(blocks >= 6);
}

BOOST_AUTO_TEST_SUITE_END()
