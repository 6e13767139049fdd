#include <boost/test/unit_test.hpp>

#include "shift_jis.h"
#include "support/jobs.h"
#include "support/random.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Scan check_both_scanners(const std::string& text, const Options& options = {}) {
  BOOST_TEST_INFO_SCOPE(text);
  const Symbol symbol = encode(text, options);
  CHECK_LIST(scan_with_zbar(picture_of(symbol)), {text});
  Scan scan = read_back(symbol);
  BOOST_TEST(scan.text == text);
  return scan;
}

std::string gs1_error(const std::string& data) {
  try {
    (void)encode(data, {.content = Content::Gs1});
    return "";
  } catch (const EncodeError& error) {
    return error.what();
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(encoder_character_sets)

BOOST_AUTO_TEST_CASE(ascii_is_undeclared) {
  const std::array segments{Segment{Mode::Byte, "c:\\new~dir"}};
  BOOST_TEST((encode(segments[0].data) == encode_segments(segments)));
  BOOST_TEST((encode(segments[0].data, {.eci = Eci::On}) != encode_segments(segments)));
  check_both_scanners(segments[0].data);
  check_both_scanners(segments[0].data, {.eci = Eci::On});
}

BOOST_AUTO_TEST_CASE(japanese_is_in_kanji_mode) {
  const std::array segments{Segment{Mode::Kanji, "\x93\x8C\x8B\x9E"}};
  BOOST_TEST((encode("東京") == encode_segments(segments)));
  check_both_scanners("東京都 倉庫A 棚番号12");
  check_both_scanners("123456789012，麻杏石甘");
  check_both_scanners("a東b京c都d倉e庫f");
}

BOOST_AUTO_TEST_CASE(other_text_is_declared_as_utf8) {
  for (const char* text : {"Größe äöü", "Aä", "Привет", "20°C ±1", "简体中文", "ｶﾀｶﾅ 東京", "😀",
                           "東京\\~", "東京¥‾", "東京〜－￢"}) {
    BOOST_TEST(check_both_scanners(text).bytes == text);
  }
  BOOST_TEST(check_both_scanners("123456789012，麻杏石甘", {.charset = Charset::Utf8}).bytes ==
             "123456789012，麻杏石甘");
}

BOOST_AUTO_TEST_CASE(other_character_sets_on_request) {
  BOOST_TEST(check_both_scanners("Aä", {.charset = Charset::Latin1}).bytes == "A\xE4");
  BOOST_TEST(check_both_scanners("ｶﾅ東", {.charset = Charset::ShiftJis}).bytes ==
             "\xB6\xC5\x93\x8C");
  check_both_scanners("東京 12", {.charset = Charset::ShiftJis, .eci = Eci::On});
  const std::array undeclared{Segment{Mode::Byte, "a\xE4"}};
  BOOST_TEST(
      (encode("aä", {.charset = Charset::Latin1, .eci = Eci::Off}) == encode_segments(undeclared)));
  BOOST_CHECK_THROW((void)encode("€", {.charset = Charset::Latin1}), EncodeError);
  BOOST_CHECK_THROW((void)encode("ä", {.charset = Charset::ShiftJis}), EncodeError);
  BOOST_CHECK_THROW((void)encode("東\\", {.charset = Charset::ShiftJis}), EncodeError);
  BOOST_CHECK_THROW((void)encode("\xE4", {.charset = Charset::Utf8}), EncodeError);
}

BOOST_AUTO_TEST_CASE(both_scanners_agree_on_all_of_shift_jis) {
  qr::ShiftJis shift_jis;
  std::u32string all;
  for (char32_t c = 0x80; c <= 0xFFFF; ++c) {
    all.append(shift_jis.code_of(c).value_or(0) > 0xFF ? 1 : 0, c);
  }
  BOOST_TEST(all.size() > 6800U);
  for (std::size_t at = 0; at < all.size(); at += 100) {
    check_both_scanners(to_utf8(all.substr(at, 100)), {.charset = Charset::ShiftJis});
  }
}

BOOST_AUTO_TEST_CASE(mixed_text_reads_back) {
  Random random(8);
  for (int round = 0; round < 200; ++round) {
    check_both_scanners(
        random.text(random.between(1, 40),
                    {digits, capitals, small_letters, kanji, round % 2 == 0 ? kanji : U"\\~é"}, 6));
  }
}

BOOST_AUTO_TEST_CASE(bytes_are_stored_as_they_are) {
  std::string every_byte;
  for (int byte = 0; byte < 256; ++byte) {
    every_byte.push_back(static_cast<char>(byte));
  }
  BOOST_TEST(read_back(encode(every_byte)).bytes == every_byte);
  BOOST_TEST(read_back(encode("東京", {.content = Content::Bytes})).bytes == "東京");
  BOOST_TEST(
      read_back(encode("\xE4", {.content = Content::Bytes, .charset = Charset::Latin1})).text ==
      "ä");
  check_both_scanners(std::string("a\0b", 3));
}

BOOST_AUTO_TEST_CASE(gs1_has_separators_only_after_variable_lengths) {
  const Symbol symbol = encode("(01)09506000134352(10)A%1(21)7", {.content = Content::Gs1});
  const std::string expected =
      "010950600013435210A%1\x1D"
      "217";
  BOOST_TEST(read_back(symbol).identifier == "]Q3");
  BOOST_TEST(read_back(symbol).bytes == expected);
  CHECK_LIST(scan_with_zbar(picture_of(symbol)), {expected});

  const Symbol other =
      encode("(10)ABCDEFGH%(21)ABC(D)EFGH(402)12345678901234560(3103)000189(17)261231",
             {.content = Content::Gs1});
  BOOST_TEST(read_back(other).bytes ==
             "10ABCDEFGH%\x1D"
             "21ABC(D)EFGH\x1D"
             "40212345678901234560\x1D"
             "310300018917261231");
}

BOOST_AUTO_TEST_CASE(bad_gs1_is_an_error) {
  BOOST_TEST(mentions(gs1_error("(01)09506000134353"), "digits give 2"));
  BOOST_TEST(mentions(gs1_error("(00)123456789012345670"), "check digit"));
  BOOST_TEST(mentions(gs1_error("(414)9506000134353"), "check digit"));
  BOOST_TEST(mentions(gs1_error("(01)9506000134352"), "give it 14"));
  BOOST_TEST(mentions(gs1_error("(17)2612(10)A"), "give it 6"));
  BOOST_TEST(mentions(gs1_error("(10)" + std::string(21, 'A')), "1 to 20"));
  BOOST_TEST(mentions(gs1_error("(10)(21)1"), "length of 0"));
  BOOST_TEST(mentions(gs1_error("(17)26123A"), "digit"));
  BOOST_TEST(mentions(gs1_error("(10)A B"), "forbids"));
  BOOST_TEST(mentions(gs1_error("(89)1"), "not a known"));
  BOOST_TEST(mentions(gs1_error("0109506000134352"), "brackets"));
}

BOOST_AUTO_TEST_SUITE_END()
