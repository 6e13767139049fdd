#include "common/file.h"
#include "cups/ppd_file.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/pdf.h"
#include "support/vendor_ppds.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

constexpr double mm = 72 / 25.4;

std::string black_page(double width_mm, double height_mm) {
  return Pdf{{{"0 0 9000 9000 re f", {width_mm * mm, height_mm * mm}}}}.bytes();
}

std::string name_of(const std::string& media, const std::string& model) {
  return settings_for(media.empty() ? "" : "media=" + media, model).media.name;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(printer_media)

BOOST_AUTO_TEST_CASE(the_default_is_the_commonest_media) {
  BOOST_TEST(dots_of("a", "", "zebra-zd621-300").bounds() == (DotRect{0, 0, 1200, 1800}));
  BOOST_TEST(dots_of("a", "", "rollo-x1038").bounds() == (DotRect{0, 0, 812, 1218}));
  BOOST_TEST(dots_of("a", "", "generic-escpos-58mm").width() == 384);
  BOOST_TEST(dots_of("a", "", "generic-escpos-80mm").width() == 576);
  BOOST_TEST(dots_of("a", "", "epson-tm-t88v").width() == 512);
  BOOST_TEST(name_of("", "brother-ql-820nwb") == "62x75mm.Roll");
  BOOST_TEST(name_of("", "brother-pt-p700") == "24x60mm.Roll");
  BOOST_TEST(name_of("", "dymo-lw-550") == name_of("30252", "dymo-lw-550"));
}

BOOST_AUTO_TEST_CASE(a_narrow_printer_offers_only_labels_that_it_holds) {
  for (const auto& [model, widest] : {std::pair{"zebra-zd611-300", 60},
                                      {"zebra-tlp2824-plus", 60},
                                      {"zebra-tlp2824-plus-epl", 60},
                                      {"hprt-hm-a300e", 80}}) {
    BOOST_TEST_INFO_SCOPE(model);
    for (const Ppd::PaperSize& size : read_ppd(ppd_path(model)).sizes) {
      BOOST_TEST(size.size.width < widest * mm + 0.1, size.name);
    }
    BOOST_TEST(name_of("", model).starts_with("1x2Rotated"));
    BOOST_TEST(mentions(refusal_of("a", "media=4x6in", model), "outside this printer's limits"));
  }
}

BOOST_AUTO_TEST_CASE(brother_media_takes_the_dots_of_the_head_that_brother_states) {
  struct Fact {
    const char* model;
    const char* media;
    int dots;
    int offset;
    int rows;  ///< 0 on a roll.
  };
  constexpr const char* ql = "brother-ql-820nwb";
  constexpr const char* wide = "brother-ql-1100";
  for (const Fact& fact : std::vector<Fact>{{ql, "12mm", 106, 29, 0},
                                            {ql, "29mm", 306, 6, 0},
                                            {ql, "38mm", 413, 12, 0},
                                            {ql, "50mm", 554, 12, 0},
                                            {ql, "54mm", 590, 0, 0},
                                            {ql, "62mm", 696, 12, 0},
                                            {ql, "17x54mm", 165, 0, 566},
                                            {ql, "17x87mm", 165, 0, 956},
                                            {ql, "23x23mm", 236, 42, 202},
                                            {ql, "29x42mm", 306, 6, 425},
                                            {ql, "29x90mm", 306, 6, 991},
                                            {ql, "38x90mm", 413, 12, 991},
                                            {ql, "39x48mm", 425, 6, 495},
                                            {ql, "52x29mm", 578, 0, 271},
                                            {ql, "54x29mm", 602, 59, 271},
                                            {ql, "60x86mm", 672, 24, 954},
                                            {ql, "62x29mm", 696, 12, 271},
                                            {ql, "62x100mm", 696, 12, 1109},
                                            {ql, "12x12mm", 94, 113, 94},
                                            {ql, "24x24mm", 236, 42, 236},
                                            {ql, "58x58mm", 618, 51, 618},
                                            {wide, "62mm", 696, 56, 0},
                                            {wide, "102mm", 1164, 56, 0},
                                            {wide, "103mm", 1200, 38, 0},
                                            {wide, "102x51mm", 1164, 56, 526},
                                            {wide, "102x152mm", 1164, 56, 1660},
                                            {wide, "103x164mm", 1200, 38, 1822},
                                            {"brother-pt-p700", "3.5mm", 24, 52, 0},
                                            {"brother-pt-p700", "9mm", 50, 39, 0},
                                            {"brother-pt-p700", "24mm", 128, 0, 0},
                                            {"brother-pt-p900", "12mm", 150, 213, 0},
                                            {"brother-pt-p900", "36mm", 454, 61, 0}}) {
    BOOST_TEST_INFO_SCOPE(fact.model << ' ' << fact.media);
    const std::string options = std::string("print-scaling=fill media=") + fact.media;
    const Bitmap head = decode_brother(stream_of(black_page(200, 200), options, fact.model)).at(0);
    const DotRect ink = inked_area(head);
    BOOST_TEST(ink.width() == fact.dots);
    BOOST_TEST(head.width() - ink.right == fact.offset);
    BOOST_TEST((fact.rows == 0 || head.height() == fact.rows), head.height());
  }
}

BOOST_AUTO_TEST_CASE(every_numbered_dymo_label_has_the_printable_area_of_dymos_ppd) {
  const std::string text = vendor_ppd("lw450");
  const File file = File::temporary(text);
  const Ppd theirs = read_ppd(file.path());
  const auto in_dots = [](const PageRect& area) {
    const auto dots = [](double length) { return nearest_dots(Points{length}, 300).value; };
    return DotRect{dots(area.left), dots(area.top), dots(area.right), dots(area.bottom)};
  };
  int labels = 0;
  for (const Ppd::PaperSize& size : theirs.sizes) {
    // Its title starts with its number: "*PageSize w79h252/30252 Address".
    const std::string key = "*PageSize " + size.name + '/';
    const std::string title = text.substr(text.find(key) + key.size(), 13);
    std::string number = title.substr(0, 5);
    if (!parse_integer(number, 10'000, 99'999)) {
      continue;
    }
    if (number == "99016") {
      number += title.ends_with('S') ? "-spine" : "-top";
    }
    for (const char* model : {"dymo-lw-450", "dymo-lw-550"}) {
      BOOST_TEST_INFO(model << ' ' << title);
      BOOST_TEST(in_dots(settings_for("media=" + number, model).media.printable) ==
                 in_dots(size.printable));
    }
    ++labels;
  }
  BOOST_TEST(labels >= 55);
}

BOOST_AUTO_TEST_CASE(a_dymo_label_starts_16_points_down_whether_it_is_listed_or_not) {
  const auto rows = [](const std::string& size) {
    return decode_dymo550(stream_of("a", "media=" + size, "dymo-lw-550")).at(0).height();
  };
  BOOST_TEST(rows("Custom.54x70mm") == 741);
  BOOST_TEST(name_of("Custom.45x70mm", "dymo-lw-550") == "Custom");
  BOOST_TEST(rows("Custom.45x70mm") == 742);
}

BOOST_AUTO_TEST_CASE(a_custom_size_that_fits_a_dymo_is_not_taken_for_a_small_label_turned) {
  for (const std::string size : {"51x25", "38x25", "51x13", "44x39", "22x54"}) {
    BOOST_TEST(name_of("Custom." + size + "mm", "dymo-lw-450") == "Custom", size);
  }
  BOOST_TEST(name_of("Custom.25x38mm", "dymo-lw-450") == name_of("30347", "dymo-lw-450"));
}

BOOST_AUTO_TEST_CASE(a_page_size_finds_its_roll) {
  constexpr const char* ql = "brother-ql-820nwb";
  BOOST_TEST(name_of("Custom.62x40mm", ql) == "62x75mm.Roll");
  BOOST_TEST(name_of("Custom.40x15mm", ql) == "62x75mm.Roll");
  BOOST_TEST(name_of("Custom.101.6x50.8mm", ql) == "62x75mm.Roll");
  BOOST_TEST(name_of("Custom.29x60mm", ql) == "29x75mm.Roll");
  BOOST_TEST(name_of("Custom.90x29mm", ql) == "29x90mm");
  BOOST_TEST(name_of("Custom.62x100mm", ql) == "62x75mm.Roll");
  BOOST_TEST(name_of("Custom.40x12mm", ql) == "62x75mm.Roll");
  BOOST_TEST(name_of("A4", ql) == "62x75mm.Roll");
  BOOST_TEST(name_of("Custom.60x12mm", "brother-pt-p700") == "12x60mm.Roll");
  BOOST_TEST(name_of("Custom.89x36mm", "dymo-lw-450") == "36x89mm");
  BOOST_TEST(name_of("w79h252", "dymo-lw-450") == "28x89mm");
  BOOST_TEST(mentions(refusal_of("a", "media=Custom.4x6in", ql), "outside this printer's limits"));
}

BOOST_AUTO_TEST_CASE(a_small_page_on_a_wide_roll_is_not_enlarged) {
  for (const char* options : {"", "PageSize=Custom.40x15mm"}) {
    const Bitmap label = dots_of(black_page(40, 15), options, "brother-ql-820nwb");
    BOOST_TEST(inked_area(label).width() == 472);
    BOOST_TEST(inked_area(label).height() == 177);
    BOOST_TEST(label.height() == 177);
  }
}

BOOST_AUTO_TEST_CASE(on_a_roll_text_is_as_long_as_its_content) {
  for (const auto& [model, options] : {std::pair{"brother-ql-820nwb", ""},
                                       {"generic-escpos-80mm", ""},
                                       {"generic-zpl-203", "MediaTracking=Continuous"}}) {
    const Bitmap few = dots_of(repeated("line\n", 4), options, model);
    const Bitmap many = dots_of(repeated("line\n", 40), options, model);
    BOOST_TEST(many.height() > 6 * few.height());
    BOOST_TEST(many.height() - inked_area(many).bottom < 60);
  }
  BOOST_TEST(dots_of("Cable 12, rack 4", "", "brother-pt-p700").height() >
             3 * dots_of("12", "", "brother-pt-p700").height());
  BOOST_TEST(dots_of("a", "", "brother-ql-500").height() == 295);
}

BOOST_AUTO_TEST_CASE(a_payload_too_long_for_the_tape_is_an_error) {
  const std::string options = "media=12mm";
  BOOST_TEST(symbol_on(dots_of("[[qr:A-42]]", options, "brother-pt-p700")).module_width == 2);
  BOOST_TEST(mentions(refusal_of("[[qr:https://example.com/" + repeated("x", 40) + "]]", options,
                                 "brother-pt-p700"),
                      "no room"));
}

BOOST_AUTO_TEST_CASE(modules_are_square_on_paper_at_300_by_600_dpi) {
  for (const char* model : {"dymo-lw-450", "brother-ql-700"}) {
    const Bitmap label = dots_of("[[qr module=5:a]]", "Resolution=300x600dpi media=29x90mm", model);
    const PrintedSymbol symbol = scan_label(label, 2).at(0);
    BOOST_TEST(symbol.module_width == 5);
    BOOST_TEST(symbol.module_height == 10);
  }
  BOOST_TEST(contains(stream_of("a", "Resolution=300x600dpi", "dymo-lw-450"), "\033@\033i"));
  BOOST_TEST(dots_of("a", "Resolution=300x600dpi media=29x90mm", "brother-ql-700").height() ==
             1982);
}

BOOST_AUTO_TEST_CASE(an_offset_shifts_the_label_and_clips_no_symbol) {
  const std::string job = pdf("100 50 20 20 re f " + text_at(250, 3, "[[qr:a]]"));
  const DotRect middle{200, 100, 450, 350};
  const Bitmap shifted = dots_of(job, "OffsetRight=3mm OffsetDown=-1mm");
  BOOST_TEST(shifted.bounds() == dots_of(job).bounds());
  BOOST_TEST(inked_area(shifted, middle) == inked_area(dots_of(job), middle).moved(24, -8));
  CHECK_LIST(payloads_on(shifted), {"a"});
}

BOOST_AUTO_TEST_SUITE_END()
