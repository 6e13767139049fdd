// The filter under a cap of 1 GiB of address space and 10 s of processor time.
#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include "decoders/decoders.h"
#include "job/png.h"
#include "support/jobs.h"
#include "support/pdf.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Outcome capped(Invocation call) {
#ifndef QRLABEL_SANITIZE  // ASan reserves terabytes, and is many times slower.
  call.prepare = [] {
    const rlimit gibibyte{rlim_t{1} << 30U, rlim_t{1} << 30U};
    const rlimit seconds{10, 10};
    if (setrlimit(RLIMIT_AS, &gibibyte) != 0 || setrlimit(RLIMIT_CPU, &seconds) != 0) {
      _exit(126);
    }
  };
#endif
  return run(call);
}

void check_refused(const Invocation& call, const std::string& limit) {
  const Outcome outcome = capped(call);
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(outcome.out.empty());
  const Strings lines = status_lines(outcome);
  BOOST_TEST_REQUIRE(lines.size() == 1U, limit << ": " << outcome.err.substr(0, 1000));
  BOOST_TEST(lines[0].starts_with("ERROR: "));
  BOOST_TEST(mentions(lines[0], limit));
}

void check_refused(const std::string& job, const std::string& limit,
                   const std::string& options = "", const std::string& model = default_model) {
  check_refused(filter_call(model, job, options), limit);
}

std::string nested_forms(const std::string& innermost) {
  Pdf document{{{"/X Do"}}};
  add_nested_forms(document, 12, innermost);
  return document.bytes();
}

std::vector<Bitmap> printed(const Invocation& call) {
  const Outcome outcome = capped(call);
  BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err.substr(0, 1000));
  return decode_zpl(outcome.out);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_limits)

BOOST_AUTO_TEST_CASE(ordinary_jobs_run_under_the_cap) {
  const auto print = [](const std::string& job) {
    return printed(filter_call(default_model, job, "media=4x2in"));
  };
  const std::vector<Bitmap> batch = print(repeated("Bin [[qr:a]]\f", 999) + "Bin [[qr:last]]");
  BOOST_TEST_REQUIRE(batch.size() == 1000U);
  CHECK_LIST(payloads_by_label({batch.front(), batch.back()}), {"a", "last"});

  Bitmap photograph(4000, 6000);
  photograph.fill(photograph.bounds(), true);
  BOOST_TEST(ink_on(print(to_png(photograph)).at(0)) > 406 * 600);

  const std::vector<Bitmap> largest =
      printed(filter_call("generic-zpl-600", "[[qr size=fill:a]]\f[[qr:b]]", "media=104x1000mm"));
  BOOST_TEST_REQUIRE(largest.size() == 2U);
  BOOST_TEST(largest[0].height() == 23'622);
  BOOST_TEST(inked_area(largest[0]).width() > 1700);
}

BOOST_AUTO_TEST_CASE(a_job_at_a_limit_prints) {
  const Outcome copies = capped(filter_call(default_model, repeated("a\f", 25), "", 9999));
  BOOST_TEST(count_of(copies.out, "^PQ9999^XZ") == 25);
  const std::vector<Label> labels = labels_of(repeated("[[qr:a]]", 500), "media=4x12in");
  BOOST_TEST(labels.at(0).symbols.size() == 500U);
  CHECK_LIST(payloads_on(dots_of("[[qr:a" + repeated(" ", 32'000 - 8) + "]]")), {"a"});
}

BOOST_AUTO_TEST_CASE(label_size) {
  check_refused("a", "outside this printer's limits", "PageSize=Custom.100x1000000mm");
  check_refused(Pdf{{{"", {200, 20'000}}}}.bytes(), "32000 dots", "", "generic-escpos-80mm");
  check_refused(Pdf{{{"", {288, 2'834'645}}}}.bytes(), "limit of 10 m");
}

BOOST_AUTO_TEST_CASE(labels_and_copies) {
  check_refused(repeated("a\f", 250'001), "limit of 250000 labels");
  check_refused(filter_call(default_model, repeated("a\f", 26), "", 9999),
                "limit of 250000 labels");
  check_refused(filter_call(default_model, "a", "", 10'000), "limit of 9999");
}

BOOST_AUTO_TEST_CASE(symbols_and_markup) {
  check_refused(repeated("[[qr:a]]", 501), "limit of 500 symbols");
  check_refused(pdf(text_at(9, 9, repeated("[[qr:a]]", 501), 0.1)), "limit of 500 symbols");
  check_refused("[[qr:" + repeated("1", 40'000) + "]]", "limit of 32000 characters");
  check_refused(repeated("[[qr:", 1'000'000), "limit of 1000000 characters");
  check_refused(repeated("[[qr:", 190'000), "limit of 500 symbols");
  check_refused(pdf(repeated(text_at(9, 9, repeated("[[qr:", 1000)), 1000)),
                "limit of 1000000 characters");
}

BOOST_AUTO_TEST_CASE(image_size) {
  check_refused(
      pdf_with_xobject(
          "/Subtype/Image/Width 60000/Height 60000/ColorSpace/DeviceGray/BitsPerComponent 8", "x"),
      "limit of 100 million");
  std::string png = to_png(Bitmap(8, 8));
  png[17] = png[21] = 1;
  check_refused(png, "limit of 100 million");
}

BOOST_AUTO_TEST_CASE(spool_size) {
  const TemporaryFolder folder;
  write_file(folder / "job", "a");
  fs::resize_file(folder / "job", std::uintmax_t{3} << 30U);  // With a hole, which takes no room.
  Invocation call = filter_call(default_model, "");
  call.words.push_back(folder / "job");
  check_refused(call, "spool limit of 2048 MiB");
}

BOOST_AUTO_TEST_CASE(time_for_one_page) {
  check_refused(nested_forms(""), "Label 1: the page is over the time limit of 8 seconds");
}

BOOST_AUTO_TEST_CASE(templates_and_their_data) {
  check_refused(batch_of(repeated("{{n}}\f", 101), std::nullopt), "limit of 100 labels");
  check_refused(batch_of("{{a}}", "a\n" + std::string(3'000'000, 'x')), "limit of 1 MiB");
  check_refused(batch_of("{{a}}", "a,b\n" + repeated("x,9999\n", 26), {}, "b"),
                "limit of 250000 labels");
}

BOOST_AUTO_TEST_CASE(memory_for_one_page) {
  // Each of these nested groups takes a picture of the whole label, 58 MB.
  Pdf groups{{{"/X Do", {294, 2834}}}};
  for (int i = 0; i <= 12; ++i) {
    groups.objects.push_back(
        pdf_stream(fmt::format("/Subtype/Form/BBox[0 0 294 2834]/Group<</S/Transparency/I true>>"
                               "/Resources<</XObject<</X {} 0 R>>>>",
                               6 + i),
                   i < 12 ? "0 0 294 2834 re S /X Do" : ""));
  }
  groups.resources = "/XObject<</X 5 0 R>>";
  check_refused(groups.bytes(), "Label 1: the page is over the memory limit of 512 MiB",
                "media=104x1000mm", "generic-zpl-600");
}

BOOST_AUTO_TEST_SUITE_END()
