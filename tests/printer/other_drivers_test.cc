// The tests' decoders on the output of drivers that we did not write, and our filter before them.
#include <boost/algorithm/string/replace.hpp>

#include "cups/ppd_text.h"
#include "cups/vendor_driver.h"
#include "printer/language.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/pictures.h"
#include "support/vendor_ppds.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string job = "Bin 4B [[qr:A-42]]\f[[qr:A-43]]";

struct Vendor {
  const char* ppd;
  const char* language;
  const char* options;
};

constexpr std::array vendors{Vendor{"zebra", "zpl", "PageSize=w288h144"},
                             Vendor{"zebraep2", "epl2", "PageSize=w288h144"},
                             Vendor{"zebracpl", "cpcl", "PageSize=w288h144"},
                             Vendor{"dymo", "dymo450", "PageSize=w101h252"},
                             Vendor{"lw450", "dymo450", "PageSize=w102h252"},
                             Vendor{"lw450", "dymo450", "DymoPrintQuality=Graphics"}};

std::string derived(const std::string& vendor_text) {
  return derive_ppd(vendor_text, read_file(ppd_path(default_model)));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(printer_other_drivers)

BOOST_AUTO_TEST_CASE(a_vendor_filter_behind_ours_prints_the_dots_of_the_preview) {
  const CupsServer server;
  const TemporaryFolder folder;
  for (const Vendor& vendor : vendors) {
    BOOST_TEST_INFO_SCOPE(vendor.ppd << ' ' << vendor.options);
    const fs::path ppd = folder / "derived.ppd";
    write_file(ppd, derived(vendor_ppd(vendor.ppd)));
    server.add_queue(vendor.ppd, ppd);
    const auto result = server.print(vendor.ppd, job, {"-n", "2", "-o", vendor.options});
    BOOST_TEST_REQUIRE(result.printed, result.message);
    const Labels printed = decode(vendor.language, result.stream);
    const std::vector<Label> preview = labels_of(job, vendor.options, ppd);
    BOOST_TEST_REQUIRE(printed.size() == 4U);
    BOOST_TEST((trimmed_to_ink(printed.front()) == trimmed_to_ink(preview.front().dots)));
    BOOST_TEST((trimmed_to_ink(printed.back()) == trimmed_to_ink(preview.back().dots)));
    const int rows = settings_for(vendor.options, ppd).printer.resolution.rows_per_square();
    BOOST_TEST(rows == (contains(vendor.options, "Graphics") ? 2 : 1));
    BOOST_TEST(scan_label(printed.back(), rows).at(0).text == "A-43");
    BOOST_TEST(server.print(vendor.ppd, "[[qr:a]]\f[[qr:").stream.empty());
  }
}

BOOST_AUTO_TEST_CASE(a_vendor_gets_the_colours_that_it_asks_for) {
  const TemporaryFolder folder;
  write_file(folder / "copy", "#!/bin/sh\nexec cat\n");
  fs::permissions(folder / "copy", fs::perms::owner_all);
  for (const char* colours : {"1/cupsColorSpace 0", "2/cupsColorSpace 3", "8/cupsColorSpace 18",
                              "8/cupsColorSpace 1", "8/cupsColorSpace 6", "16/cupsColorSpace 0"}) {
    BOOST_TEST_INFO_SCOPE(colours);
    std::string text = vendor_ppd("zebra");
    boost::replace_all(text, "0 rastertolabel", "0 " + (folder / "copy").string());
    boost::replace_all(text, "cupsColorSpace 3", std::string("cupsBitsPerColor ") + colours);
    write_file(folder / "v.ppd", derived(text));
    const Outcome outcome = run_qrlabel({"render", "--model", folder / "v.ppd"}, "Bin [[qr:a]]");
    BOOST_TEST(
        (decode_raster(outcome.out) == Labels{dots_of("Bin [[qr:a]]", "", folder / "v.ppd")}));
  }
  write_file(folder / "copy", "#!/bin/sh\nexit 1\n");
  BOOST_TEST(mentions(run_qrlabel({"render", "--model", folder / "v.ppd"}, "a").err, "own driver"));
}

BOOST_AUTO_TEST_CASE(the_brother_decoder_reads_rastertoptch) {
  for (const auto& [model, options] :
       {std::pair{"brother-ql-700", "QL BytesPerLine=90 PixelXfer=ULP Align=Center LabelPreamble"},
        {"brother-ql-700", "QL BytesPerLine=90 PixelXfer=RLE Align=Center LabelPreamble"},
        {"brother-pt-p700", "PT BytesPerLine=16 PixelXfer=RLE Align=Center"},
        {"brother-pt-2430pc",
         "PT BytesPerLine=16 PixelXfer=RLE Align=Center LegacyTransferMode=1"}}) {
    const Bitmap label = dots_of("Bin 4B [[qr:A-42]]", "", model);
    const int dpi = settings_for("", model).printer.resolution.x;
    const std::string stream = output_of({{cups_filter_path("rastertoptch"), options},
                                          raster_of({label}, {CUPS_RASTER_WRITE, "black_1", dpi})});
    const Bitmap theirs = decode_brother(stream).at(0);
    BOOST_TEST((trimmed_to_ink(theirs) == trimmed_to_ink(label)));
  }
}

BOOST_AUTO_TEST_CASE(dymos_own_driver_puts_the_same_dots_on_tape) {
  const TemporaryFolder folder;
  write_file(folder / "lmpnp.ppd", vendor_ppd("lmpnp"));
  const Bitmap label = dots_of("Bin 4B [[qr:A-42]]", "", "dymo-lm-pnp");
  const std::string theirs =
      output_of({{cups_filter_path("raster2dymolm"), "1", "user", "title", "1", ""},
                 raster_of({label}, {CUPS_RASTER_WRITE, "black_1", 180}),
                 {{"PPD", folder / "lmpnp.ppd"}, {"DEVICE_URI", "file:///dev/null"}}});
  const std::string ours = stream_of("Bin 4B [[qr:A-42]]", "", "dymo-lm-pnp");
  BOOST_TEST((trimmed_to_ink(decode_dymo_tape(theirs).at(0)) ==
              trimmed_to_ink(decode_dymo_tape(ours).at(0))));
  BOOST_TEST(theirs.substr(0, 31) == ours.substr(0, 31));
  BOOST_TEST(std::abs(inked_area(decode_dymo_tape(theirs).at(0)).left -
                      inked_area(decode_dymo_tape(ours).at(0)).left) <= 3);
}

// The README beside the files says how they were made.
BOOST_AUTO_TEST_CASE(the_star_and_niimbot_decoders_read_other_programs) {
  const auto file = [](const std::string& name) {
    return read_file(source_path("tests/printer/streams/" + name));
  };
  const Bitmap label = decode_niimbot(file("niimbluelib-b1.bin")).at(0);
  CHECK_LIST(payloads_on(label), {"A-42"});
  for (const Bitmap& theirs : {decode_star_raster(file("receiptline-stargraphic.bin")).at(0),
                               decode_starprnt(file("receiptline-starsbcs.bin")).at(0)}) {
    BOOST_TEST((trimmed_to_ink(theirs) == trimmed_to_ink(label)));
  }
  for (const std::string model : {"b1", "b21", "d110", "b1-pro"}) {
    BOOST_TEST_INFO_SCOPE(model);
    const std::string theirs = file("niimbluelib-" + model + ".bin");
    const Bitmap dots = decode_niimbot(theirs).at(0);
    const Settings settings = settings_for("Darkness=3", "niimbot-" + model);
    const auto language = make_language(settings);
    BOOST_TEST(theirs.starts_with(language->start_label({{dots.width()}, {dots.height()}})));
    BOOST_TEST((trimmed_to_ink(dots) == trimmed_to_ink(label)));
  }
}

BOOST_AUTO_TEST_SUITE_END()
