// The PPDs that add-printer and update-queues give a queue, with a private cupsd.
#include <cups/cups.h>
#include <fmt/core.h>

#include "common/handle.h"
#include "common/strings.h"
#include "cups/model_reader.h"
#include "cups/ppd_file.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/mock_printer.h"
#include "support/models.h"
#include "support/vendor_ppds.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string job = "Bin 7 [[qr:BIN-7]]";

std::string released_ppd(const std::string& name) {
  return read_file(source_path("tests/compatibility/ppd/" + name + ".ppd"));
}

std::string replaced(std::string text, const std::string& part, const std::string& other) {
  BOOST_TEST_REQUIRE(contains(text, part), part);
  return text.replace(text.find(part), part.size(), other);
}

struct Queues : CupsServer {
  [[nodiscard]] Outcome qrlabel(const std::string& words) const {
    Invocation call = client(split("qrlabel " + words, " "));
    call.environment["CUPS_SERVERROOT"] = folder() / "etc";
    return run(call);
  }

  /// Returns what it says.
  std::string add(const std::string& name, const std::string& words) const {  // NOLINT(*-nodiscard)
    const Outcome outcome =
        qrlabel(fmt::format("add-printer {} --uri {} {}", name, file_uri(name), words));
    BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
    return outcome.out + outcome.err;
  }

  /// As the release did: the nickname is the description.
  void add_old(const std::string& name, const std::string& ppd, const std::string& uri = "") const {
    write_file(work / "queue.ppd", ppd);
    add_queue(name, work / "queue.ppd", uri);
    output_of(client({"lpadmin", "-p", name, "-D", read_ppd(work / "queue.ppd").nickname}));
  }

  std::string update() const {  // NOLINT(*-nodiscard)
    const Outcome outcome = qrlabel("update-queues --earlier-models " + work.path().string());
    BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
    return outcome.out + outcome.err;
  }

  [[nodiscard]] fs::path path_of(const std::string& queue) const {
    return folder() / "etc/ppd" / (queue + ".ppd");
  }
  [[nodiscard]] std::string default_of(const std::string& queue, const std::string& option) const {
    return read_ppd(path_of(queue)).attribute("Default" + option);
  }
  [[nodiscard]] std::string rendered(const std::string& queue) const {
    return output_of(client({"qrlabel", "render", "--queue", queue}, job));
  }

