#define BOOST_TEST_MODULE qrlabel
#include <boost/test/results_collector.hpp>
#include <boost/test/tree/traverse.hpp>
#include <boost/test/tree/visitor.hpp>
#include <boost/test/unit_test.hpp>

namespace {

using namespace boost::unit_test;

/// Fails the run for what Boost.Test lets pass although it tests nothing.
class IdleTests : public test_tree_visitor {
 public:
  void teardown() { traverse_test_tree(framework::master_test_suite(), *this, true); }

 private:
  bool test_suite_start(const test_suite& suite) override {
    if (suite.size() == 0) {
      BOOST_ERROR("the suite " << suite.full_name() << " has no case");
    }
    return true;
  }

  void visit(const test_case& test) override {
    const test_results& results = results_collector.results(test.p_id);
    if (test.p_default_status == test_unit::RS_DISABLED) {
      BOOST_ERROR(test.full_name() << " is disabled");
    } else if (test.is_enabled() &&
               results.p_assertions_passed + results.p_assertions_failed == 0) {
      BOOST_ERROR(test.full_name() << " asserts nothing");
    }
  }
};

}  // namespace

BOOST_TEST_GLOBAL_FIXTURE(IdleTests);
