#include "job/png.h"
#include "support/jobs.h"
#include "support/pdf.h"
#include "support/pictures.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Bitmap sample() { return dots_of("Shelf 4B [[qr:picture]]"); }

/// All but pages.tif show the same 400 by 200 pixels.
std::string picture_file(const std::string& name) {
  return read_file(source_path("tests/input/pictures/" + name));
}

constexpr std::array other_devices{"bmpmono", "bmp16",    "bmp256",   "bmp16m", "tiffg4",
                                   "tifflzw", "tiffgray", "tiff24nc", "pbm",    "pbmraw",
                                   "pgm",     "pgmraw",   "ppm",      "ppmraw"};

const std::string bars = "10 10 1 60 re 12 10 1 60 re 30 40 50 20 re f";

}  // namespace

BOOST_AUTO_TEST_SUITE(input_picture)

BOOST_AUTO_TEST_CASE(a_png_made_for_the_printer_lands_dot_for_dot) {
  BOOST_TEST((dots_of(to_png(sample())) == sample()));
  BOOST_TEST((dots_of(to_png(sample(), Resolution{})) == sample()));
  BOOST_TEST(ink_on(dots_of(to_png(sample()), "PageSize=Custom.2x4in")) == ink_on(sample()));
}

BOOST_AUTO_TEST_CASE(other_formats_land_as_png_does) {
  const Bitmap expected = dots_of(through_ghostscript(pdf(bars), "pngmono"));
  for (const char* device : other_devices) {
    BOOST_TEST((dots_of(through_ghostscript(pdf(bars), device)) == expected), device);
  }
  const Bitmap frame = dots_of(picture_file("frame.png"), "media=50x25mm");
  for (const char* name : {"animated.gif", "transparent.gif", "interlaced.gif", "exif-3.png",
                           "exif-6.png", "exif-7.png", "turned.tif", "palette.tif"}) {
    BOOST_TEST((dots_of(picture_file(name), "media=50x25mm") == frame), name);
  }
}

BOOST_AUTO_TEST_CASE(a_picture_with_the_printers_resolution_is_not_enlarged) {
  const std::string page = Pdf{{{bars, {100, 80}}}}.bytes();
  const Bitmap expected = dots_of(through_ghostscript(page, "pngmono"));
  for (const char* device : {"bmpmono", "tiffg4"}) {
    BOOST_TEST((dots_of(through_ghostscript(page, device)) == expected), device);
  }
}

BOOST_AUTO_TEST_CASE(a_bmp_with_a_palette_may_declare_colour_masks_too) {
  // From ImageMagick: 200x100 pixels, with a square of 41.
  BOOST_TEST(ink_on(dots_of(picture_file("palette-and-masks.bmp"), "media=25x12.5mm")) == 41 * 41);
}

BOOST_AUTO_TEST_CASE(each_page_of_a_tiff_or_a_pbm_is_a_label) {
  const std::string pages = Pdf{{{bars}, {"0 0 9 9 re f"}, {bars}}}.bytes();
  for (const std::string& job : {picture_file("pages.tif"), through_ghostscript(pages, "pbmraw")}) {
    const std::vector<Label> labels = labels_of(job);
    BOOST_TEST_REQUIRE(labels.size() == 3U);
    BOOST_TEST((labels[0].dots == labels[2].dots && labels[0].dots != labels[1].dots));
    BOOST_TEST((dots_of(job, "page-ranges=3-9") == labels[2].dots));
  }
}

BOOST_AUTO_TEST_CASE(text_that_starts_like_a_picture_is_text) {
  for (const std::string start : {"P1 ", "P1\n12\n3\n", "P2 10 20 30 40 ", "P4 8 2\n",
                                  "P6 1 1 255\n", "BMW spare part, rear left "}) {
    CHECK_LIST(payloads_on(dots_of(start + "[[qr:a]]")), {"a"});
  }
}

BOOST_AUTO_TEST_CASE(other_formats_are_refused_too_if_cut_short) {
  Strings files{picture_file("interlaced.gif")};
  for (const char* device : other_devices) {
    files.push_back(through_ghostscript(pdf(bars), device));
  }
  for (const std::string& whole : files) {
    BOOST_TEST_INFO_SCOPE(&whole - files.data());
    BOOST_TEST(mentions(refusal_of(whole.substr(0, whole.size() / 2)), "cut short"));
    BOOST_TEST(mentions(refusal_of(whole.substr(0, whole.size() - 20)), "cut short"));
  }
  BOOST_TEST(mentions(refusal_of("GIF89a\n[[qr:x]]\n"), "damaged"));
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
       {to_png(sample()), through_ghostscript(page, "jpeg"), raster_of({sample(), sample()}),
        raster_of({sample(), sample()}, {CUPS_RASTER_WRITE})}) {
    for (const std::size_t kept : {whole.size() / 2 + 100, whole.size() * 3 / 4, std::size_t{40}}) {
      BOOST_TEST(mentions(refusal_of(whole.substr(0, kept)), "again"));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
