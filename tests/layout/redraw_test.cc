// Codes that a job brings already drawn.
#include <fmt/core.h>

#include "decoders/decoders.h"
#include "support/drawn_codes.h"
#include "support/jobs.h"
#include "support/pictures.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

using enum FoundCode::Outcome;

const Code qr(Format::QR, "https://example.com/asset/10442");
const Code bars(Format::Code128, "RT0042X");

Label label_of(const std::string& job, const std::string& options = "",
               const std::string& model = default_model) {
  const std::vector<Label> labels = labels_of(job, options, model);
  BOOST_TEST_REQUIRE(labels.size() == 1U);
  BOOST_TEST_REQUIRE(labels[0].codes.size() == 1U);
  return labels[0];
}

int module_of(const Code& code, const Bitmap& label) {
  return exact_module(code, label, label.bounds()).value_or(0);
}

/// Its middle is that of a page of 4x4 in.
std::string in_the_middle(const Code& code, const std::string& drawing, double module, int turns) {
  const Point half =
      Transform::clockwise(turns).vector({code.size().width, code.size().height}) * (module / 2);
  return placed(drawing, Point{144.1, 144.2} - half, module, turns);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layout_redraw)

BOOST_AUTO_TEST_CASE(every_kind_in_every_way_and_turn_gets_the_nearest_size_about_its_centre) {
  for (const Format format :
       {Format::QR, Format::DataMatrix, Format::Aztec, Format::PDF417, Format::Code128,
        Format::Code39, Format::Code93, Format::Ean13, Format::Itf}) {
    const Code code(format, format == Format::Ean13 ? "400638133393" : "12345678");
    const std::array drawings{as_shapes(code), as_picture(code, 3), as_glyphs(code),
                              as_picture(code, 3.6)};
    const std::array modules{2.3, 2.7, 1.7, 3.4};
    Pdf document;
    add_barcode_font(document);
    for (std::size_t i = 0; i < drawings.size(); ++i) {
      const int turns = (static_cast<int>(i) + static_cast<int>(format)) % 4;
      document.pages.push_back(
          {in_the_middle(code, drawings[i], dots(modules[i]), turns), {288, 288}});
    }
    const std::vector<Label> labels = labels_of(document.bytes(), "media=4x4in");
    for (std::size_t i = 0; i < drawings.size(); ++i) {
      BOOST_TEST_INFO_SCOPE("format " << static_cast<int>(format) << ", drawing " << i);
      BOOST_TEST(module_of(code, labels.at(i).dots) == std::lround(modules[i]));
      const DotRect ink = inked_area(labels[i].dots);
      BOOST_TEST(std::abs(ink.left + ink.right - 812) <= 3);
      BOOST_TEST(std::abs(ink.top + ink.bottom - 812) <= 3);
      BOOST_TEST(labels[i].warnings.empty());
    }
  }
}

BOOST_AUTO_TEST_CASE(a_phones_raster_and_a_jpeg_are_redrawn) {
  const std::string page = pdf(placed(as_shapes(qr), {30, 30}, dots(4.4)));
  const std::string at_300 = "media=4x2in RedrawCodes=Off";
  for (const std::string& job : {raster_of({dots_of(page, at_300, "generic-zpl-300")},
                                           {CUPS_RASTER_WRITE_APPLE, "sgray_8", 300}),
                                 through_ghostscript(page, "jpeggray", 300)}) {
    BOOST_TEST(module_of(qr, label_of(job).dots) == 4);
    BOOST_TEST(module_of(qr, label_of(job, "RedrawCodes=Off").dots) == 0);
  }
}

