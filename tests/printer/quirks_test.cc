// Settings, and faults that people report of other drivers.
#include "job/png.h"
#include "printer/language.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;
using namespace std::string_literals;

namespace {

/// What a job with the model's defaults asks a printer that has a back channel.
std::string status_request_of(const std::string& model) {
  const Settings settings = settings_for("", model);
  return settings.printer.options.ask_status ? make_language(settings)->status_request() : "";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(printer_quirks)

BOOST_AUTO_TEST_CASE(a_setting_is_sent_only_when_it_is_asked_for) {
  struct Case {
    const char* model;
    const char* option;
    std::string command;
  };
  for (const Case& c :
       std::vector<Case>{{"generic-zpl-203", "Darkness=7", "^MD0~SD07"},
                         {"generic-zpl-203", "PrintSpeed=4", "^PR4"},
                         {"generic-zpl-203", "MediaTracking=mark", "^MNM"},
                         {"generic-zpl-203", "AfterPrint=Cut", "^MMC"},
                         {"generic-zpl-203", "TearOffset=-10", "~TA-010"},
                         {"generic-zpl-203", "LabelTop=20", "^LT20"},
                         {"generic-zpl-203", "Rotate180", "^POI"},
                         {"generic-epl2-203", "MediaTracking=Mark", "Q1218,B24+0\nGW"},
                         {"zebra-lp2844", "AfterPrint=Peel", "\nOD,P\n"},
                         {"generic-tspl-203", "MediaTracking=Continuous", "GAP 0 mm,0 mm\r\n"},
                         {"generic-tspl-203", "Darkness=15", "DENSITY 15\r\n"},
                         {"generic-cpcl-203", "Darkness=-25", "TONE -25\r\n"},
                         {"generic-escpos-80mm", "Darkness=-2", "\x1D(K\2\0001\xFE"s},
                         {"dymo-lw-450-twin-turbo", "Roll=Right", "\033q2"},
                         {"dymo-lw-450", "MediaTracking=Continuous", "\033L\xFF\xFF"},
                         {"dymo-lw-550", "PrintSpeed=High", "\033T\x20"}}) {
    BOOST_TEST_INFO_SCOPE(c.model << ' ' << c.option);
    BOOST_TEST(contains(stream_of("a", c.option, c.model), c.command));
    BOOST_TEST(!contains(stream_of("a", "", c.model), c.command.substr(0, 4)));
  }
  BOOST_TEST(mentions(refusal_of("a", "Darkness=5^XZ"), "use one of Default, 0, 1"));
}

BOOST_AUTO_TEST_CASE(zpl_bands_stay_under_the_limit_of_a_field) {
  for (const char* options : {"Compression=Z64", "Compression=RunLength"}) {
    const std::string stream = stream_of("[[qr size=fill:a]]", options, "generic-zpl-600");
    BOOST_TEST(count_of(stream, "^GFA") > 5);  // The decoder refuses a field over the limit.
    BOOST_TEST((decode_zpl(stream).at(0) == dots_of("[[qr size=fill:a]]", "", "generic-zpl-600")));
  }
}

BOOST_AUTO_TEST_CASE(a_blank_page_is_all_ones_where_zero_burns) {
  for (const char* model : {"generic-epl2-203", "generic-tspl-203"}) {
    BOOST_TEST(contains(stream_of(pdf(""), "", model), std::string(102 * 1218, '\xFF')));
  }
}

BOOST_AUTO_TEST_CASE(a_metre_of_receipt_goes_in_bands_with_no_feed_between) {
  const std::string job = Pdf{{{text_at(20, 1400, "[[qr:long]]"), {204, 2835}}}}.bytes();
  const std::string stream = stream_of(job, "", "generic-escpos-80mm");
  const Labels receipts = decode_escpos(stream);
  BOOST_TEST_REQUIRE(receipts.size() == 1U);
  BOOST_TEST(receipts[0].height() == 7993);
  BOOST_TEST(stream.size() == 2U + 167 * 8 + 7993 * 72 + 4);
  BOOST_TEST(symbol_on(receipts[0]).area.height() > 48);
}

BOOST_AUTO_TEST_CASE(the_dots_of_a_receipt_hold_no_real_time_command) {
  Bitmap picture(576, 100);
  std::ranges::copy("\x10\x14\x01\x00\x01\x10\x04\x01\x10\x05\x02"s, picture.row(5).begin());
  picture.row(6).back() = 0x10;
  picture.row(7).front() = 0x04;
  const std::string job = to_png(picture, Resolution{});
  const std::string stream = stream_of(job, "", "generic-escpos-80mm");
  for (const char* command : {"\x10\x04", "\x10\x05", "\x10\x14"}) {
    BOOST_TEST(!contains(stream, command));
  }
  BOOST_TEST(ink_on(decode_escpos(stream).at(0)) == ink_on(picture) + 4);
  int refused = 0;
  for (int i = 0; i < 40; ++i) {
    const std::string fine =
        "[[qr module=1 version=40:" + repeated(std::to_string(i) + "qz", 300) + "]]";
    if (contains(refusal_of(fine, "", "generic-escpos-80mm"), "2 dots or more")) {
      ++refused;
    } else {
      BOOST_TEST(!contains(stream_of(fine, "", "generic-escpos-80mm"), "\x10\x14"));
    }
  }
  BOOST_TEST(refused > 0);
}

BOOST_AUTO_TEST_CASE(the_black_and_red_roll_gets_two_colours) {
  for (const char* model : {"brother-ql-800", "brother-ql-820nwb"}) {
    const std::string stream = stream_of("a", "BlackRedRoll=On", model);
    BOOST_TEST(contains(stream, "\033iK\x09"));
    BOOST_TEST(count_of(stream, "w\2\x5A") == 150);
    BOOST_TEST((decode_brother(stream) == decode_brother(stream_of("a", "", model))));
  }
}

BOOST_AUTO_TEST_CASE(the_roll_of_102_by_152_is_declared_as_153) {
  BOOST_TEST(
      contains(stream_of("a", "media=102x152mm", "brother-ql-1100"), "\033iz\x8E\x0B\x66\x99"));
}

BOOST_AUTO_TEST_CASE(only_the_label_of_disputed_length_goes_without_the_check_of_it) {
  const auto declared = [](const std::string& size) {
    const std::string stream = stream_of("a", "media=" + size, "brother-ql-800");
    return stream.substr(stream.find("\033iz") + 3, 4);
  };
  BOOST_TEST(declared("Custom.60x86mm") == "\x86\x0B\x3C\x56");
  BOOST_TEST(declared("Custom.54x29mm") == "\x8E\x0B\x36\x1D");
}

BOOST_AUTO_TEST_CASE(a_ql_500_gets_no_mode_cut_or_compression_command) {
  const std::string stream = stream_of(pdf(""), "media=62x29mm", "brother-ql-500");
  BOOST_TEST((stream.substr(400) == "\033@\033iz\x8E\x0B\x3E\x1D\x0F\1\0\0\0\0\033id\0\0"s +
                                        repeated("g\0\x5A"s + std::string(90, '\0'), 271) +
                                        "\x1A"));
}

BOOST_AUTO_TEST_CASE(a_ql_600_gets_the_mode_and_every_cutter_command) {
  const std::string stream = stream_of(pdf(""), "media=62x29mm", "brother-ql-600");
  BOOST_TEST(
      stream.substr(400).starts_with("\033@\033ia\1\033iz\x8E\x0B\x3E\x1D\x0F\1\0\0\0\0"
                                     "\033iM\x40\033iA\1\033iK\x08\033id\0\0g\0\x5A"s));
}

BOOST_AUTO_TEST_CASE(brother_learns_which_page_is_the_last) {
  const std::string ql = stream_of("a\fb", "QROnError=Mark", "brother-ql-820nwb");
  BOOST_TEST(count_of(ql, "Z\x0C\033ia") == 1);
  BOOST_TEST(ql.ends_with("Z\x1A"));
  const std::string pt = stream_of("a", "", "brother-pt-p900");
  BOOST_TEST(pt.at(pt.find("\033iz") + 11) == 2);
}

BOOST_AUTO_TEST_CASE(a_p750w_and_an_e550w_are_asked_which_tape_they_hold) {
  BOOST_TEST(status_request_of("brother-pt-p750w") == "\033iS");
  BOOST_TEST(status_request_of("brother-pt-e550w") == "\033iS");
}

BOOST_AUTO_TEST_CASE(a_cpcl_status_request_feeds_no_line) {
  const std::string request = status_request_of("generic-cpcl-203");
  const std::string label = stream_of("a", "media=2x1in", "generic-cpcl-203");
  BOOST_TEST(request == "\033h");
  BOOST_TEST(decode_cpcl(request + label + request + label).size() == 2U);
  BOOST_CHECK_THROW(decode_cpcl(request + "\r\n" + label), std::exception);
}

BOOST_AUTO_TEST_CASE(the_size_of_a_tspl_label_holds_its_bitmap) {
  for (const char* model : {"generic-tspl-203", "generic-tspl-300"}) {
    for (const auto& [media, size] : {std::pair{"1x1in", "26 mm,26 mm"},
                                      {"4x6in", "102 mm,153 mm"},
                                      {"50x25mm", "50 mm,25 mm"},
                                      {"100x150mm", "100 mm,150 mm"}}) {
      const std::string stream = stream_of("a", "media="s + media, model);
      BOOST_TEST(stream.substr(0, stream.find('\r')) == "SIZE "s + size);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_zpl_job_undoes_the_leftovers_of_other_programs_once) {
  const std::string stream = stream_of("a\fb");
  BOOST_TEST(stream.starts_with("^XA^MCY^JMA^MUd,200,200^XZ\n^XA^PW"));
  BOOST_TEST(count_of(stream, "^MCY") == 1);
  BOOST_TEST(decode_zpl(stream).size() == 2U);
}

BOOST_AUTO_TEST_CASE(only_zebras_own_models_get_z64_by_default) {
  int others = 0;
  for (const std::string& model : all_models()) {
    if (const Printer printer = settings_for("", model).printer; printer.model.language == "zpl") {
      const bool zebra = model.starts_with("zebra-");
      BOOST_TEST((printer.options.compression == ZplCompression::Z64) == zebra, model);
      others += zebra ? 0 : 1;
    }
  }
  BOOST_TEST(others >= 5);
}

BOOST_AUTO_TEST_CASE(in_tspl_only_tscs_own_models_are_asked_for_their_status) {
  for (const char* model : {"generic-tspl-203", "generic-tspl-300", "rollo-x1038"}) {
    BOOST_TEST(status_request_of(model) == "", model);
  }
  for (const char* model : {"tsc-te200", "tsc-te310"}) {
    BOOST_TEST(status_request_of(model) == "\033!?\r\n", model);
  }
}

BOOST_AUTO_TEST_SUITE_END()
