// add-printer, models and test-label, with a private cupsd whose only printers are made up.
#include <fmt/core.h>
#include <pty.h>
#include <unistd.h>

#include <set>

#include "cli/test_page.h"
#include "common/strings.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/vendor_ppds.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

struct Server : CupsServer {
  /// A backend that reports these device IDs, as mock://1, mock://2 and so on.
  void connect(const Strings& ids) const {
    std::string script = "#!/bin/sh\n[ $# = 0 ] || exec cat >/dev/null\n";
    for (std::size_t i = 0; i < ids.size(); ++i) {
      script +=
          fmt::format("echo 'direct mock://{} \"Some printer\" \"USB\" \"{}\"'\n", i + 1, ids[i]);
    }
    write_file(folder() / "bin/backend/mock", script);
    fs::permissions(folder() / "bin/backend/mock", static_cast<fs::perms>(0755));
  }

  [[nodiscard]] Outcome qrlabel(const std::string& words) const {
    return run(client(split("qrlabel " + words, " ")));
  }
  [[nodiscard]] std::string ppd_of(const std::string& queue) const {
    return read_file(folder() / "etc/ppd" / (queue + ".ppd"));
  }
  [[nodiscard]] std::string queues() const { return run(client({"lpstat", "-v"})).out; }
};

const std::string zebra =
    "MANUFACTURER:Zebra Technologies ;COMMAND SET:ZPL;MODEL:ZTC ZD621-300dpi ZPL;";
const std::string brother = "MFG:Brother;CMD:PT-CBP;MDL:QL-700;";
const std::string laser = "MFG:Brother;CMD:PJL,PCL,PCLXL;MDL:HL-2270DW series;";

}  // namespace

BOOST_AUTO_TEST_SUITE(cli_set_up)

BOOST_AUTO_TEST_CASE(models_lists_and_searches) {
  BOOST_TEST(count_of(run_qrlabel({"models"}).out, "\n") == std::ssize(all_models()));
  BOOST_TEST(run_qrlabel({"models", "QL820"}).out.starts_with("brother-ql-820nwb "));
  const Outcome none = run_qrlabel({"models", "zebar"});
  BOOST_TEST(none.status == 1);
  BOOST_TEST(mentions(none.err, "did you mean zebra?"));
}

BOOST_FIXTURE_TEST_CASE(the_only_label_printer_gets_a_queue_that_is_never_overwritten, Server) {
  connect({laser});
  BOOST_TEST(mentions(qrlabel("add-printer").err, "no label printer"));
  connect({laser, zebra});
  BOOST_TEST(qrlabel("add-printer --media 2x1in -o Darkness=20").status == 0);
  BOOST_TEST(queues() == "device for labels: mock://2\n");
  const std::string ppd = ppd_of("labels");
  BOOST_TEST(mentions(ppd, "ZD621 300 dpi"));
  BOOST_TEST(mentions(output_of(client({"qrlabel", "render", "--queue", "labels"}, "a")),
                      "^PW600^LL300^LH0,0^LS0^PON^PMN^LRN^MD0~SD20"));

  connect({brother, zebra});
  BOOST_TEST(qrlabel("add-printer LABELS --uri mock://1").status == 1);
  BOOST_TEST(ppd_of("labels") == ppd);
  BOOST_TEST(mentions(qrlabel("add-printer other").err, "several"));
  BOOST_TEST(qrlabel("add-printer labels --uri mock://1 --media 29mm --replace").status == 0);
  BOOST_TEST(mentions(ppd_of("labels"), "*DefaultPageSize: 29x75mm.Roll"));
}

BOOST_FIXTURE_TEST_CASE(a_bad_call_adds_no_queue, Server) {
  for (const char* words : {"a/b", "--media 900x900mm", "-o Darknes=3", "-o Darkness=99"}) {
    const Outcome outcome =
        qrlabel(std::string("add-printer --uri file:///dev/null --model zebra-zd220 ") + words);
    BOOST_TEST(outcome.status == 2, words << ": " << outcome.err);
  }
  BOOST_TEST(queues() == "");
}

BOOST_FIXTURE_TEST_CASE(on_a_terminal_it_asks, Server) {
  connect({brother, brother + "SN:2;"});
  int keyboard = -1;
  int terminal = -1;
  BOOST_TEST_REQUIRE(openpty(&keyboard, &terminal, nullptr, nullptr, nullptr) == 0);
  const File keyboard_end(keyboard);
  const File terminal_end(dup2(terminal, 20));
  close(terminal);
  write_all(keyboard, "desk\n9\n2\nnonsense\n62x29mm\nno\n");
  Invocation call = client({"qrlabel", "add-printer"});
  call.prepare = [] {
    dup2(20, STDIN_FILENO);
    dup2(20, STDERR_FILENO);
  };
  BOOST_TEST(run(call).status == 0);
  BOOST_TEST(mentions(queues(), "device for desk: mock://"));
  BOOST_TEST(mentions(ppd_of("desk"), "*DefaultPageSize: 29x62mm.Transverse"));
}

BOOST_FIXTURE_TEST_CASE(a_qr_queue_stands_beside_a_vendor_queue, Server) {
  const TemporaryFolder folder;
  write_file(folder / "zebra.ppd", vendor_ppd("zebra"));
  add_queue("old", folder / "zebra.ppd", file_uri("old-qr"));
  output_of(client({"lpadmin", "-p", "old", "-o", "PageSize=w288h144", "-o", "Darkness=12"}));
  const std::string before = ppd_of("old");
  BOOST_TEST(qrlabel("add-printer --from-queue old").status == 0);
  BOOST_TEST(ppd_of("old") == before);
  const std::string stream = print("old-qr", "Bin [[qr:beside]]", {"-o", "QRLevel=Q"}).stream;
  BOOST_TEST(mentions(stream, "~SD12"));
  const Bitmap label = decode_zpl(stream).at(0);
  BOOST_TEST(label.height() == 406);
  BOOST_TEST(symbol_on(label).text == "beside");
  BOOST_TEST(symbol_on(label).level == "Q");
  BOOST_TEST(qrlabel("add-printer old --from-queue old --replace").status == 2);
}

BOOST_FIXTURE_TEST_CASE(the_test_label_has_a_frame_and_codes_of_several_sizes, Server) {
  BOOST_TEST(
      qrlabel(
          "add-printer --model generic-zpl-203 --media 4x2in -o QRMarkup=Off --test-label --uri " +
          file_uri("labels"))
          .status == 0);
  const Bitmap label = decode_zpl(result_of("labels").stream).at(0);
  BOOST_TEST(inked_area(label) == (DotRect{8, 8, 804, 398}));
  std::set<int> modules;
  for (const PrintedSymbol& symbol : scan_label(label)) {
    BOOST_TEST(symbol.text == cli::test_payload);
    modules.insert(symbol.module_width);
  }
  BOOST_TEST(modules == (std::set{2, 3, 4, 5, 6}), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(every_model_has_room_for_a_test_label) {
  for (const std::string& model : all_models()) {
    const Label label = labels_of(cli::test_page(settings_for("", model)), "", model).at(0);
    BOOST_TEST(label.symbols.size() >= (label.dots.width() > 100 ? 2U : 1U), model);
  }
}

BOOST_AUTO_TEST_SUITE_END()
