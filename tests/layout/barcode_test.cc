// Layout with symbols that are no QR codes.
#include "layout/composer.h"
#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

class PageWithBars : public Page {
 public:
  explicit PageWithBars(Point direction) : direction_(direction) {}

  [[nodiscard]] Kind kind() const override { return Kind::Document; }
  Size size() override { return {288, 144}; }
  void draw(const Transform& /*to_dots*/, const DotRect& /*clip*/, GreyImage& /*image*/) override {}

  /// 40 by 6 modules, black in the first column and in the last module of the first row.
  std::vector<Request> requests() override {
    Request request;
    request.barcode = {Bitmap(40, 6), QuietZone::all_round(2)};
    request.barcode.modules.fill({0, 0, 1, 6}, true);
    request.barcode.modules.fill({39, 0, 40, 1}, true);
    request.size = FillSpace{};
    request.lines = {{100, 60, 120, 70}};
    request.direction = direction_;
    return {request};
  }

 private:
  Point direction_;
};

Label label_with_bars(Point direction) {
  const Settings settings = settings_for("");
  PageWithBars page(direction);
  Scanner scanner;
  return Composer(settings, scanner, {}, {}).compose(parts_of(page, settings, scanner));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layout_barcode)

BOOST_AUTO_TEST_CASE(a_wide_symbol_fills_the_width) {
  const Label label = label_with_bars({1, 0});
  const DotRect area = label.symbols.at(0).area;
  constexpr int module = 812 / 44;
  BOOST_TEST(area.width() == 40 * module);
  BOOST_TEST(area.height() == 6 * module);
  BOOST_TEST(label.symbols[0].with_quiet_zone == area.grown(2 * module, 2 * module));
  BOOST_TEST(inked_area(label.dots) == area);
  BOOST_TEST(ink_on(label.dots) == 7 * module * module);
  BOOST_TEST(label.dots.black(area.right - 1, area.top));
}

BOOST_AUTO_TEST_CASE(turned_with_its_text_it_fills_the_height) {
  const Label label = label_with_bars({0, 1});
  const DotRect area = label.symbols.at(0).area;
  constexpr int module = 406 / 44;
  BOOST_TEST(area.width() == 6 * module);
  BOOST_TEST(area.height() == 40 * module);
  BOOST_TEST(ink_in(label.dots, {area.left, area.top, area.right, area.top + module}) ==
             6 * module * module);
  BOOST_TEST(label.dots.black(area.right - 1, area.bottom - 1));
  BOOST_TEST(!label.dots.black(area.left, area.bottom - 1));
}

BOOST_AUTO_TEST_SUITE_END()
