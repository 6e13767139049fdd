#include "support/shipping_labels.h"

#include <fmt/core.h>

#include "support/drawn_codes.h"

namespace qrlabel::test {

std::vector<std::string> texts_of_parcel(int parcel) {
  return {fmt::format("0034043416109{:09}", 7919 * parcel), fmt::format("RT{:07}X", 31 * parcel),
          fmt::format("https://example.com/parcel/{:06}", parcel)};
}

std::string shipping_label(int parcel, bool framed) {
  const std::vector<std::string> texts = texts_of_parcel(parcel);
  return (framed ? "1.5 w 6 6 276 420 re 6 160 m 282 160 l S\n" : "") +
         text_at(16, 402, "EXAMPLE POST", 16, "B") + text_at(16, 352, "D7", 36, "B") +
         placed(as_shapes({Format::Code128, texts[1]}), {110, 350}, dots(2.4)) +
         text_at(16, 300, "Northgate Supplies Ltd", 13) +
         text_at(16, 282, fmt::format("{} Harbour Road", 1 + parcel % 300), 13) +
         text_at(16, 264, fmt::format("Leeds LS{} {}QT", parcel % 29, parcel % 9), 13) +
         placed(as_picture({Format::QR, texts[2]}, 4), {204, 180}, dots(4.6)) +
         text_at(50, 100, "TRACKING NUMBER", 9) +
         placed(as_shapes({Format::Code128, texts[0]}), {50, 50}, dots(3.3)) +
         text_at(50, 36, texts[0], 10);
}

std::string instructions(double x, double y) {
  std::string content;
  for (int line = 0; line < 8; ++line) {
    content += text_at(x, y - 11 * line,
                       fmt::format("{}. Fix the label to the largest side of the parcel, and keep "
                                   "this part for your records.",
                                   line + 1));
  }
  return content;
}

}  // namespace qrlabel::test
