// The filter under a cap of 1 GiB of address space and 10 s of processor time.
#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include "cli/pictures.h"
#include "decoders/decoders.h"
#include "support/jobs.h"
#include "support/pdf.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Outcome capped(Invocation call) {
#ifndef __SANITIZE_ADDRESS__  // ASan reserves terabytes, and is many times slower.
  call.prepare = [] {
    const rlimit gibibyte{rlim_t{1} << 30U, rlim_t{1} << 30U};
    const rlimit seconds{10, 10};
    setrlimit(RLIMIT_AS, &gibibyte);
    setrlimit(RLIMIT_CPU, &seconds);
  };
#endif
  return run(call);
}

void check_refused(const Invocation& call, const std::string& limit) {
  const Outcome outcome = capped(call);
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(outcome.out.empty());
  BOOST_TEST(count_of(outcome.err, "\n") == 1, outcome.err.substr(0, 1000));
  BOOST_TEST(outcome.err.starts_with("ERROR: "));
  BOOST_TEST(mentions(outcome.err, limit));
}

void check_refused(const std::string& job, const std::string& limit,
                   const std::string& options = "", const std::string& model = default_model) {
  check_refused(filter_call(model, job, options), limit);
}

std::string with_xobject(const std::string& dictionary, const std::string& data) {
  Pdf document{{{"288 0 0 144 0 0 cm /X Do"}}};
  document.objects = {pdf_stream(dictionary, data)};
  document.resources = "/XObject<</X 5 0 R>>";
  return document.bytes();
}

/// Forms that each call the next ten times.
std::string nested_forms(int depth, const std::string& innermost) {
  Pdf document{{{"/X Do"}}};
  for (int i = 0; i <= depth; ++i) {
    document.objects.push_back(pdf_stream(
        fmt::format("/Subtype/Form/BBox[0 0 288 144]/Resources<</XObject<</X {} 0 R>>>>", 6 + i),
        i < depth ? repeated("/X Do ", 10) : innermost));
  }
  document.resources = "/XObject<</X 5 0 R>>";
  return document.bytes();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_limits)

BOOST_AUTO_TEST_CASE(ordinary_jobs_run_under_the_cap) {
  for (const auto& [job, labels] : {std::pair{repeated("Bin [[qr:a]]\f", 1000), 1000},
                                    {job_file("chromium-unicode.pdf"), 1},
                                    {cli::to_png(Bitmap(4000, 6000)), 1}}) {
    const Outcome outcome = capped(filter_call(default_model, job, "media=4x2in"));
    BOOST_TEST(outcome.status == 0, outcome.err.substr(0, 1000));
    BOOST_TEST(count_of(outcome.out, "^XZ") >= labels);
  }
  const Outcome largest =
      capped(filter_call("generic-zpl-600", "[[qr size=fill:a]]\f[[qr:b]]", "media=104x1000mm"));
  BOOST_TEST(largest.status == 0, largest.err);
}

BOOST_AUTO_TEST_CASE(label_size) {
  check_refused("a", "limits", "PageSize=Custom.100x1000000mm");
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
  check_refused(repeated("[[qr:", 1'000'000), "limit of");
  check_refused(repeated("[[qr:", 190'000), "limit of");
  check_refused(pdf(repeated(text_at(9, 9, repeated("[[qr:", 1000)), 1000)),
                "limit of 1000000 characters");
}

BOOST_AUTO_TEST_CASE(image_size) {
  check_refused(
      with_xobject(
          "/Subtype/Image/Width 60000/Height 60000/ColorSpace/DeviceGray/BitsPerComponent 8", "x"),
      "limit of 100 million");
  std::string png = cli::to_png(Bitmap(8, 8));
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

BOOST_AUTO_TEST_CASE(memory_and_time_for_one_page) {
  check_refused(nested_forms(12, ""), "time limit of 8 seconds");
  check_refused(nested_forms(12, "0 0 m" + repeated(" 1 2 3 4 5 6 c", 200) + " f"), "limit of");
  check_refused(
      with_xobject(
          "/Subtype/Image/Width 9900/Height 9900/ColorSpace/DeviceCMYK/BitsPerComponent 16", "x"),
      "Label 1: ");
}

BOOST_AUTO_TEST_CASE(a_job_prints_the_same_with_no_thread_to_spare) {
  Invocation call = filter_call(default_model, "[[qr:a]]\f[[qr:b]]\f[[qr:c]]");
  const std::string with_thread = output_of(call);
#ifndef __SANITIZE_ADDRESS__
  // A thread's stack is as large as the limit, and so cannot be mapped.
  call.prepare = [] {
    const rlimit stack{2'000'000'000, 2'000'000'000};
    const rlimit address_space{1'000'000'000, 1'000'000'000};
    if (setrlimit(RLIMIT_STACK, &stack) != 0 || setrlimit(RLIMIT_AS, &address_space) != 0) {
      _exit(1);
    }
  };
#endif
  CHECK_LIST(payloads_by_label(decode_zpl(with_thread)), {"a", "b", "c"});
  BOOST_TEST((output_of(call) == with_thread));
}

BOOST_AUTO_TEST_SUITE_END()
