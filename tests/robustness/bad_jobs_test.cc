#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>
#include <zlib.h>

#include <array>

#include "common/strings.h"
#include "decoders/decoders.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/pdf.h"
#include "support/pictures.h"
#include "support/vendor_ppds.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

std::string with_password(const std::string& document) {
  return output_of(
      {{"gs", "-q", "-sDEVICE=pdfwrite", "-sOwnerPassword=o", "-sUserPassword=u", "-o", "-", "-"},
       document});
}

std::string pdf_with_image(const std::string& entries, const std::string& data) {
  return pdf_with_xobject("/Subtype/Image/BitsPerComponent 8" + entries, data);
}

std::string deflated(const std::string& bytes) {
  std::string packed(compressBound(bytes.size()), '\0');
  uLongf size = packed.size();
  compress(reinterpret_cast<Bytef*>(packed.data()), &size,
           reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
  return packed.substr(0, size);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_bad_jobs)

BOOST_AUTO_TEST_CASE(each_stops_with_a_message_and_the_queue_takes_the_next) {
  struct Case {
    std::string job;
    std::string message;
    std::string option = "QRLevel=Auto";
  };
  const std::string merge = job_file("writer-merge.pdf");
  const CupsServer server;
  server.add_queue("labels", ppd_path(default_model));
  for (const Case& c :
       std::vector<Case>{{with_password(pdf(text_at(20, 120, "[[qr:a]]"))), "needs a password"},
                         {merge.substr(0, merge.size() * 9 / 10), "cut short"},
                         {Pdf{{{"", {288, 2'834'645}}}}.bytes(), "limit of 10 m"},
                         {"[[qr module=99999999999:a]]", "1 to 1000 dots"},
                         {"[[qr size=-5mm:a]]", "the option size cannot be"},
                         {"[[qr:a]]", "use one of Auto, L, M, Q, H", "QRLevel=Z"},
                         {"[[qr:a]]", "option QRSize cannot be", "QRSize=huge"},
                         {"[[qr:a]]", "option Darkness cannot be", "Darkness=31"},
                         {"\n", "empty"},
                         {repeated("[[qr:a]]\f", 499) + "[[qr:a", "Label 500: "}}) {
    BOOST_TEST_INFO_SCOPE(c.message);
    const auto result = server.print("labels", c.job, {"-o", c.option, "-o", "media=4x2in"});
    BOOST_TEST(!result.printed);
    BOOST_TEST(mentions(result.message, c.message));
    BOOST_TEST(result.stream.empty());
    BOOST_TEST(decode_zpl(server.print("labels", "next").stream).size() == 1U);
  }
}

// Otherwise a busy cupsd shows "Filter failed".
BOOST_AUTO_TEST_CASE(the_filter_ends_only_after_its_error_is_read) {
  Pipe errors;
  Invocation call = filter_call(default_model, "[[qr:a");
  call.prepare = [&] { dup2(errors.writing.descriptor(), STDERR_FILENO); };
  Process filter(call);
  errors.writing = File(-1);

  // Single bytes are taken up to the error, so that the rest of it stays unread.
  std::string log;
  for (char byte = 0; !log.ends_with("ERROR: "); log += byte) {
    BOOST_TEST_REQUIRE(read(errors.reading.descriptor(), &byte, 1) == 1);
  }
  pollfd hang_up{errors.reading.descriptor(), 0, 0};
  BOOST_TEST(poll(&hang_up, 1, 100) == 0);
  std::array<char, 1024> line{};
  BOOST_TEST(read(errors.reading.descriptor(), line.data(), line.size() - 1) > 0);
  BOOST_TEST(mentions(line.data(), "Label 1: "));
  BOOST_TEST(filter.wait().status == 1);
}

BOOST_AUTO_TEST_CASE(an_empty_file_and_a_missing_or_foreign_ppd) {
  const TemporaryFolder folder;
  write_file(folder / "zebra.ppd", vendor_ppd("zebra"));
  write_file(folder / "noise.ppd", "noise");
  for (const auto& [call, message] : {std::pair{filter_call(default_model, ""), "the job is empty"},
                                      {filter_call(folder / "none.ppd", "a"), "cannot be read"},
                                      {filter_call(folder / "noise.ppd", "a"), "cannot be read"},
                                      {filter_call(folder / "zebra.ppd", "a"), "another driver"}}) {
    const Outcome outcome = run(call);
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(outcome.out.empty());
    BOOST_TEST(status_lines(outcome).at(0).starts_with("ERROR: "));
    BOOST_TEST(mentions(lower_case(outcome.err), message));
  }
}

BOOST_AUTO_TEST_CASE(a_pdf_cut_anywhere_is_refused) {
  const std::string whole = job_file("writer-merge.pdf");
  for (std::size_t kept = 5; kept + 8 < whole.size(); kept += whole.size() / 40) {
    BOOST_TEST(mentions(refusal_of(whole.substr(0, kept)), "cut short"));
  }
}

BOOST_AUTO_TEST_CASE(an_endless_area_prints_as_a_large_one_does) {
  const auto drawn = [](const std::string& far) {
    const std::string box = fmt::format("-{0} -{0} m {0} -{0} l {0} {0} l -{0} {0} l h ", far);
    return dots_of(
        pdf(box + "20 20 m 60 20 l 60 60 20 60 20 20 c W* n " + box + "100 20 50 50 re f*"));
  };
  BOOST_TEST(ink_on(drawn("999")) > 812 * 406 / 2);
  for (const char* far : {"8388607", "2147483647", "99999999999999999999.0"}) {
    BOOST_TEST((drawn(far) == drawn("999")), far);
  }
}

BOOST_AUTO_TEST_CASE(endless_lines_and_letters_are_refused) {
  for (const char* content :
       {"5 5 270 2147483647 re S", "2147483647 w 5 5 m 9 9 l S",
        "BT /F 9 Tf 1 0 0 2147483647 9 9 Tm (Order) Tj ET",
        "BT /F 9 Tf 7 Tr 1 0 0 2147483647 9 9 Tm (Order) Tj ET 0 0 99 99 re f"}) {
    BOOST_TEST(mentions(refusal_of(pdf(content)), "cannot be drawn"), content);
  }
}

BOOST_AUTO_TEST_CASE(a_clip_outside_the_tile_of_a_pattern_hides_what_it_holds) {
  const auto tiled = [](const std::string& more) {
    Pdf document{{{"/Pattern cs /P scn 0 0 288 144 re f"}}};
    document.objects = {pdf_stream(
        "/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 20 20]/XStep 20/YStep 20/Resources<<>>",
        "0 0 5 5 re f " + more)};
    document.resources = "/Pattern<</P 5 0 R>>";
    return dots_of(document.bytes());
  };
  BOOST_TEST(ink_on(tiled("")) > 0);
  BOOST_TEST((tiled("10 100 m 50 100 l 30 140 l W n 0 0 288 144 re f") == tiled("")));
}

BOOST_AUTO_TEST_CASE(a_jpeg_with_a_hole_is_refused_in_one_line) {
  std::string jpeg = through_ghostscript(pdf(lines_of_text(Strings(12, "Some text"))), "jpeg");
  std::string padded = jpeg;
  padded.insert(padded.size() - 2, 64, '\0');  // Cameras leave such bytes, and nothing is lost.
  const Outcome whole = run(filter_call(default_model, padded));
  CHECK_LIST(status_lines(whole), {"PAGE: 1 1"});

  jpeg.erase(jpeg.size() - 2000, 1998);
  const Outcome holed = run(filter_call(default_model, jpeg));
  BOOST_TEST(holed.status == 1);
  BOOST_TEST(holed.out.empty());
  CHECK_LIST(status_lines(holed), {"ERROR: Label 1: the file is damaged (part of a picture is "
                                   "missing); save or export it again."});

  const auto in_pdf = [](const std::string& picture) {
    return pdf_with_image("/Width 812/Height 406/ColorSpace/DeviceRGB/Filter/DCTDecode", picture);
  };
  BOOST_TEST(ink_on(dots_of(in_pdf(padded))) > 1000);
  BOOST_TEST(mentions(refusal_of(in_pdf(jpeg)), "part of a picture is missing"));
}

// Of these MuPDF only warns, in words that a new version could change.
BOOST_AUTO_TEST_CASE(data_that_mupdf_would_pass_over_is_refused) {
  const auto with_content = [](const std::string& object) {
    Pdf document{{{"", {288, 144}}}};
    document.objects = {object};
    std::string bytes = document.bytes();
    return bytes.replace(bytes.find("/Contents 6"), 11, "/Contents 5");
  };
  std::string content;
  for (int i = 0; i < 300; ++i) {
    content += fmt::format("{} {} 1 1 re f ", i * 37 % 280, i * 11 % 140);
  }
  const std::string packed = deflated(content);
  std::string wrong_sum = packed;
  wrong_sum.back() ^= 1;
  std::string bad_block = packed;
  bad_block[2] |= 6;
  const auto flate = [&](const std::string& data) {
    return with_content(pdf_stream("/Filter/FlateDecode", data));
  };
  BOOST_TEST_REQUIRE(ink_on(dots_of(flate(packed))) > 300);
  for (const auto& [warning, job] :
       {std::pair{"premature end", flate(packed.substr(0, packed.size() / 2))},
        {"zlib error", flate(wrong_sum)},
        {"read error", flate(bad_block)},
        {"not a stream", with_content("<<>>")},
        {"truncated", pdf_with_image("/Width 99/Height 99/ColorSpace/DeviceGray", "x")},
        {"syntax error", pdf("0 0 9 9 re f /Missing Do")}}) {
    BOOST_TEST_INFO_SCOPE(warning);
    BOOST_TEST(mentions(refusal_of(job), "Label 1: the file is damaged"));
  }
}

BOOST_AUTO_TEST_CASE(formats_that_only_mupdf_knows_are_not_opened) {
  using namespace std::string_literals;
  BOOST_TEST(
      mentions(refusal_of("PK\3\4\x14\0\0\0\0\0mimetypeapplication/epub+zip\0\1"s), "no format"));
  const std::string svg =
      R"(<svg xmlns="http://www.w3.org/2000/svg"><rect width="999" height="999"/></svg>)";
  BOOST_TEST(mentions(refusal_of(svg), "SVG source"));
}

BOOST_AUTO_TEST_CASE(javascript_does_not_run) {
  const auto with_script = [](const std::string& script) {
    Pdf document{{{"", {288, 144}, "/Annots[5 0 R]"}}};
    const std::string action = "<</S/JavaScript/JS(" + script + ")>>";
    document.objects = {
        "<</Type/Annot/Subtype/Widget/FT/Tx/T(f)/F 4/Rect[10 100 280 130]/DA(/Helv 8 Tf)"
        "/V([[qr:typed]])/AA<</F" +
        action + "/C" + action + ">>>>"};
    document.catalog = "/AcroForm<</Fields[5 0 R]/CO[5 0 R]>>/OpenAction" + action;
    return document.bytes();
  };
  CHECK_LIST(payloads_on(dots_of(with_script("event.value='[[qr:script]]'"))), {"typed"});
}

BOOST_AUTO_TEST_SUITE_END()
