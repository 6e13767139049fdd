// The pocket, tape and Star printers, behind a real cupsd.
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "cups/vendor_driver.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/mock_printer.h"
#include "support/models.h"
#include "support/simulated_niimbot.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string three_labels = "[[qr:1]]\f[[qr:2]]\f[[qr:3]]";

struct NiimbotQueue {
  NiimbotQueue(const CupsServer& cups, const std::string& queue,
               const std::string& model = "niimbot-b1") {
    line.behave({.respond = [this](std::string_view bytes) { return printer.take(bytes); }});
    cups.add_queue(queue, ppd_path(model), line.uri());
  }

  SimulatedNiimbot printer;
  MockPrinter line;
};

struct Server : CupsServer {
  void wait_for_alert(const std::string& queue, const std::string& reason) const {
    wait_until(reason, [&] {
      return contains(output_of(client({"lpstat", "-l", "-p", queue})), reason);
    });
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(end_to_end_small_printers, Server)

BOOST_AUTO_TEST_CASE(each_family_prints_its_preview) {
  const Strings models(small_models.begin() + 1, small_models.end());  // The NIIMBOT must answer.
  std::vector<MockPrinter> printers(models.size());
  for (std::size_t i = 0; i < models.size(); ++i) {
    add_queue(models[i], ppd_path(models[i]), printers[i].uri());
    (void)submit(models[i], three_labels);
  }
  for (std::size_t i = 0; i < models.size(); ++i) {
    BOOST_TEST_INFO_SCOPE(models[i]);
    BOOST_TEST(result_of(models[i]).printed);
    const Bitmap last = labels_of(three_labels, "", models[i]).back().dots;
    const Labels labels =
        printed_by(settings_for("", models[i]), printers[i].received(), last.width());
    CHECK_LIST(payloads_by_label(labels), {"1", "2", "3"});
    BOOST_TEST((labels.back() == last));
  }
}

BOOST_AUTO_TEST_CASE(a_niimbot_gets_each_command_after_its_answer_to_the_last) {
  for (const char* model : {"niimbot-b1", "niimbot-b21", "niimbot-d110", "niimbot-b21-pro"}) {
    BOOST_TEST_INFO_SCOPE(model);
    const NiimbotQueue queue(*this, model, model);
    BOOST_TEST(print(model, "[[qr:1]]", {"-n", "2"}).printed);
    CHECK_LIST(payloads_by_label(queue.printer.printed()), {"1", "1"});
    BOOST_TEST(!queue.printer.was_rushed());
  }
}

BOOST_AUTO_TEST_CASE(a_niimbot_prints_over_a_serial_line) {
  fs::create_symlink(cups_filter_path("../backend/serial"), folder() / "bin/backend/serial");
  const File line(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC));
  BOOST_TEST_REQUIRE((grantpt(line.descriptor()) == 0 && unlockpt(line.descriptor()) == 0));
  const std::string device = ptsname(line.descriptor());
  fs::permissions(device, fs::perms::all);
  // Without an open far end, the line would report a hang-up.
  const File far_end(open(device.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
  SimulatedNiimbot printer;
  const std::jthread relay([&](const std::stop_token& stop) {
    std::array<char, 4096> bytes{};
    for (pollfd input{line.descriptor(), POLLIN, 0}; !stop.stop_requested();) {
      if (const ssize_t size =
              poll(&input, 1, 20) > 0 ? read(input.fd, bytes.data(), bytes.size()) : 0;
          size > 0) {
        write_all(input.fd, printer.take({bytes.data(), static_cast<std::size_t>(size)}));
      }
    }
  });
  add_queue("b1", ppd_path("niimbot-b1"), "serial:" + device + "?baud=115200");
  const Result result = print("b1", three_labels);
  BOOST_TEST(result.printed, result.message);
  CHECK_LIST(payloads_by_label(printer.printed()), {"1", "2", "3"});
  BOOST_TEST(!printer.was_rushed());
}

// Side by side, since most of each is waiting.
BOOST_AUTO_TEST_CASE(a_niimbot_in_trouble_loses_no_label_in_silence) {
  NiimbotQueue silent(*this, "silent");
  NiimbotQueue stalls(*this, "stalls");
  NiimbotQueue open(*this, "open");
  NiimbotQueue empty(*this, "empty");
  NiimbotQueue wrong(*this, "wrong");
  NiimbotQueue broken(*this, "broken");
  NiimbotQueue given_up(*this, "given-up");
  silent.printer.suffer({0, 0xC1});
  stalls.printer.suffer({0, 0xE3, 1});
  open.printer.suffer({0x01});
  empty.printer.suffer({0x02, 0xA3, 1});
  wrong.printer.suffer({0x10});
  broken.printer.suffer({0x06, 0x03, 2});
  given_up.printer.suffer({0x02});
  for (const char* queue : {"silent", "stalls", "open", "empty", "wrong", "broken"}) {
    (void)submit(queue, three_labels);
  }
  const std::string job = submit("given-up", three_labels);

  wait_for_alert("open", "cover-open-error");
  open.printer.mend();
  wait_for_alert("empty", "media-empty-error");
  empty.printer.mend();
  wait_for_alert("given-up", "media-empty-error");
  output_of(client({"cancel", job}));
  wait_until("the job to end", [&] { return given_up.line.finished_connections() == 1; });
  BOOST_TEST(given_up.printer.printed().empty());

  for (const auto& [name, queue] : {std::pair{"open", &open}, {"empty", &empty}}) {
    BOOST_TEST(result_of(name).printed);
    CHECK_LIST(payloads_by_label(queue->printer.printed()), {"1", "2", "3"});
    wait_for_alert(name, "Alerts: none");
  }
  for (const auto& [name, message] : {std::pair{"wrong", "Label 1: the printer refuses its roll"},
                                      {"broken", "Label 3: the printer failed 3 times"},
                                      {"silent", "the printer does not answer"},
                                      {"stalls", "print what follows the 1 that came out"}}) {
    const Result result = result_of(name);
    BOOST_TEST(!result.printed);
    BOOST_TEST(mentions(result.message, message));
  }
}

BOOST_AUTO_TEST_CASE(media_auto_is_the_roll_that_a_brother_reports) {
  const auto report = [](char width, char type, char length, char colours) {
    std::string bytes = "\x80\x20\x42\x34\x41";
    bytes.resize(32);
    std::tie(bytes[10], bytes[11], bytes[17], bytes[25]) = std::tuple(width, type, length, colours);
    return bytes;
  };
  for (const auto& [model, media, reply] :
       {std::tuple{"brother-ql-800", "DK-11201", report(29, 0x0B, 90, 0)},
        {"brother-ql-800", "DK-22251", report(62, 0x0A, 0, '\x81')},
        {"brother-pt-d610bt", "TZe-241", report(18, 1, 0, 0)}}) {
    BOOST_TEST_INFO_SCOPE(media);
    std::string done = reply;
    done[18] = 1;
    MockPrinter printer;
    printer.behave({.request = "\x1BiS", .reply = reply, .respond = [&](std::string_view bytes) {
                      return bytes.ends_with('\x1A') ? done : "";
                    }});
    const auto add = [&, model = model](const char* size) {
      output_of(client({"qrlabel", "add-printer", "brother", "--replace", "--uri", printer.uri(),
                        "--model", model, "--media", size}));
    };
    add("auto");
    const Result result = print("brother", "Bin [[qr:1]]");
    BOOST_TEST(result.printed, result.message);
    BOOST_TEST((decode_brother(printer.received()) ==
                decode_brother(stream_of("Bin [[qr:1]]", std::string("media=") + media, model))));
    add("12mm");
    BOOST_TEST(!print("brother", "Bin [[qr:1]]").printed);
    BOOST_TEST(print("brother", "Bin [[qr:1]]", {"-o", "media=auto"}).printed);
  }
}

BOOST_AUTO_TEST_CASE(lp_takes_the_names_on_the_box) {
  for (const auto& [model, given, plain] : {std::tuple{"brother-ql-700", "DK-11201", "29x90mm"},
                                            {"brother-pt-p700", "TZe-231", "12mm"},
                                            {"dymo-lw-450", "S0722400", "99012"},
                                            {"generic-zpl-203", "50mmx25mm", "50x25mm"},
                                            {"generic-tspl-203", "50×25mm", "50x25mm"},
                                            {"niimbot-b1", "38,1x25,4mm", "38.1x25.4mm"},
                                            {"phomemo-d30", "30x14mm", "14x30mm"}}) {
    BOOST_TEST_INFO_SCOPE(given);
    add_queue(model, ppd_path(model));
    const Result result = print(model, "[[qr:1]]", {"-o", std::string("media=") + given});
    const std::string language = settings_for("", model).printer.model.language;
    BOOST_TEST((decode(language, result.stream) ==
                decode(language, stream_of("[[qr:1]]", std::string("media=") + plain, model))),
               result.message);
  }
}

BOOST_AUTO_TEST_SUITE_END()
