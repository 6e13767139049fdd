// Which model add-printer gives a printer, and what it says of a guess. The printers are made up.
#include "cli/model_choice.h"

#include <fmt/core.h>

#include "common/error.h"
#include "common/strings.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/mock_printer.h"

using namespace qrlabel;
using namespace qrlabel::test;
using namespace std::string_literals;

namespace {

const std::vector<cli::CatalogueEntry>& catalogue() {
  static const std::vector<cli::CatalogueEntry> models = cli::read_catalogue(build_path("ppd"));
  return models;
}

cli::ModelChoice choice_for(const std::string& id, const std::string& uri = "usb://x") {
  return cli::choose_model({uri, id, "Unknown"}, catalogue());
}

std::string refusal_for(const std::string& id, const std::string& uri = "usb://x") {
  try {
    choice_for(id, uri);
    return "";
  } catch (const JobError& error) {
    return error.what();
  }
}

std::string zebra(const std::string& name, const std::string& language = "ZPL") {
  return fmt::format("MANUFACTURER:Zebra Technologies ;COMMAND SET:{};MODEL:ZTC {};", language,
                     name);
}
std::string epson(const std::string& name) { return "MFG:EPSON;CMD:ESC/POS;MDL:" + name + ';'; }
std::string tsc(const std::string& name) { return "MFG:TSC;CMD:TSPL2;MDL:" + name + ';'; }

const std::string zpl_clone = "MFG:Acme;CMD:ZPL;MDL:L4;";

MockPrinter::Behaviour host_identification(const std::string& model, int dots_per_millimetre) {
  return {"~HI", fmt::format("\x02{},V45.11.7Z   ,{},8192KB\x03\r\n", model, dots_per_millimetre)};
}

struct Server : CupsServer {
  /// A backend that reports these URIs and device IDs.
  void connect(const std::vector<std::pair<std::string, std::string>>& devices) const {
    std::string script = "#!/bin/sh\n";
    for (const auto& [uri, id] : devices) {
      script += fmt::format("echo 'direct {} \"Some printer\" \"Here\" \"{}\"'\n", uri, id);
    }
    write_file(folder() / "bin/backend/mock", script);
    fs::permissions(folder() / "bin/backend/mock", static_cast<fs::perms>(0755));
  }

