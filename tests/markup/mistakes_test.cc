// What people type when they mean markup.
#include <fmt/core.h>

#include "common/error.h"
#include "common/strings.h"
#include "markup/autocorrect.h"
#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

/// Of the job's only label, as one text.
std::string warnings_of(const std::string& job, const std::string& options = "") {
  const std::vector<Label> labels = labels_of(job, options);
  BOOST_TEST_REQUIRE(labels.size() == 1U);
  std::string all;
  for (const std::string& warning : labels[0].warnings) {
    all += warning + '\n';
  }
  return all;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(markup_mistakes)

BOOST_AUTO_TEST_CASE(options_may_be_spelt_as_people_write) {
  const Bitmap expected = dots_of("[[qr size=20.5mm ec=Q:abc]]");
  for (const std::string options :
       {"size=20.5 mm ec=Q", "size=20.5mm, ec=Q", "size=20,5mm,ec=Q", "ec = Q; size = 20,5 MM;",
        "size=\"20.5mm\" ec=“Q”", "ｓｉｚｅ＝２０．５ｍｍ，ｅｃ＝Ｑ"}) {
    BOOST_TEST((dots_of("[[qr " + options + ":abc]]") == expected), options);
  }
  BOOST_TEST(mentions(refusal_of("[[qr module=4, 5:a]]"), "no option"));
  BOOST_TEST(mentions(refusal_of("[[qr size:20mm:a]]"), "write size=VALUE"));
}

BOOST_AUTO_TEST_CASE(full_width_markup_makes_its_code_and_warns) {
  for (const char* job :
       {"［［qr:A9］］", "［［ｑｒ：A9］］", "【【QR：A9】】", "[[qr：A9]]", "［［qr:A9]]"}) {
    BOOST_TEST_INFO_SCOPE(job);
    CHECK_LIST(payloads_on(dots_of(job)), {"A9"});
    BOOST_TEST(mentions(warnings_of(job), "half-width"));
  }
  CHECK_LIST(payloads_on(dots_of("[[qr：https://example.com]]")), {"https://example.com"});
  BOOST_TEST(mentions(refusal_of("[[qr:a］］"), "full-width"));
}

BOOST_AUTO_TEST_CASE(full_width_brackets_are_text_in_and_round_plain_markup) {
  CHECK_LIST(payloads_on(dots_of("【[[qr:【a】】：]】b]]】")), {"【a】】：]】b"});
  BOOST_TEST(warnings_of("【[[qr:【a]]】").empty());
  BOOST_TEST(warnings_of("【【QR】】").empty());
}

BOOST_AUTO_TEST_CASE(a_near_miss_prints_as_text_and_warns) {
  for (const std::string text :
       {"[qr:A1]",         "[qr:A2]]",       "[[qrcode:A3]]", "[[QR-Code:A4]]",  "[[qr=A5]]",
        "[[qr;A6]]",       "[[qr,ec=H:A7]]", "[ [qr:A8] ]",   "[qr ec=H:a]",     "【qr：a】",
        "［［qr:a",        "{{qr:a}}",       "{qr:a}",        "((qr:a))",        "<<qr:a>>",
        "qr:a]]",          "[[rq:a]]",       "[[qrec=H:a]]",  R"(\[\[qr:a\]\])", "[[\u200Eqr:a]]",
        "[[barcode:123]]", "[[qrcode A3]]",  "[[qr_code:a]]"}) {
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(mentions(warnings_of("Bin 7 " + text), "[[qr:PAYLOAD]]"));
    BOOST_TEST(labels_of(text).at(0).symbols.empty());
    BOOST_TEST(warnings_of(text, "QRMarkup=Off").empty());
  }
  BOOST_TEST(count_of(warnings_of("[qr:a] [[qr:b]] [[qrcode:c]]"), "\n") == 2);
}

BOOST_AUTO_TEST_CASE(ordinary_text_is_no_near_miss) {
  for (const char* text :
       {"[[query]]", "[[1,2]]", "[[query:a]]", "[QR]", "[QR code]", "[QR code here]", "[[qrcode]]",
        "[QRS: 90 ms]", "[[QRS complex|ECG: QRS]]", "(QR: see over)", "QR: scan me", "a[qr]=1",
        "[QR, 2 cm]", R"({"qr": 1})", "[[qr:[qr:a]]]", "[[Category:Tools]]"}) {
    BOOST_TEST(warnings_of(text) == "", text);
  }
}

BOOST_AUTO_TEST_CASE(an_option_in_the_payload_stays_there_and_warns) {
  for (const std::string payload :
       {"ec=H:abc", "size=20mm:abc", "abc size=20mm", "abc size=20 mm", " ec=H size=2cm:a=b",
        "https://example.com/?a=1:ec=Q", "abc|quiet=2", "abc, EC=h", "ec=H abc", "hex:00FF",
        "size=20:abc"}) {
    BOOST_TEST_INFO_SCOPE(payload);
    BOOST_TEST(mentions(warnings_of("[[qr:" + payload + "]]"), "before the colon"));
  }
  CHECK_LIST(payloads_on(dots_of("[[qr:ec=H:abc]]")), {"ec=H:abc"});
  for (const std::string payload :
       {"https://example.com/?size=20mm", "https://example.com/?a=1&ec=H", "item=shirt size=20cm",
        "version=2;id=5", "shirt size=XL", "M8 bolt hex", "size: 20mm", "version=2", "="}) {
    BOOST_TEST(warnings_of("[[qr:" + payload + "]]") == "", payload);
  }
}

BOOST_AUTO_TEST_CASE(the_marks_of_autocorrect_warn_and_a_ruined_scheme_is_refused) {
  const auto checked = [](const char* payload) {
    Request request;
    check_autocorrect(from_utf8(payload), request);
    return request.warnings.empty() ? "" : request.warnings.front();
  };
  for (const char* payload : {"Bob’s Cafe", "„a“", "pass—word", "a – b", "wait…", "a→b",
                              "https://example.com/½", "WIFI:S:a→b;;"}) {
    BOOST_TEST(mentions(checked(payload), "AutoCorrect"));
  }
  for (const char* payload : {"Bob's \"Cafe\" -- a...", "Größe 東京", "Acme® ½ inch"}) {
    BOOST_TEST(checked(payload) == "");
  }
  BOOST_CHECK_THROW(checked("WIFI↓Shop;T:WPA;P:abc;;"), JobError);
  BOOST_CHECK_THROW(checked("MECARD↑Doe;;"), JobError);
  BOOST_TEST(mentions(refusal_of("[[qr:WIFI↓Shop;;]]"), "AutoCorrect"));
  BOOST_TEST(warnings_of("[[qr:Bob’s]]") == "");  // An editor has no AutoCorrect.
}

BOOST_AUTO_TEST_CASE(no_message_quotes_any_of_a_secret) {
  const std::string rest = repeated("z", 40);
  for (const std::string secret :
       {"WIFI:P:hunter2;S:", "wifi;P:hunter2;S:", "WIFI P:hunter2;",
        "P:hunter2;T:WPA;S:", "otpauth:hunter2", "ftp://a:hunter2@", "http://a:hunter2@",
        "pw=hunter2&", "PIN:hunter2", "token/hunter2", "ec=H:WIFI:P:hunter2"}) {
    for (const char* form : {"[[qr {}]]", "[[qr ec=H {}]]", "[[qr:{}", "[[qr size=2mm:{}]]",
                             "[[qr module=2:{}]]", "[qr:{}]", "[[qr{}]]"}) {
      const std::string job = fmt::format(fmt::runtime(form), secret + rest);
      const std::string refusal = refusal_of(job);
      BOOST_TEST(!contains(refusal.empty() ? warnings_of(job) : refusal, "hun"), job);
    }
  }
  BOOST_TEST(!contains(refusal_of("[[qr escape size=2mm:\\x50:hunter2" + rest + "]]"), "hun"));
  BOOST_TEST(
      mentions(refusal_of("[[qr size=2mm:https://example.com/a/42]]"), "[[qr:https://exam..."));
}

BOOST_AUTO_TEST_CASE(the_queue_settles_line_breaks_for_markup_that_does_not) {
  const std::string page = pdf(lines_of_text({"[[qr:ab", "cd]]"}));
  for (const auto& [choice, payload] :
       {std::pair{"Join", "abcd"}, {"Space", "ab cd"}, {"Newline", "ab\ncd"}}) {
    const std::string option = std::string("QRWrap=") + choice;
    CHECK_LIST(payloads_on(dots_of(page, option)), {payload});
    CHECK_LIST(payloads_on(dots_of("[[qr:ab\ncd]]", option)), {payload});
    CHECK_LIST(payloads_on(dots_of("[[qr wrap=space:ab\ncd]]", option)), {"ab cd"});
    BOOST_TEST(warnings_of("[[qr wrap=space:ab\ncd]] [[qr:\nab\n]] [[qr hex:00\nFF]]", option) ==
               "");
  }
  BOOST_TEST(mentions(warnings_of("[[qr:ab\ncd]]", "QRWrap=Join"), "QRWrap"));
  BOOST_TEST(warnings_of("[[qr:ab\ncd]]", "QRWrap=Newline") == "");
  BOOST_TEST(mentions(refusal_of("a", "QRWrap=Maybe"), "Auto, Join, Space, Newline"));
  const fs::path stored = source_path("tests/compatibility/ppd/generic-zpl-203.ppd");
  BOOST_TEST((settings_for("QRWrap=Space", stored).markup.wrap == Wrap::Space));
}

BOOST_AUTO_TEST_SUITE_END()
