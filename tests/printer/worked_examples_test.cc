// Each language against the bytes that its sources give for one small bitmap.
#include <boost/algorithm/hex.hpp>

#include "printer/language.h"
#include "printer/pack_bits.h"
#include "printer/zpl_graphic.h"
#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

std::string hex(std::string digits) {
  std::erase(digits, ' ');
  return boost::algorithm::unhex(digits);
}

/// F0 01 and 80 00, at the top left of a label of this size.
std::string job(const std::string& model, const std::string& options = "", int width = 16,
                int height = 2) {
  Bitmap dots(width, height);
  for (const DotRect& ink : {DotRect{0, 0, 4, 1}, {15, 0, 16, 1}, {0, 1, 1, 2}}) {
    dots.fill(ink, true);
  }
  const Settings settings = settings_for(options, model);
  const auto language = make_language(settings);
  const LabelInfo label{{width}, {height}, 1, true, 0};
  return language->start_job() + language->start_label(label) + language->encode(dots) +
         language->end_label(label) + language->end_job();
}

void check_bytes(const std::string& actual, const std::string& expected) {
  BOOST_TEST(boost::algorithm::hex(actual) == boost::algorithm::hex(expected));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(printer_worked_examples)

BOOST_AUTO_TEST_CASE(zpl) {
  BOOST_TEST(job("generic-zpl-203") ==
             "^XA^MCY^JMA^MUd,200,200^XZ\n"
             "^XA^PW16^LL2^LH0,0^LS0^PON^PMN^LRN\n^FO0,0^GFA,4,4,2,FH0180,^FS\n^PQ1^XZ\n");
  BOOST_TEST(mentions(job("zebra-gk420d"), "^GFA,4,4,2,:Z64:"));
  std::vector<std::uint8_t> rows(2 * 221, 0xFF);
  BOOST_TEST(zpl_run_length(rows, 221) == "zhHF:");
  rows.assign(20, 0);
  BOOST_TEST(zpl_run_length(rows, 10) == ",:");
}

BOOST_AUTO_TEST_CASE(epl2) {
  check_bytes(job("generic-epl2-203"), "\nN\nq16\nGW0,0,2,2\n\x0F\xFE\x7F\xFF\nP1\n");
}

BOOST_AUTO_TEST_CASE(tspl) {
  check_bytes(job("generic-tspl-203"),
              "SIZE 2 mm,1 mm\r\nDIRECTION 0,0\r\nREFERENCE 0,0\r\nCLS\r\n"
              "BITMAP 0,0,2,2,1,\x0F\xFE\x7F\xFF\r\nPRINT 1,1\r\n");
}

BOOST_AUTO_TEST_CASE(cpcl) {
  check_bytes(job("generic-cpcl-203"), "! 0 200 200 2 1\r\nPAGE-WIDTH 16\r\nCG 2 1 0 0 " +
                                           hex("F001") + "\r\nCG 2 1 0 1 " + hex("8000") +
                                           "\r\nFORM\r\nPRINT\r\n");
}

BOOST_AUTO_TEST_CASE(escpos) {
  check_bytes(job("generic-escpos-80mm"), hex("1B40 1D763000 0200 0200 F0018000 1D564200"));
  check_bytes(job("generic-escpos-58mm"), hex("1B40 1D763000 0200 0200 F0018000 1B4AA0"));
}

BOOST_AUTO_TEST_CASE(brother_ql) {
  check_bytes(job("brother-ql-820nwb", "", 696, 150),
              std::string(400, '\0') +
                  hex("1B40 1B696101 1B697A 860A3E00 96000000 0000 1B694D40 1B694101 1B694B08"
                      "1B69642300 4D02 670007 AB00 03 0800F000 670005 A900 01 1000") +
                  std::string(148, 'Z') + "\x1A");
  BOOST_TEST(contains(job("brother-ql-800", "", 696, 150),
                      hex("67005A") + std::string(86, '\0') + hex("0800F000")));
}

BOOST_AUTO_TEST_CASE(brother_pt) {
  check_bytes(job("brother-pt-p700", "media=12mm", 70, 3),
              std::string(100, '\0') +
                  hex("1B40 1B696101 1B697A 84000C00 03000000 0000 1B694D40 1B694B08 1B69640E00"
                      "4D02 470800 F700 021001E0 FE00 470600 F500 0020 FE00 5A 1A"));
}

BOOST_AUTO_TEST_CASE(dymo_450) {
  check_bytes(
      job("dymo-lw-450", "Darkness=Normal"),
      std::string(156, '\x1B') + hex("1B40 1B68 1B65 1B4C041B 1B4200 1B4402 16F001 168000 1B45"));
}

BOOST_AUTO_TEST_CASE(dymo_550) {
  check_bytes(job("dymo-lw-550", "Darkness=100"),
              hex("1B4101 1B7301000000 1B68 1B4364 1B6E0100 1B440102 02000000 10000000 F0018000"
                  "1B47 1B4100 1B45 1B51"));
}

BOOST_AUTO_TEST_CASE(niimbot) {
  check_bytes(job("niimbot-b1"),
              hex("5555 2101 03 23AAAA 5555 2301 01 23AAAA 5555 0107 00010000000000 07AAAA"
                  "5555 0301 01 03AAAA 5555 1306 000200100001 06AAAA"
                  "5555 8508 0000 050000 01 F001 78AAAA 5555 8508 0001 010000 01 8000 0CAAAA"
                  "5555 E301 01 E3AAAA 5555 A301 01 A3AAAA 5555 F301 01 F3AAAA"));
}

BOOST_AUTO_TEST_CASE(phomemo) {
  check_bytes(job("phomemo-m110"),
              hex("1B4E0D05 1B4E040A 1F110A 1D763000 0200 0200 F0018000 1FF00500 1FF00300"));
  check_bytes(job("phomemo-m02"), hex("1B40 1B6101 1F110204 1D763000 0200 0200 F0018000"
                                      "1B6402 1B6402 1F1108 1F110E 1F1107 1F1109"));
  check_bytes(job("phomemo-d30", "", 96), hex("1F112400 1B40 1D763000 0C00 0200 F001") +
                                              std::string(10, '\0') + '\x80' +
                                              std::string(11, '\0') + hex("1B6400"));
}

BOOST_AUTO_TEST_CASE(small_brother_pt) {
  check_bytes(job("brother-pt-d460bt", "", 70),
              std::string(100, '\0') +
                  hex("1B40 1B696101 1B697A 00000C00 02000000 0200 1B69640100 4D00 471000") +
                  std::string(10, '\0') + hex("1001E0000000 471000") + std::string(12, '\0') +
                  hex("20000000 1A"));
}

BOOST_AUTO_TEST_CASE(dymo_tape) {
  check_bytes(job("dymo-lm-pnp"),
              std::string(8, '\0') + hex("1B4300 1B4400") + std::string(17, '\x16') +
                  hex("1B4200 1B4408 16 000000F001000000 16 0000008000000000 1B4400") +
                  std::string(75 + 58, '\x16'));
}

BOOST_AUTO_TEST_CASE(star) {
  check_bytes(job("star-tsp143"),
              hex("1B1E6100 1B2A7252 1B2A7241 1B2A72503000 1B2A7246313300 1B2A7245313300"
                  "620200F001 6202008000 1B0C04 1B2A7242"));
  check_bytes(job("star-mpop"), hex("1B40 1B1E6100 1B1D5301 0200 0200 00 F0018000 1B6433"));
}

BOOST_AUTO_TEST_CASE(a_row_that_pack_bits_would_lengthen_goes_as_it_is) {
  const std::string row = repeated("abb", 54);
  check_bytes(pack_bits(row), "\x7F" + row.substr(0, 128) + '\x21' + row.substr(128));
  check_bytes(pack_bits(std::string(162, 'a')), hex("8161 DF61"));
}

BOOST_AUTO_TEST_SUITE_END()
