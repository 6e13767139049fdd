#include "cli/pictures.h"
#include "support/jobs.h"
#include "support/pdf.h"
#include "support/pictures.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Bitmap sample() { return dots_of("Shelf 4B [[qr:picture]]"); }

}  // namespace

BOOST_AUTO_TEST_SUITE(input_picture)

BOOST_AUTO_TEST_CASE(a_png_made_for_the_printer_lands_dot_for_dot) {
  BOOST_TEST((dots_of(cli::to_png(sample())) == sample()));
  BOOST_TEST((dots_of(cli::to_png(sample(), Resolution{})) == sample()));
  BOOST_TEST(ink_on(dots_of(cli::to_png(sample()), "PageSize=Custom.2x4in")) == ink_on(sample()));
}

BOOST_AUTO_TEST_CASE(other_pictures_fill_the_label) {
  const std::string half_black = Pdf{{{"0 0 50 50 re f", {100, 50}}}}.bytes();
  for (const char* device : {"jpeg", "jpeggray", "jpegcmyk", "png16m", "pngalpha", "png256"}) {
    BOOST_TEST_INFO_SCOPE(device);
    const Bitmap label = dots_of(through_ghostscript(half_black, device, 144));
    BOOST_TEST(ink_in(label, {0, 0, 404, 406}) == 404 * 406);
    BOOST_TEST(ink_in(label, {408, 0, 812, 406}) == 0);
  }
}

BOOST_AUTO_TEST_CASE(rasters_land_dot_for_dot) {
  for (const RasterFormat& format : {RasterFormat{},
                                     {CUPS_RASTER_WRITE_PWG, "sgray_8"},
                                     {CUPS_RASTER_WRITE_PWG, "srgb_8"},
                                     {CUPS_RASTER_WRITE_APPLE, "sgray_8"},
                                     {CUPS_RASTER_WRITE, "black_1"},
                                     {CUPS_RASTER_WRITE_COMPRESSED, "srgb_8"}}) {
    BOOST_TEST_INFO_SCOPE(format.mode << ' ' << format.type);
    const std::vector<Label> labels = labels_of(raster_of({sample(), dots_of("b")}, format));
    BOOST_TEST_REQUIRE(labels.size() == 2U);
    BOOST_TEST((labels[0].dots == sample()));
    BOOST_TEST((labels[1].dots == dots_of("b")));
  }
}

BOOST_AUTO_TEST_CASE(a_raster_of_another_resolution_keeps_its_size) {
  const Bitmap label = dots_of(through_ghostscript(pdf("0 72 72 72 re f"), "pwgraster", 300));
  BOOST_TEST(std::abs(inked_area(label).width() - 203) <= 1);
  BOOST_TEST(std::abs(inked_area(label).height() - 203) <= 1);
}

BOOST_AUTO_TEST_CASE(a_picture_cut_short_is_refused) {
  const std::string page = pdf(lines_of_text(Strings(12, "Enough text to fill some bytes")));
  for (const std::string& whole :
       {cli::to_png(sample()), through_ghostscript(page, "jpeg"), raster_of({sample(), sample()}),
        raster_of({sample(), sample()}, {CUPS_RASTER_WRITE})}) {
    for (const std::size_t kept : {whole.size() / 2 + 100, whole.size() * 3 / 4, std::size_t{40}}) {
      BOOST_TEST(mentions(refusal_of(whole.substr(0, kept)), "again"));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
