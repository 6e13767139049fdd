#include "common/strings.h"
#include "cups/ppd_file.h"
#include "cups/vendor_driver.h"
#include "decoders/decoders.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

BOOST_AUTO_TEST_SUITE(end_to_end_install)

BOOST_AUTO_TEST_CASE(what_is_installed_under_destdir_works_from_there) {
  const TemporaryFolder root;
  output_of({{"cmake", "--install", build_path("")}, "", {{"DESTDIR", root.path()}}});
  const auto find = [&](const std::string& ending) {
    for (const auto& entry : fs::recursive_directory_iterator(root.path())) {
      if (entry.path().string().ends_with(ending)) {
        return entry.path().string();
      }
    }
    throw std::runtime_error(ending + " is not installed");
  };
  for (const char* file : {"/cups/mime/qrlabel.types", "/man1/qrlabel.1", "/completions/qrlabel",
                           "/qrlabel-web.service"}) {
    BOOST_TEST(!read_file(find(file)).empty());
  }
  const std::string filter = find(cups_filter_path("qrlabel-filter"));
  const std::string stream =
      output_of({{filter, "1", "user", "title", "1", ""},
                 "[[qr:installed]]",
                 {{"PPD", find("/cups/model/qrlabel/generic-zpl-203.ppd")}}});
  CHECK_LIST(payloads_on(decode_zpl(stream).at(0)), {"installed"});
  BOOST_TEST(output_of({{find("/bin/qrlabel"), "render", "--model", default_model},
                        "[[qr:installed]]"}) == stream);
  // As ldd does, which cannot read a program for another processor.
  const std::string libraries = output_of({{filter}, "", {{"LD_TRACE_LOADED_OBJECTS", "1"}}});
  BOOST_TEST(contains(libraries, "libqrlabel-core.so => " + root.path().string()), libraries);
}

BOOST_AUTO_TEST_CASE(every_ppd_names_only_our_filter) {
  for (const std::string& model : all_models()) {
    for (const auto& [key, value] : read_ppd(ppd_path(model)).attributes) {
      BOOST_TEST((!key.starts_with("cupsFilter") || value.ends_with(" qrlabel-filter")));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_package_has_our_version) {
  const std::string version = split(run_qrlabel({"--version"}).out, " \n").at(1);
  BOOST_TEST(read_file(source_path("packaging/debian/changelog"))
                 .starts_with("qrlabel (" + version + ')'));
}

BOOST_AUTO_TEST_SUITE_END()
