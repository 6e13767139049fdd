// Payloads of many kinds, wrapped at any width in the ways that applications do it, by a producer
// of which nothing is known.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reading/words.h"
#include "support/jobs.h"
#include "support/literal_page.h"
#include "support/random.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

enum class Way { AtSpaces, AtMarks, Anywhere, Hyphenating };

std::string words(Random& random, int count, const std::string& separator = " ") {
  const Strings list{"keep", "upright", "and",   "store",  "below", "eight",     "degrees",
                     "pump", "valve",   "spare", "filter", "for",   "warehouse", "inspection"};
  Strings picked;
  while (std::ssize(picked) < count) {
    picked.push_back(random.pick(list));
  }
  return fmt::format("{}", fmt::join(picked, separator));
}

std::string payload_of_kind(int kind, Random& random) {
  std::string code = random.text(random.between(14, 40), {digits, U"ABCDEFGHKLMN"}, 3);
  const std::string number = random.text(4, {digits});
  const std::string few = words(random, 2);
  const std::string path = words(random, 3, random.pick(Strings{"/", "-", "_"}));
  switch (kind) {
    case 0: return "Note " + words(random, random.between(5, 14));
    case 1: return fmt::format("https://example.com/{}?id={}", path, code);
    case 2: return fmt::format("example.org/{}/{}", path, number);
    case 3: return code;
    case 4: return fmt::format("WIFI:T:WPA;S:Depot Guest;P:{};;", code.substr(0, 12));
    case 5: return fmt::format(R"({{"id":7{},"note":"{}"}})", number, few);
    case 6:
      return fmt::format("{}\n{} {}\nSampletown",
                         random.pick(Strings{"Tom Okafor", "Northgate Supplies and Tools Ltd"}),
                         number, random.pick(Strings{"Mill Lane", "Long Sample Street North"}));
    default: return fmt::format("Part {}-B, lot 2026/04, {}, 12 pieces", number, few);
  }
}

/// How much of the text goes on the next line.
std::size_t line_length(std::u32string_view text, double width, Way way) {
  std::size_t fits = 0;
  while (fits < text.size() && width_of(trimmed(text.substr(0, fits + 1))) <= width) {
    ++fits;
  }
  if (fits == text.size() || way == Way::Anywhere) {
    return fits;
  }
  const std::size_t mark = text.find_last_of(way == Way::AtSpaces ? U" " : U" -/?", fits - 1);
  return mark == std::u32string_view::npos ? fits : mark + 1;
}

Strings wrapped(std::u32string_view text, double width, Way way, bool keeps_spaces) {
  Strings lines;
  while (!text.empty()) {
    std::size_t length = line_length(text, width, way);
    std::string hyphen;
    if (const std::size_t cut = line_length(text, width - width_of(U"-"), Way::Anywhere);
        way == Way::Hyphenating && length < text.size() && cut > length + 2 &&
        std::ranges::all_of(text.substr(cut - 2, 4), is_lower_case)) {
      length = cut;
      hyphen = "-";
    }
    const std::u32string_view line = text.substr(0, length);
    lines.push_back(to_utf8(keeps_spaces ? line : trimmed(line)) + hyphen);
    text.remove_prefix(length);
  }
  return lines;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reading_wrapping)

BOOST_AUTO_TEST_CASE(a_wrapped_payload_is_read_rightly_or_refused) {
  Random random(12);
  constexpr int cases = 6000;
  int printed = 0;
  for (int i = 0; i < cases; ++i) {
    const std::string payload = payload_of_kind(i % 8, random);
    const double width = random.between(90, 260) / 10.0;
    const Way way = random.pick(std::array{Way::AtSpaces, Way::AtSpaces, Way::AtMarks, Way::AtMarks,
                                           Way::Anywhere, Way::Hyphenating});
    // Cutting anywhere is a way of plain-text programs, which drop nothing.
    const bool keeps_spaces = random.between(0, 3) == 0 || way == Way::Anywhere;
    Strings lines;
    for (const std::string& paragraph : split("[[qr:" + payload + "]]", "\n")) {
      std::ranges::move(wrapped(from_utf8(paragraph), width, way, keeps_spaces),
                        std::back_inserter(lines));
    }
    const bool in_cell = random.between(0, 2) > 0;
    const Request request = request_on(literal_page(lines, "", in_cell ? width : 0));
    if (request.has_symbol()) {
      ++printed;
      BOOST_TEST(request.barcode.encoding.payload.bytes == payload,
                 fmt::format("{} in {} ems, cell {}: {}", fmt::join(lines, "|"), width, in_cell,
                             request.barcode.encoding.payload.bytes));
    }
  }
  BOOST_TEST_MESSAGE(printed << " of " << cases << " printed");
  BOOST_TEST(printed > 0.6 * cases);
}

BOOST_AUTO_TEST_SUITE_END()
