// No label is lost or printed twice in silence, whatever the printer does.
#include <unistd.h>

#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/simulated_printers.h"

using namespace qrlabel;
using namespace qrlabel::test;
using enum SimulatedPrinter::Make;

namespace {

const std::string five_labels = "[[qr:1]]\f[[qr:2]]\f[[qr:3]]\f[[qr:4]]\f[[qr:5]]";

struct Fault {
  SimulatedPrinter::Make make;
  Symptoms symptoms;
  std::string reason;
};

const std::vector<Fault> faults{
    {BrotherQl800, {{8, 0x01}, {10, 0}}, "media-empty-error"},
    {BrotherQl800, {{9, 0x10}, {18, 2}}, "cover-open-error"},
    {BrotherQl800, {{9, 0x04}}, "other-error"},
    {Dymo550, {{10, 0x12}}, "media-empty-error"},
    {Dymo550, {{0, 2}}, "other-error"},
    {Dymo550, {{0, 5}, {1, 77}}, "other-warning"},
};

/// A queue of its own server, and its printer.
struct Desk : CupsServer {
  explicit Desk(SimulatedPrinter::Make make) : printer(make) {
    add_queue("labels", ppd_path(make == Dymo550 ? "dymo-lw-550" : "brother-ql-800"),
              printer.uri());
  }

  void wait_for_reason(const std::string& reason) const {
    wait_until(reason, [&] {
      return contains(output_of(client({"lpstat", "-l", "-p", "labels"})), reason);
    });
  }

  /// Until it has been asked again, and so knows that the job is waiting.
  void wait_for_complaint() const {
    wait_until("a request",
               [&, before = printer.complaints()] { return printer.complaints() > before; });
  }

