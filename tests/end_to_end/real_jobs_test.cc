// lp, a real cupsd, the printer's bytes, and a scanner.
#include <boost/test/unit_test.hpp>

#include "decoders/decoders.h"
#include "support/cups_server.h"
#include "support/expected_jobs.h"
#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

struct Queue : CupsServer {
  Queue() { add_queue("labels", ppd_path(default_model)); }
};

bool is_sweep(const ExpectedJob& job) { return job.file.starts_with("sweep-"); }

}  // namespace

BOOST_FIXTURE_TEST_SUITE(end_to_end_real_jobs, Queue)

BOOST_AUTO_TEST_CASE(each_job_gives_its_payloads_or_its_refusal) {
  for (const ExpectedJob& job : expected_jobs()) {
    if (is_sweep(job)) {
      continue;
    }
    BOOST_TEST_INFO_SCOPE(job.file);
    const Result result = print("labels", job_file(job.file), {"-o", "PageSize=" + job.page_size});
    BOOST_TEST(result.printed == !job.labels.empty(), result.message);
    const Labels labels = decode_zpl(result.stream);
    BOOST_TEST(payloads_by_label(labels) == job.labels, boost::test_tools::per_element());
    if (job.labels.empty()) {
      BOOST_TEST(mentions(result.message, "Status: Label "));
    } else if (!labels.empty()) {
      BOOST_TEST((ink_beside_symbols(labels[0]) == 0 || !job.only_symbols));
    }
  }
}

BOOST_AUTO_TEST_CASE(wrapped_markup_is_never_wrong_and_seldom_refused) {
  int payloads = 0;
  int refused = 0;
  for (const ExpectedJob& job : expected_jobs()) {
    if (!is_sweep(job)) {
      continue;
    }
    const Strings read = payloads_by_label(
        decode_zpl(print("labels", job_file(job.file),
                         {"-o", "PageSize=" + job.page_size, "-o", "QROnError=Mark"})
                       .stream));
    BOOST_TEST_REQUIRE(read.size() == job.labels.size());
    for (std::size_t i = 0; i < read.size(); ++i, ++payloads) {
      BOOST_TEST((read[i].empty() || read[i] == job.labels[i]), job.file << ": " << read[i]);
      refused += read[i].empty() ? 1 : 0;
    }
  }
  BOOST_TEST_MESSAGE(refused << " of " << payloads << " refused");
  BOOST_TEST(payloads == 120);
  BOOST_TEST(refused <= 6);
}

BOOST_AUTO_TEST_SUITE_END()
