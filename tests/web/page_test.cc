// The page in a real browser, from the keyboard to the printer's bytes.
#include "decoders/decoders.h"
#include "support/browser.h"
#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

struct Desk : PrintRoom {
  void check_page_is_sound() {
    BOOST_TEST(browser.value_of("document.documentElement.scrollWidth <= innerWidth") == true);
    CHECK_LIST(browser.complaints(), {});
  }

  TemporaryFolder work;
  Browser browser{*this};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(web_page, Desk)

BOOST_AUTO_TEST_CASE(on_a_phone_by_keyboard_alone) {
  browser.open(360, 900);
  browser.wait_for_text("#state", "Ready");
  browser.tab_to("#text");
  browser.type("Shelf <b>4B</b>\n");
  browser.tab_to("#add-qr");
  browser.press("Enter");
  browser.wait_for_text("#messages", "Error. Label 1:");
  browser.type("<img src=x onerror=alert(1)>");
  browser.wait_for_text("#payloads", "Scans as <img src=x onerror=alert(1)>");
  browser.wait_for_text("#print", "Print 1 label");
  BOOST_TEST(browser.value_of("$('main img, main b')").is_null());
  browser.tab_to("#print");
  browser.press("Enter");
  browser.wait_for_text("#jobs", "Sent 1 label to labels.");
  browser.save_picture("phone");
  CHECK_LIST(payloads(), {"<img src=x onerror=alert(1)>"});

  const Bitmap label = decode_zpl(printed()).at(0);
  const std::string shown = browser.value_of(R"(
      [...$('#dots').getContext('2d').getImageData(0, 0, 812, 406).data]
          .filter((_, i) => i % 4 === 0).map((grey) => grey === 0 ? '#' : grey === 255 ? '.' : '?').join(''))");
  std::string expected;
  for (int i = 0; i < 812 * 406; ++i) {
    expected += label.black(i % 812, i / 812) ? '#' : '.';
  }
  BOOST_TEST((shown == expected));
  check_page_is_sound();
}

BOOST_AUTO_TEST_CASE(a_template_prints_once_on_a_double_click) {
  browser.open(1200, 790);
  browser.tab_to("#source-text");
  browser.press("ArrowRight");
  browser.tab_to("#template");
  browser.press("ArrowDown");
  for (const auto& [field, value] : std::map<std::string, std::string>{
           {"tag", "IT-00042"}, {"name", "Laptop, 14 inch"}, {"location", "Room 2.01"}}) {
    browser.wait_for("$('#fields [name=tag]')");
    browser.tab_to("#fields [name=" + field + "]");
    browser.type(value);
  }
  browser.wait_for_text("#payloads", "IT-00042");
  browser.wait_for("$('#print').ariaDisabled === 'false'");
  browser.save_picture("desktop");
  browser.click("#print", 2);
  browser.wait_for_text("#jobs", "Sent 1 label");

  CHECK_LIST(payloads(), {"IT-00042"});
  check_page_is_sound();
}

BOOST_AUTO_TEST_CASE(a_dropped_list_is_a_batch_and_a_dropped_pdf_a_job) {
  write_file(work / "stock.csv", "Name;SKU\r\nRye flour;FL-1\r\nOats;OA-2\r\nSalt;SA-3\r\n");
  browser.open(360, 900);
  browser.drop(work / "stock.csv");
  browser.wait_for_text("#total", "of 3");
  browser.click("#next");
  browser.wait_for_text("#payloads", "OA-2");
  browser.save_picture("batch");
  browser.click("#print");
  browser.wait_for_text("#jobs", "Sent 3 labels");
  browser.drop(source_path("tests/jobs/writer-simple.pdf"));
  browser.wait_for(
      "$('#print').innerText === 'Print 1 label' && $('#print').ariaDisabled === 'false'");
  browser.click("#print");
  browser.wait_for_text("#jobs", "Sent 1 label");
  CHECK_LIST(payloads(),
             {"FL-1", "OA-2", "SA-3", payloads_on(dots_of(job_file("writer-simple.pdf"))).at(0)});
  check_page_is_sound();
}

BOOST_AUTO_TEST_CASE(what_would_print_other_than_meant_is_said) {
  write_file(work / "first.csv", "Name;SKU;Count\nOats;OA-2;2\n");
  write_file(work / "second.csv", "Place,Tag\nAttic,T-1\n");
  write_file(work / "book.xlsx", "PK\3\4 and so on");
  browser.open(360, 740);
  browser.drop(work / "book.xlsx");
  browser.wait_for_text("#notice", "save it as CSV");
  browser.drop(work / "second.csv");
  browser.wait_for_text("#payloads", "T-1");
  browser.drop(work / "first.csv");
  browser.wait_for_text("#payloads", "OA-2");
  browser.tab_to("#copies-from");
  for (int column = 0; column < 3; ++column) {
    browser.press("ArrowDown");
  }
  browser.wait_for_text("#print", "Print 2 labels");

  browser.click("#add-qr");
  browser.type("1");
  browser.click("#add-barcode");
  browser.wait_for("$('#text').value.includes('[[qr:1]]\\n[[code128 caption:]]')");
  browser.wait_for_text("#verdict", "Error.");
  browser.save_picture("error");
  browser.type("{{price}}");
  browser.wait_for_text("#empty", "The list has no column \"price\"");
  browser.drop(work / "second.csv");
  browser.wait_for_text("#list-name", "second.csv");
  browser.click("#remove-list");
  browser.tab_to("#fields input");
  browser.type("x");

  output_of(client({"lpadmin", "-p", "labels", "-o", "PageSize=Custom.100x150mm"}));
  browser.wait_for("$('#size').selectedOptions[0].text === '100 x 150 mm'");
  check_page_is_sound();
}

BOOST_AUTO_TEST_CASE(tape_is_shown_as_it_is_read_and_a_waiting_job_can_be_cancelled) {
  add_queue("a-tape", ppd_path("brother-pt-p700"));
  output_of(client({"cupsdisable", "a-tape"}));
  browser.open(1200, 760);
  browser.wait_for_text("#state", "Paused");
  browser.tab_to("#text");
  browser.type("A long name on a tape, with no code");
  browser.wait_for_text("#print", "Print 1 label");
  BOOST_TEST(browser.value_of("$('#dots').width > 2 * $('#dots').height") == true);
  browser.click("#print");
  browser.wait_for_text("#jobs", "Waiting");
  browser.save_picture("tape");
  browser.open(1200, 760);
  browser.wait_for_text("#jobs", "Waiting");
  browser.click("#jobs button");
  browser.wait_for_text("#jobs", "Cancelled");
  BOOST_TEST(output_of(client({"lpstat", "-o"})) == "");

  stop();
  browser.wait_for_text("#trouble", "(CUPS) is not running");
  check_page_is_sound();
}

BOOST_AUTO_TEST_SUITE_END()