  SimulatedPrinter printer;
};

Strings without_fault(SimulatedPrinter::Make make, const Strings& arguments = {}) {
  const Desk desk(make);
  BOOST_TEST(desk.print("labels", five_labels, arguments).printed);
  BOOST_TEST(desk.printer.thrown_away() == 0);
  return desk.printer.printed();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(end_to_end_lost_labels)

BOOST_AUTO_TEST_CASE(a_job_waits_for_a_fault_to_clear_and_goes_on_with_the_unconfirmed_label) {
  const std::map<SimulatedPrinter::Make, Strings> expected{
      {BrotherQl800, without_fault(BrotherQl800)}, {Dymo550, without_fault(Dymo550)}};
  std::size_t label = 0;
  for (const Fault& fault : faults) {
    BOOST_TEST_INFO_SCOPE(fault.reason << " at label " << label % 4 + 1);
    Desk desk(fault.make);
    desk.printer.show(fault.symptoms);
    (void)desk.submit("labels", five_labels,
                      {"-o", label % 2 == 0 ? "QROnError=Stop" : "QROnError=Mark"});
    desk.wait_for_reason(fault.reason);
    BOOST_TEST(desk.printer.thrown_away() == 0);

    const std::size_t failing = label++ % 4 + 1;
    desk.printer.fail_at(failing, fault.symptoms);
    desk.printer.show({});
    wait_until("the second fault", [&] { return desk.printer.thrown_away() > 0; });
    desk.wait_for_complaint();
    desk.wait_for_reason(fault.reason);
    BOOST_TEST(desk.printer.printed().size() == failing - 1);

    desk.printer.show({});
    const CupsServer::Result result = desk.result_of("labels");
    BOOST_TEST(result.printed, result.message);
    BOOST_TEST(!contains(result.message, "load a roll"));
    BOOST_TEST(desk.printer.printed().size() == 5U);
    BOOST_TEST((desk.printer.printed() == expected.at(fault.make)));
    BOOST_TEST(desk.printer.thrown_away() == 1);
    desk.wait_for_reason("Alerts: none");
  }
}

BOOST_AUTO_TEST_CASE(a_roll_that_ends_at_the_last_copy_is_heard_and_a_wrong_refill_waits) {
  for (const auto& [make, empty, wrong] :
       {std::tuple{BrotherQl800, Symptoms{{8, 0x02}}, Symptoms{{10, 29}}},
        {Dymo550, Symptoms{{10, 5}}, Symptoms{{10, 10}}}}) {
    Desk desk(make);
    desk.printer.fail_at(10, empty);
    (void)desk.submit("labels", five_labels, {"-n", "2"});
    desk.wait_for_reason("media-empty-error");
    desk.printer.show(wrong);
    desk.wait_for_reason("media-needed-error");
    desk.printer.show({});
    BOOST_TEST(desk.result_of("labels").printed);
    BOOST_TEST((desk.printer.printed() == without_fault(make, {"-n", "2"})));
    wait_until("the page log",
               [&] { return contains(read_file(desk.folder() / "log/page"), "total 10"); });
  }
}

BOOST_AUTO_TEST_CASE(a_cancel_ends_the_wait) {
  for (const Fault& fault : {faults.front(), faults.back()}) {
    Desk desk(fault.make);
    desk.printer.show(fault.symptoms);
    const std::string job = desk.submit("labels", five_labels);
    desk.wait_for_reason(fault.reason);
    output_of(desk.client({"cancel", job}));
    wait_until("the job to end",
               [&] { return desk.printer.connection().finished_connections() == 1; });
    // It would close the job of the computer that holds the lock.
    BOOST_TEST(!contains(desk.printer.connection().received(), "\033Q"));
    desk.printer.show({});
    BOOST_TEST(desk.print("labels", "next").printed);
    BOOST_TEST(desk.printer.printed().size() == 1U);
  }
}

BOOST_AUTO_TEST_CASE(what_waiting_would_not_mend_ends_the_job) {
  const auto refusal = [](const Desk& desk, std::size_t labels, const Strings& arguments = {}) {
    const CupsServer::Result result = desk.print("labels", five_labels, arguments);
    BOOST_TEST(!result.printed);
    BOOST_TEST(desk.printer.printed().size() == labels);
    return result.message;
  };
  Desk dymo(Dymo550);
  dymo.printer.fail_at(3, {{0, 3}});
  BOOST_TEST(mentions(refusal(dymo, 2), "Label 3: the job was cancelled at the printer"));

  Desk brother(BrotherQl800);
  brother.printer.show({{25, 0x80}});
  BOOST_TEST(mentions(refusal(brother, 0), "BlackRedRoll=On"));
  brother.printer.show({});
  brother.printer.fail_at(1, {{9, 0x01}});
  BOOST_TEST(mentions(refusal(brother, 0, {"-o", "BlackRedRoll=On"}), "BlackRedRoll=Off"));
  brother.printer.fail_at(2, {{18, 2}}, true);  // An error that it gives no reason for.
  BOOST_TEST(mentions(refusal(brother, 1), "Label 2: the printer failed 3 times"));
}

BOOST_AUTO_TEST_CASE(a_fault_of_a_printer_that_was_not_asked_fails_the_job) {
  Desk desk(BrotherQl800);
  desk.printer.fail_at(5, {{8, 0x02}});
  const CupsServer::Result result = desk.print("labels", five_labels, {"-o", "AskStatus=Off"});
  BOOST_TEST(!result.printed);
  BOOST_TEST(mentions(result.message, "see which came out"));
  desk.printer.show({});
  BOOST_TEST(desk.print("labels", five_labels, {"-o", "AskStatus=Off"}).printed);
}

// The whole job fits into the system's buffers, so no write fails. The queue has CUPS's own error
// policy, which would try again.
BOOST_AUTO_TEST_CASE(a_printer_that_hangs_up_early_fails_the_job_once) {
  const CupsServer server;
  const std::string job = repeated("[[qr:a]]\f", 50);
  int queues = 0;
  for (const std::string& answer : Strings{"", "\2ERRORS: 0 00000000 00000000\3"}) {
    for (const char* option : {"AskStatus=On", "AskStatus=Off"}) {
      BOOST_TEST_INFO_SCOPE(option << answer);
      MockPrinter printer;
      const std::string queue = "q" + std::to_string(++queues);
      printer.behave({.request = "~HQES", .reply = answer, .hang_up_after = 4000});
      server.add_queue(queue, ppd_path(default_model), printer.uri());
      const CupsServer::Result result =
          server.print(queue, job, {"-o", option, "-o", "media=2x1in"});
      BOOST_TEST(!result.printed);
      BOOST_TEST((contains(result.message, "stopped taking data") ||
                  contains(result.message, "Unable to write")),
                 result.message);
      BOOST_TEST(server.print(queue, "[[qr:next]]", {"-o", "media=2x1in"}).printed);
      CHECK_LIST(payloads_by_label(decode_zpl(printer.received())), {"next"});
      BOOST_TEST(printer.finished_connections() == 2);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_printer_that_only_closes_its_own_side_gets_the_job) {
  const CupsServer server;
  MockPrinter printer;
  printer.behave({.closes_own_side = true});
  for (const std::string model : {default_model, "brother-ql-800"}) {
    server.add_queue(model, ppd_path(model), printer.uri());
    const CupsServer::Result result = server.print(model, five_labels);
    BOOST_TEST(result.printed, result.message);
    BOOST_TEST(decode(settings_for("", model).printer.model.language, printer.received()).size() ==
               5U);
  }
}

BOOST_AUTO_TEST_CASE(a_zebra_on_usb_is_not_asked) {
  const Pipe replies;
  for (const auto& [uri, requests] :
       {std::pair{"usb://Zebra%20Technologies/ZTC%20ZD421", 0}, {"usb://HP/KE103", 1}}) {
    Invocation call = filter_call(default_model, "a");
    call.environment["DEVICE_URI"] = uri;
    call.prepare = [&] { dup2(replies.writing.descriptor(), 3); };
    BOOST_TEST(count_of(output_of(call), "~HS") == requests);
  }
}

BOOST_AUTO_TEST_SUITE_END()
