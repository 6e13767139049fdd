#define BOOST_TEST_MODULE qrlabel
#include <boost/test/unit_test.hpp>