BOOST_AUTO_TEST_CASE(modules_are_square_where_dots_are_not) {
  for (const int turns : {0, 1}) {
    for (const Code& code : {qr, bars}) {
      const Bitmap label =
          label_of(
              Pdf{{{placed(as_shapes(code), {60, 60}, dots(2.9, 300), turns), {167, 283}}}}.bytes(),
              "Resolution=300x600dpi media=59x102mm", "dymo-lw-450")
              .dots;
      BOOST_TEST(exact_module(code, label, label.bounds(), 2).value_or(0) == 3);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_code_without_room_to_grow_shrinks_and_covers_no_ink) {
  const double side = dots(4.8) * qr.size().width;
  const std::string frame = fmt::format("1 w 47 47 {0} {0} re S ", side + 6);
  const Bitmap empty = dots_of(pdf(frame));
  const Label label = label_of(pdf(frame + placed(as_shapes(qr), {50, 50}, dots(4.8))));
  const DotRect inside = inked_area(empty).grown(-4, -4);
  BOOST_TEST(exact_module(qr, label.dots, inside).value_or(0) == 4);
  BOOST_TEST(ink_on(label.dots) - ink_in(label.dots, inside) == ink_on(empty));
}

BOOST_AUTO_TEST_CASE(a_code_does_not_grow_into_the_quiet_zone_of_markup) {
  const Code matrix(Format::DataMatrix, "0123456789012345678901234567890123456789");
  for (int step = 0; step < 4; ++step) {
    const std::string job = pdf(placed(as_shapes(matrix), {70.0 + 2 * step, 50}, dots(5.6)) +
                                text_at(5, 110, "[[qr size=fill:a]]", 4));
    const Label label = label_of(job);
    BOOST_TEST((label.codes[0].outcome == Redrawn));
    CHECK_LIST(payloads_on(label.dots), {"a"});
  }
}

BOOST_AUTO_TEST_CASE(bars_that_are_stroked_lines_are_redrawn) {
  std::string lines = "1 w ";
  for (int x = 0; x < bars.modules.width(); ++x) {
    lines += bars.modules.black(x, 0) ? fmt::format("{0}.5 0 m {0}.5 30 l S ", x) : "";
  }
  BOOST_TEST(module_of(bars, label_of(pdf(placed(lines, {30, 30}, dots(3.3)))).dots) == 3);
}

BOOST_AUTO_TEST_CASE(bars_beside_a_matrix_code_are_replaced_over_their_whole_height) {
  Pdf document;
  for (int step = 0; step < 12; ++step) {
    document.pages.push_back(
        {placed(as_shapes(qr), {10, 40}, 1.5) +
         placed("1 0 0 2 0 0 cm " + as_shapes(bars), {62, 20.0 + 3 * step}, dots(3.3, 300))});
  }
  for (const Label& label : labels_of(document.bytes(), "media=4x2in", "generic-zpl-300")) {
    BOOST_TEST(exact_module(bars, label.dots, {240, 0, 1200, 600}).value_or(0) == 3);
  }
}

BOOST_AUTO_TEST_CASE(an_exact_code_is_left_alone) {
  for (const Code& code : {qr, bars}) {
    const std::string job = pdf(placed(as_shapes(code), {dots(100), dots(100)}, dots(3)));
    const Label label = label_of(job);
    BOOST_TEST((label.codes[0].outcome == Exact));
    BOOST_TEST((label.dots == dots_of(job, "RedrawCodes=Off")));
  }
}

BOOST_AUTO_TEST_CASE(a_code_with_other_ink_in_it_is_left_alone) {
  const std::string logo = "1 g 12.3 12.3 4.4 4.4 re f 0 g " + text_at(12.8, 13, "R", 4, "B");
  for (const std::string& drawing :
       {as_shapes(qr) + logo, as_shapes(qr) + "0.55 g 12 12 5 5 re f ",
        as_shapes(bars) + "40 20 22 4 re f ", as_shapes(bars) + "-2 8 120 1 re f ",
        as_shapes(bars) + "0 -8 2 50 re f "}) {
    BOOST_TEST_INFO_SCOPE(drawing.substr(drawing.size() - 30));
    const std::string job = pdf(placed(drawing, {30, 30}, dots(4.4)));
    const Label label = label_of(job);
    BOOST_TEST(mentions(label.codes[0].reason, "other ink"));
    BOOST_TEST((label.dots == dots_of(job, "RedrawCodes=Off")));
  }
}

BOOST_AUTO_TEST_CASE(an_ean_keeps_its_distance_from_its_add_on) {
  const std::string job =
      pdf(placed(as_shapes({Format::Ean13, "978030640615+51299"}), {30, 30}, dots(2.6)));
  const Label label = label_of(job);
  BOOST_TEST(mentions(label.codes[0].reason, "add-on"));
  BOOST_TEST((label.dots == dots_of(job, "RedrawCodes=Off")));
  BOOST_TEST(label.warnings.empty());
}

BOOST_AUTO_TEST_CASE(guard_bars_follow_their_code_and_its_digits_stay) {
  const Code ean(Format::Ean13, "400638133393");
  std::string guards;
  for (const int x : {0, 2, 46, 48, 92, 94}) {
    guards += fmt::format("{} -5 1 5 re f ", x);
  }
  const std::string digits = text_at(11, -9, "006381", 9) + text_at(54, -9, "333931", 9);
  const Label label = label_of(pdf(placed(as_shapes(ean) + guards + digits, {40, 60}, dots(3.1))));
  const DotRect area = label.codes[0].area;
  BOOST_TEST(exact_module(ean, label.dots, area).value_or(0) == 3);
  const DotRect below{0, area.bottom, 812, 406};
  const int guard_ink =
      ink_in(label.dots, below) - ink_on(dots_of(pdf(placed(digits, {40, 60}, dots(3.1)))));
  BOOST_TEST(guard_ink >= 6 * 3 * 15);
  BOOST_TEST(guard_ink <= 6 * 3 * 16);
}

BOOST_AUTO_TEST_CASE(a_code_that_the_label_ruins_gets_a_warning) {
  const std::string job =
      Pdf{{{placed(as_shapes(bars), {100, 100}, dots(2.2)), {864, 432}}}}.bytes();
  const Label kept = label_of(job, "CropToContent=Off RedrawCodes=Off");
  BOOST_TEST(texts_on(kept.dots).empty());
  BOOST_TEST_REQUIRE(kept.warnings.size() == 1U);
  BOOST_TEST(mentions(kept.warnings[0], "the Code 128 at 12 mm from the left"));
  BOOST_TEST(mentions(kept.warnings[0], "not on the label"));
  CHECK_LIST(texts_on(label_of(job, "CropToContent=Off").dots), {"RT0042X"});
}

BOOST_AUTO_TEST_CASE(glyphs_of_a_barcode_font_keep_their_places) {
  for (const double module : {1.8, 2.1, 2.45}) {
    Pdf document{{{placed(as_glyphs(bars), {30.1, 30}, dots(module))}}};
    add_barcode_font(document);
    BOOST_TEST(
        (dots_of(document.bytes(), "RedrawCodes=Off") ==
         dots_of(pdf(placed(as_shapes(bars), {30.1, 30}, dots(module))), "RedrawCodes=Off")));
  }
}

BOOST_AUTO_TEST_CASE(check_lists_drawn_codes_apart_from_symbols) {
  const std::string job =
      pdf(placed(as_shapes(bars), {20, 20}, dots(2.7)) + text_at(180, 120, "[[qr:a]]"));
  const auto check = [&](const std::string& flag) {
    return output_of(
        {{build_path("qrlabel"), "check", flag, "--model", default_model, "-o", "media=4x2in"},
         job});
  };
  BOOST_TEST(mentions(check("--strict"),
                      "Label 1 has a drawn Code 128, redrawn from 2.70 to 3 dots: RT0042X"));
  BOOST_TEST(mentions(check("--strict"), "1 label, 1 symbol, 0 errors, 0 warnings"));
  BOOST_TEST(mentions(check("--json"),
                      "\"codes\": [\n{\"label\":1,\"format\":\"Code "
                      "128\",\"payload\":\"RT0042X\",\"action\":\"redrawn\""));
}

BOOST_AUTO_TEST_CASE(a_reader_that_dies_costs_no_label_and_a_plain_page_does_not_start_it) {
  const TemporaryFolder folder;
  for (const char* name : {"qrlabel-filter", "libqrlabel-core.so"}) {
    fs::copy_file(build_path(name), folder / name);
  }
  fs::create_symlink("/bin/false", folder / "qrlabel-reader");
  const auto printed = [&](const std::string& content) {
    Invocation call = filter_call(default_model, pdf(content), "media=4x2in");
    call.words[0] = folder / "qrlabel-filter";
    return run(call);
  };
  const Outcome with_code = printed(placed(as_shapes(bars), {20, 20}, dots(2.7)));
  BOOST_TEST(with_code.status == 0);
  BOOST_TEST(mentions(with_code.err, "WARNING: Label 1: some barcodes may print as they are"));
  CHECK_LIST(texts_on(decode_zpl(with_code.out).at(0)), {"RT0042X"});
  BOOST_TEST(!contains(
      printed("5 5 270 130 re S " + text_at(10, 60, "HILL MILL ILLINOIS 111", 20, "B")).err,
      "WARNING"));
}

BOOST_AUTO_TEST_SUITE_END()