  [[nodiscard]] Outcome add_printer(const std::string& words = "") const {
    return run(client(split("qrlabel add-printer " + words, " ")));
  }
  [[nodiscard]] std::string queues() const { return run(client({"lpstat", "-v"})).out; }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(cli_model_choice)

BOOST_AUTO_TEST_CASE(device_ids_find_their_models_with_no_warning) {
  std::vector<std::pair<std::string, std::string>> cases{
      {zebra("ZD621-300dpi ZPL"), "zebra-zd621-300"},
      {zebra("ZD420-300dpi ZPL"), "zebra-zd420-300"},
      {zebra("ZT610-203dpi ZPL"), "zebra-zt610-203"},
      {zebra("ZT230-200dpi ZPL"), "zebra-zt230-203"},
      {zebra("GK420d"), "zebra-gk420d"},
      {"MFG:HP ;CMD:Bixolon_01;MODEL:KE103;", "hp-ke103"},
      {"MFG:VEVOR ;CMD: ;MODEL:Y428BT;", "vevor-y428bt"},
      {"MFG:DYMO;CMD: ;MDL:LabelWriter 550 Turbo;", "dymo-lw-550-turbo"},
      {"MFG:DYMO;CMD: ;MDL:LabelWriter 450 DUO Tape;", "dymo-lw-450-duo-tape"},
      {"MFG:DYMO;CMD: ;MDL:LabelManager PnP;", "dymo-lm-pnp"},
      {"MFG:Star;CMD:STAR;MDL:TSP143 (STR_T-001);", "star-tsp143"},
      {"MFG:Star;CMD:STAR;MDL:TSP700 (STR_T-001);", "star-tsp700"},
      {"MFG:Brother;CMD:PT-CBP;MDL:PT-D460BT;", "brother-pt-d460bt"},
      {"MFG:Brother;CMD:PT-CBP;MDL:PT-2430PC;", "brother-pt-2430pc"},
      {"MFG:Phomemo;CMD:ESC/POS;MDL:M110;", "phomemo-m110"},
      {"MFG:NIIMBOT;MDL:B21_C2B;", "niimbot-b21-c2b"},
      {zebra("GK420d (EPL)", "EPL"), "zebra-gk420d-epl"},
      {epson("TM-T82X"), "epson-tm-t82x"},
      {"MFG:Brother;CMD:PJL,PCL,PCLXL;MDL:HL-2270DW series;", ""},
      {"", ""}};
  for (const cli::CatalogueEntry& model : catalogue()) {
    if (!model.device_id.empty()) {
      cases.emplace_back(model.device_id, model.name);
    }
  }
  for (const auto& [id, model] : cases) {
    BOOST_TEST_INFO_SCOPE(id);
    BOOST_TEST(choice_for(id).model == model);
    BOOST_TEST(choice_for(id).warning == "");
  }
}

BOOST_AUTO_TEST_CASE(a_printer_that_differs_from_the_generic_model_gets_its_own_dpi_and_head) {
  struct Case {
    std::string id;
    const char* language;
    int dpi;
    int dots;
  };
  for (const Case& c : {Case{epson("TM-T88VI"), "escpos", 180, 512},
                        {epson("TM-T88VII"), "escpos", 180, 512},
                        {epson("TM-T70II"), "escpos", 180, 512},
                        {epson("TM-P20II"), "escpos", 203, 384},
                        {zebra("GX430t"), "zpl", 300, 1200},
                        {tsc("TE310"), "tspl", 300, 1200},
                        {zebra("ZD611-203dpi ZPL"), "zpl", 203, 406},
                        {zebra("ZD611-300dpi ZPL"), "zpl", 300, 600},
                        {zebra("TLP 2824 Plus"), "zpl", 203, 406},
                        {zebra("TLP 2824 Plus (EPL)", "EPL"), "epl2", 203, 406},
                        {"MANUFACTURER:HPRT;COMMAND SET:CPCL;MODEL:HM-A300E;", "cpcl", 203, 576}}) {
    BOOST_TEST_INFO_SCOPE(c.id);
    const cli::ModelChoice choice = choice_for(c.id);
    const Printer printer = settings_for("", choice.model).printer;
    BOOST_TEST(printer.model.language == c.language);
    BOOST_TEST(printer.resolution.x == c.dpi);
    BOOST_TEST(printer.model.head_width.value == c.dots);
    BOOST_TEST(choice.warning == "");
  }
}

BOOST_AUTO_TEST_CASE(each_guess_is_named) {
  const std::string both = "whose resolution of 203 dpi and print width of ";
  for (const auto& [id, model, guess] : std::vector<std::array<std::string, 3>>{
           {zpl_clone, "generic-zpl-203", both + "104 mm are guesses"},
           {zebra("ZD230 (EPL)", "EPL"), "generic-epl2-203", both + "104 mm are guesses"},
           {tsc("TTP-345"), "generic-tspl-203", both + "102 mm are guesses"},
           {"MFG:Acme;CMD:CPCL;MDL:M3;", "generic-cpcl-203", both + "102 mm are guesses"},
           {epson("TM-T90"), "generic-escpos-80mm", both + "72 mm are guesses"},
           {"MFG:ZJ;CMD:ESC/POS;MDL:POS-5890;", "generic-escpos-58mm", both + "48 mm are guesses"},
           {zebra("ZD411-300dpi ZPL"), "generic-zpl-300", "whose print width of 106 mm is a guess"},
           {zebra("ZD611"), "zebra-zd611-203", "whose resolution of 203 dpi is a guess"}}) {
    BOOST_TEST_INFO_SCOPE(id);
    BOOST_TEST(choice_for(id).model == model);
    BOOST_TEST(mentions(choice_for(id).warning, guess));
  }
}

BOOST_AUTO_TEST_CASE(a_printer_that_no_model_can_suit_is_refused) {
  for (const std::string& id :
       {epson("TM-U220"), epson("TM-U220IIB"), "MFG:Wincor Nixdorf;CMD:ESC/POS;MDL:TH230;"s}) {
    BOOST_TEST(mentions(refusal_for(id), "lacks the raster command"));
  }
  BOOST_TEST(mentions(refusal_for(zebra("ZD421-300dpi EPL", "EPL")), "has 300 dpi, and no model"));
}

BOOST_AUTO_TEST_CASE(a_network_printer_is_asked_what_its_id_leaves_open) {
  struct Case {
    std::string id;
    MockPrinter::Behaviour behaviour;
    const char* model;
    std::string guess;
  };
  const std::string dpi_request = "OUT GETSETTING$(\"SYSTEM\",\"INFORMATION\",\"DPI\")\r\n";
  for (const Case& c : std::vector<Case>{
           {zpl_clone, host_identification("L4", 8), "generic-zpl-203", "whose print width"},
           {zpl_clone, host_identification("ZD420", 12), "generic-zpl-300", "whose print width"},
           {zebra("ZT610"), host_identification("ZT610", 24), "generic-zpl-600", "whose print"},
           {zebra("ZD611"), host_identification("Other", 12), "zebra-zd611-300", ""},
           {zebra("Print Server"), host_identification("GX430t-300dpi", 12), "zebra-gx430t", ""},
           {tsc("TTP-345"), {dpi_request, "300\r\n"}, "generic-tspl-300", "whose print width"},
           {epson("UB-E04"), {"\x1DIC", "_TM-T88V\0"s}, "epson-tm-t88v", ""}}) {
    BOOST_TEST_INFO_SCOPE(c.id << ' ' << c.model);
    MockPrinter printer;
    printer.behave(c.behaviour);
    const cli::ModelChoice choice = choice_for(c.id, printer.uri());
    BOOST_TEST(choice.model == c.model);
    BOOST_TEST(mentions(choice.warning, c.guess));
    BOOST_TEST(choice.warning.empty() == c.guess.empty());
    BOOST_TEST(split(printer.received(), "\r\n") == split(c.behaviour.request, "\r\n"));
  }
}

BOOST_AUTO_TEST_CASE(an_answer_can_rule_out_every_model) {
  MockPrinter printer;
  printer.behave(host_identification("L4", 6));
  BOOST_TEST(mentions(refusal_for(zpl_clone, printer.uri()), "has 152 dpi, and no model"));
  printer.behave({"\x1DIC", "_TM-U220\0"s});
  BOOST_TEST(mentions(refusal_for(epson("UB-E04"), printer.uri()), "lacks the raster command"));
}

BOOST_AUTO_TEST_CASE(without_a_sound_answer_the_guess_stands) {
  const auto check_guess = [](const std::string& uri) {
    const cli::ModelChoice choice = choice_for(zpl_clone, uri);
    BOOST_TEST(choice.model == "generic-zpl-203");
    BOOST_TEST(mentions(choice.warning, "are guesses"));
  };
  std::string uri;
  for (const MockPrinter::Behaviour& behaviour :
       std::vector<MockPrinter::Behaviour>{{},
                                           {.hang_up_after = 1},
                                           {"~HI", "\x02L4,V1\x03"},
                                           {"~HI", "\x02L4,V1,\x1B[2J,8KB\x03"},
                                           {"~HI", "\x02L4,V1,99999999999,8KB\x03"},
                                           {"~HI", repeated("12,", 2000)}}) {
    MockPrinter printer;
    printer.behave(behaviour);
    uri = printer.uri();
    check_guess(uri);
    BOOST_TEST(printer.received() == "~HI\r\n");
  }
  check_guess(uri);  // Nothing listens there any more.
}

BOOST_AUTO_TEST_CASE(no_known_printer_and_no_clone_that_might_stumble_is_asked) {
  MockPrinter printer;
  printer.behave(host_identification("L4", 12));
  for (const std::string& id : {zebra("GK420d"), "MFG:Acme;CMD:TSPL;MDL:L4;"s,
                                "MFG:Acme;CMD:ESC/POS;MDL:R80;"s, "MFG:Acme;CMD:PCL;MDL:L4;"s}) {
    choice_for(id, printer.uri());
  }
  choice_for(zpl_clone, "lpd" + printer.uri().substr("socket"s.size()));
  // A request is waited on for an answer, so by now the mock would have taken it.
  BOOST_TEST(printer.received() == "");
  BOOST_TEST(choice_for(zpl_clone, printer.uri()).model == "generic-zpl-300");
}

BOOST_FIXTURE_TEST_CASE(add_printer_asks_only_the_chosen_printer_and_warns, Server) {
  MockPrinter chosen;
  const MockPrinter other;
  chosen.behave(host_identification("L4", 12));
  connect({{other.uri(), zpl_clone}, {chosen.uri(), zpl_clone}});
  const Outcome outcome = add_printer("--uri " + chosen.uri());
  BOOST_TEST(outcome.status == 0);
  BOOST_TEST(mentions(outcome.err,
                      "Warning: The printer has no model of its own, so it gets "
                      "generic-zpl-300, whose print width of 106 mm is a guess;"));
  BOOST_TEST(mentions(read_file(folder() / "etc/ppd/labels.ppd"), "*DefaultResolution: 300dpi"));

  const Outcome named = add_printer("named --model generic-zpl-203 --uri " + other.uri());
  BOOST_TEST(named.status == 0);
  BOOST_TEST(named.err == "");
  BOOST_TEST(other.received() == "");
}

BOOST_FIXTURE_TEST_CASE(add_printer_gives_a_needle_printer_no_queue, Server) {
  connect({{"mock://needles", epson("TM-U220")}});
  for (const char* words : {"", "--uri mock://needles"}) {
    const Outcome outcome = add_printer(words);
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(mentions(outcome.err, "lacks the raster command"));
  }
  BOOST_TEST(queues() == "");
}

BOOST_FIXTURE_TEST_CASE(a_generic_model_finds_the_printer_of_its_language, Server) {
  connect({{"mock://zebra", zebra("GK420d")}, {"mock://tsc", tsc("TE200")}});
  BOOST_TEST(add_printer("--model generic-tspl-203").status == 0);
  BOOST_TEST(queues() == "device for labels: mock://tsc\n");
}

BOOST_AUTO_TEST_SUITE_END()