  /// What cupsd tells its clients.
  [[nodiscard]] std::string attribute_of(const std::string& queue, const char* name) const {
    const Handle<http_t, httpClose> http(httpConnect2((folder() / "private/socket").c_str(), 0,
                                                      nullptr, AF_LOCAL, HTTP_ENCRYPTION_NEVER, 1,
                                                      30'000, nullptr));
    BOOST_TEST_REQUIRE((http != nullptr));
    ipp_t* request = ippNewRequest(IPP_OP_GET_PRINTER_ATTRIBUTES);
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_URI, "printer-uri", nullptr,
                 ("ipp://localhost/printers/" + queue).c_str());
    const Handle<ipp_t, ippDelete> response(cupsDoRequest(http.get(), request, "/"));
    const char* text =
        ippGetString(ippFindAttribute(response.get(), name, IPP_TAG_ZERO), 0, nullptr);
    return text != nullptr ? text : "";
  }

  /// Returns cupstestppd's warnings.
  std::string check_ppd(const std::string& queue) const {  // NOLINT(*-nodiscard)
    const Outcome outcome = run(client({"cupstestppd", "-I", "filters", path_of(queue)}));
    BOOST_TEST(outcome.status == 0, outcome.out.substr(0, 2000));
    BOOST_TEST(attribute_of(queue, "media-default") != "unknown");
    BOOST_TEST(attribute_of(queue, "printer-info") == queue);
    return outcome.out;
  }

  /// Prints as GTK does, with every default of the PPD as an option.
  [[nodiscard]] std::string from_dialog(const std::string& queue) const {
    Strings words;
    for (const Ppd::Option& option : read_ppd(path_of(queue)).options) {
      BOOST_TEST((option.find_choice(option.default_choice) != nullptr), option.name);
      words.insert(words.end(), {"-o", option.name + '=' + option.default_choice});
    }
    const Result result = print(queue, job, words);
    BOOST_TEST(result.printed, result.message);
    return result.stream;
  }

  /// Of 500 labels. The printer takes the first few, and then waits.
  void start_batch(const std::string& queue, MockPrinter& printer) const {
    printer.behave({.stall_after = 5000});
    (void)submit(queue, "[[qr:A]]\f[[qr:B]]", {"-n", "250", "-o", "collate=true"});
    wait_until("the printer to stall", [&] { return printer.received().size() >= 5000; });
  }

  void check_batch_ends(const std::string& queue, MockPrinter& printer) const {
    printer.behave({});
    BOOST_TEST(result_of(queue).printed);
    wait_until("the connection to end", [&] { return printer.finished_connections() > 0; });
    BOOST_TEST(printer.finished_connections() == 1);
    BOOST_TEST(decode_zpl(printer.received()).size() == 500U);
  }

  TemporaryFolder work;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(cli_queues, Queues)

BOOST_AUTO_TEST_CASE(a_listed_size_is_taken) {
  add("wide", "--model generic-zpl-203 --media 4x2in");
  BOOST_TEST(default_of("wide", "PageSize") == "2x4Rotated.Fullbleed");
  BOOST_TEST(read_ppd(path_of("wide")).sizes.size() ==
             read_ppd(ppd_path(default_model)).sizes.size());
  check_ppd("wide");
  BOOST_TEST(mentions(from_dialog("wide"), "^PW812^LL406"));
}

BOOST_AUTO_TEST_CASE(custom_values_become_choices) {
  add("small", "--model generic-zpl-203 --media 38x21mm -o QRSize=1,2cm -o TextSize=7pt");
  BOOST_TEST(default_of("small", "QRSize") == "1.2cm");
  const std::string report = check_ppd("small");
  BOOST_TEST(count_of(report, "WARN") == count_of(report, "prefix with AcrossGap"));
  BOOST_TEST(mentions(attribute_of("small", "media-default"), "38x21mm"));
  const Labels labels = decode_zpl(from_dialog("small"));
  BOOST_TEST((labels == Labels{dots_of(job, "media=38x21mm QRSize=12mm TextSize=7pt")}));
  BOOST_TEST(labels.at(0).width() == 304);

  add("points", "--model generic-zpl-203 -o QRSize=Custom.51 -o TextEncoding=KOI8-R");
  BOOST_TEST(default_of("points", "QRSize") == "51pt");
  BOOST_TEST(default_of("points", "TextEncoding") == "KOI8-R");
  check_ppd("points");
  add("file", "--model " + source_path("tests/compatibility/ppd/saved-options.ppd").string());
  check_ppd("file");
  BOOST_TEST(mentions(add("odd", "--model generic-zpl-203 -o TextEncoding=ISO_8859-1:1987"),
                      "cannot be made a choice"));
}

BOOST_AUTO_TEST_CASE(an_added_size_prints_as_the_custom_size_does) {
  for (const std::string& model : model_of_each_language) {
    BOOST_TEST_INFO_SCOPE(model);
    const std::string size = model.starts_with("brother-pt") ? "24x47mm"
                             : model.starts_with("brother")  ? "62x47mm"
                                                             : "47x33mm";
    add(model, fmt::format("--model {} --media {}", model, size));
    check_ppd(model);
    BOOST_TEST((rendered(model) ==
                run_qrlabel({"render", "--model", model, "-o", "media=" + size}, job).out));
  }
}

BOOST_AUTO_TEST_CASE(a_queue_beside_a_vendor_queue_passes_too) {
  // With its translations, as lpadmin -m gets it.
  const std::string zebra =
      output_of({{folder() / "bin/daemon/cups-driverd", "cat", "drv:///sample.drv/zebra.ppd"}});
  BOOST_TEST_REQUIRE(contains(zebra, "*de.Translation"));
  for (const auto& [name, ppd] :
       {std::pair<std::string, std::string>{"zebra", zebra}, {"dymo", vendor_ppd("lw450")}}) {
    BOOST_TEST_INFO_SCOPE(name);
    add_old(name, ppd);
    add(name + "-a", "--media 47x33mm -o QRSize=18mm --from-queue " + name);
    check_ppd(name + "-a");
    add(name + "-b", "--from-queue " + name);
    check_ppd(name + "-b");
    BOOST_TEST(
        (rendered(name + "-a") == output_of(client({"qrlabel", "render", "--queue", name + "-b",
                                                    "-o", "media=47x33mm QRSize=18mm"},
                                                   job))));
  }
}

BOOST_AUTO_TEST_CASE(a_custom_value_of_a_vendor_reaches_its_filter) {
  add_old("zebra",
          replaced(vendor_ppd("zebra"), "*CloseUI: *Darkness\n",
                   "*CloseUI: *Darkness\n"
                   "*CustomDarkness True: \"<</cupsCompression\n3 -1 roll>>setpagedevice\"\n"
                   "*End\n*ParamCustomDarkness Level: 1 int 0 100\n"));
  add("dark", "--from-queue zebra -o Darkness=90");
  check_ppd("dark");
  BOOST_TEST(mentions(from_dialog("dark"), "~SD27"));  // 90 % of 30.
}

BOOST_AUTO_TEST_CASE(replace_keeps_the_settings_and_names_those_that_it_cannot) {
  add("desk", "--model generic-zpl-203 --media 38x21mm -o Darkness=20 -o QRSize=18mm -o QRLevel=Q");
  output_of(client({"lpadmin", "-p", "desk", "-D", "Front desk"}));
  const std::string before = read_file(path_of("desk"));
  BOOST_TEST(mentions(add("desk", "--model generic-zpl-203 --replace"), "Darkness=20"));
  BOOST_TEST((read_file(path_of("desk")) == before));
  BOOST_TEST(attribute_of("desk", "printer-info") == "Front desk");

  add("desk", "--model generic-zpl-300 --replace -o QRLevel=H");
  BOOST_TEST(mentions(rendered("desk"), "^PW449^LL248"));
  BOOST_TEST(default_of("desk", "Darkness") == "20");
  BOOST_TEST(default_of("desk", "QRLevel") == "H");

  BOOST_TEST(mentions(add("desk", "--model generic-tspl-203 --replace"), "Not kept: Darkness=20."));
  BOOST_TEST(default_of("desk", "QRSize") == "18mm");
  BOOST_TEST(mentions(add("desk", "--model brother-ql-700 --replace"), "Not kept: PageSize=21x38"));

  add_old("edited", replaced(released_ppd("saved-options"), "HeadDots=832", "HeadDots=wide"));
  BOOST_TEST(mentions(add("edited", "--model zebra-gx420d --replace"), "the fact HeadDots=wide"));
  BOOST_TEST(mentions(rendered("edited"), "^PW480^LL280"));
  check_ppd("edited");
}

BOOST_AUTO_TEST_CASE(replace_does_not_restart_a_batch) {
  MockPrinter printer;
  add_queue("busy", ppd_path(default_model), printer.uri());
  start_batch("busy", printer);
  BOOST_TEST(
      mentions(qrlabel("add-printer busy --replace --model zebra-zd220 --uri " + printer.uri()).err,
               "is printing"));
  check_batch_ends("busy", printer);
}

BOOST_AUTO_TEST_CASE(released_queues_get_the_new_ppd_and_print_as_before) {
  std::map<std::string, std::string> streams;
  for (const auto& entry : fs::directory_iterator(source_path("tests/compatibility/ppd"))) {
    const std::string name = entry.path().stem();
    add_old(name, read_file(entry.path()));
    streams[name] = rendered(name);
  }
  BOOST_TEST(count_of(update(), "updated, and described by its name") == 12);

  const Ppd today = read_ppd(ppd_path(default_model));
  for (const auto& [name, stream] : streams) {
    BOOST_TEST_INFO_SCOPE(name);
    check_ppd(name);
    BOOST_TEST((rendered(name) == stream));
    const Ppd ppd = read_ppd(path_of(name));
    BOOST_TEST(ppd.attributes.count("cupsFilter2") == today.attributes.count("cupsFilter2"));
    BOOST_TEST(ppd.option("SkipBlank") != nullptr);
    BOOST_TEST(ppd.attribute("FileVersion") ==
               (name == "from-queue" ? "2.4" : today.attribute("FileVersion")));
    for (const Ppd::Option& old :
         read_ppd(source_path("tests/compatibility/ppd/" + name + ".ppd")).options) {
      BOOST_TEST((contains(old.default_choice, "Custom.") ||
                  ppd.attribute("Default" + old.name) == old.default_choice),
                 old.name);
    }
  }
  BOOST_TEST(default_of("saved-options", "QRSize") == "18mm");
  BOOST_TEST(mentions(attribute_of("saved-options", "media-default"), "60x35mm"));
  BOOST_TEST(mentions(from_dialog("saved-options"), "^PW480^LL280"));
  BOOST_TEST(mentions(from_dialog("from-queue"), "~SD12"));
  BOOST_TEST(count_of(update(), "up to date") == 12);
}

BOOST_AUTO_TEST_CASE(added_choices_outlive_an_update_and_other_queues_are_left_alone) {
  add("small", "--model generic-zpl-203 --media 38x21mm -o QRSize=18mm");
  const std::string small = read_file(path_of("small"));
  add_old("older", replaced(replaced(small, "*FileVersion: \"", "*FileVersion: \"0.0"),
                            "HeadDots=832", "HeadDots=800"));
  output_of(client({"lpadmin", "-p", "older", "-D", "qrlabel on the desk"}));
  add_old("zebra", vendor_ppd("zebra"));
  const std::string zebra = read_file(path_of("zebra"));
  add("beside", "--from-queue zebra --media 47x33mm -o QRSize=18mm");
  output_of(client({"lpadmin", "-p", "older", "-c", "all"}));

  const std::string report = update();
  BOOST_TEST(mentions(report, "beside: up to date"));
  BOOST_TEST(mentions(report, "small: up to date"));
  BOOST_TEST(mentions(report, "older: the model's facts have replaced HeadDots=800"));
  BOOST_TEST((read_file(path_of("older")) == small));
  BOOST_TEST(mentions(read_file(path_of("older").concat(".O")), "HeadDots=800"));
  BOOST_TEST(attribute_of("older", "printer-info") == "qrlabel on the desk");
  BOOST_TEST((read_file(path_of("zebra")) == zebra));
  BOOST_TEST(!contains(report, "zebra"));
}

BOOST_AUTO_TEST_CASE(a_custom_size_from_lpadmin_becomes_a_choice) {
  add("desk", "--model generic-zpl-203");
  output_of(client({"lpadmin", "-p", "desk", "-o", "PageSize=Custom.38x21mm"}));
  update();
  check_ppd("desk");
  BOOST_TEST(mentions(from_dialog("desk"), "^PW304^LL168"));
}

BOOST_AUTO_TEST_CASE(edits_stay_while_the_models_own_facts_are_corrected) {
  // An earlier version of the model, with a wrong fact.
  const std::string earlier =
      replaced(released_ppd("brother-ql-820nwb"), "InvalidateBytes=400", "InvalidateBytes=7");
  fs::create_directory(work / "0.1.0");
  write_file(work / "0.1.0/brother-ql-820nwb.ppd", earlier);
  std::string edited = replaced(earlier, "MinRows=150", "MinRows=200");
  edited = replaced(edited, "*qrlabelFacts: \"PackBits\"\n", "");
  edited = replaced(edited, "*Throughput: \"30\"", "*Throughput: \"31\"\n*Site: \"Oslo\"");
  edited =
      replaced(edited, "*OffsetRight 5mm", "*OffsetRight 4.5mm/4.5 mm: \"\"\n*OffsetRight 5mm");
  add_old("ql", edited);

  BOOST_TEST(mentions(update(), "have replaced InvalidateBytes=7."));
  check_ppd("ql");
  const Ppd ppd = read_ppd(path_of("ql"));
  const StatedFacts facts = stated_facts(ppd, facts_attribute);
  BOOST_TEST(std::prev(facts.upper_bound("InvalidateBytes"))->second == "400");
  BOOST_TEST(std::prev(facts.upper_bound("MinRows"))->second == "200");
  BOOST_TEST(!facts.contains("PackBits"));
  BOOST_TEST(ppd.attribute("Throughput") == "31");
  BOOST_TEST(ppd.attribute("Site") == "Oslo");
  BOOST_TEST((ppd.option("OffsetRight")->find_choice("4.5mm") != nullptr));
  BOOST_TEST(mentions(update(), "up to date"));
}

BOOST_AUTO_TEST_CASE(an_update_does_not_restart_a_batch) {
  MockPrinter printer;
  add_old("busy", released_ppd("saved-options"), printer.uri());
  start_batch("busy", printer);
  BOOST_TEST(mentions(update(), "busy: updated"));
  check_ppd("busy");
  check_batch_ends("busy", printer);
}

BOOST_AUTO_TEST_CASE(a_queue_that_cannot_be_updated_is_left_as_it_is) {
  const std::string bad = replaced(released_ppd("saved-options"), "Custom.18mm", "Custom.huge");
  add_old("bad", bad);
  add_old("good", released_ppd("saved-options"));
  add_old("own", replaced(released_ppd("saved-options"), "*ModelName: \"", "*ModelName: \"My "));
  const Outcome outcome = qrlabel("update-queues");
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(mentions(outcome.err, "bad: The option QRSize cannot be"));
  BOOST_TEST(mentions(outcome.err, "is none of our models"));
  BOOST_TEST((read_file(path_of("bad")) == bad));
  check_ppd("good");
  check_ppd("own");

  // The folder of another server.
  fs::create_directory(work / "ppd");
  write_file(work / "ppd/good.ppd", released_ppd("generic-zpl-203"));
  Invocation call = client({"qrlabel", "update-queues"});
  call.environment["CUPS_SERVERROOT"] = work.path();
  BOOST_TEST(mentions(run(call).err, "is not the one that CUPS uses"));
  BOOST_TEST((read_file(work / "ppd/good.ppd") == released_ppd("generic-zpl-203")));
}

BOOST_AUTO_TEST_SUITE_END()
