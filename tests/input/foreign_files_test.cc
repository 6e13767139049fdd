// Files that are no job for this printer, and text that only looks like one.
#include "decoders/decoders.h"
#include "support/cups_server.h"
#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;
using namespace std::string_literals;

namespace {

const std::string html = "<html><body><p>[[qr:a&amp;b]]</p></body></html>\n";
const std::string rtf = R"({\rtf1\ansi [[qr:Caf\'e9]]\par})";
const std::string svg = "<?xml version=\"1.0\"?>\n<!-- <p> -->\n<svg><text>[[qr:a]]</text></svg>";
const std::string webp = "RIFF\x24\0\0\0WEBPVP8L\x18\0\0\0\x2F\1\2"s;

}  // namespace

BOOST_AUTO_TEST_SUITE(input_foreign_files)

BOOST_AUTO_TEST_CASE(each_is_refused_by_name) {
  for (const auto& [job, name] : std::vector<std::pair<std::string, std::string>>{
           {html, "HTML"},
           {"\uFEFF\r\n<!DOCTYPE HTML>\n<title>a</title>", "HTML"},
           {R"(<?xml version="1.0"?><html xmlns="x"/>)", "HTML"},
           {"<DIV class=a>[[qr:a&amp;b]]</DIV>", "HTML"},
           {"\xFF\xFE<\0h\0t\0m\0l\0>\0"s, "HTML"},
           {rtf, "RTF"},
           {svg, "SVG"},
           {"<!DOCTYPE svg PUBLIC \"a\"><svg/>", "SVG"},
           {webp, "WebP"},
           {"\0\0\0\030ftypheic\0\0\0\0\1\2"s, "HEIC"},
           {"PK\3\4\x14\0\0\0word/"s, "office document"}}) {
    BOOST_TEST(mentions(refusal_of(job), name));
    BOOST_TEST(mentions(refusal_of(job + "\f ", "page-ranges=2"), name));
  }
}

BOOST_AUTO_TEST_CASE(printer_commands_print_as_text_and_warn) {
  for (const char* job :
       {"^XA^FO50,50^FDa^FS^XZ", "\r\n~SD20\r\n^XA\r\n^XZ", "\020CT~~CD,~CC^~CT~\n^XA^XZ",
        "\nN\nA50,50,0,1,1,1,N,\"a\"\nP1\n", "I8,A\nq812\nN\nB10,10,0,1,2,2,50,B,\"1\"\nP1\n",
        "SIZE 50 mm,25 mm\nCLS\nPRINT 1\n", "! 0 200 200 210 1\nTEXT 4 0 30 40 a\nPRINT\n"}) {
    const Label label = labels_of(job).at(0);
    BOOST_TEST((label.warnings.size() == 1 && contains(label.warnings[0], "-o raw")), job);
  }
}

BOOST_AUTO_TEST_CASE(ordinary_text_prints_in_silence) {
  for (const char* job : {"<fragile>", "<p> is a paragraph", "<body>", "Use <html> and <svg>",
                          "{rtf}", "N\nNorth wing", "A1,2,3,4", "SIZE 42\nShoes", "~5 kg",
                          "^ This way up", "Send ^XA first"}) {
    BOOST_TEST(labels_of(job).at(0).warnings.empty(), job);
  }
}

BOOST_AUTO_TEST_CASE(lp_sends_none_of_them_to_the_printer_and_pictures_dot_for_dot) {
  const CupsServer server;
  server.add_queue("labels", ppd_path(default_model));
  for (const auto& [job, name] : {std::pair{html, "HTML"},
                                  {rtf, "RTF"},
                                  {svg, "SVG"},
                                  {webp, "WebP"},
                                  {"PK\3\4\0\0word/document.xml"s, "office"}}) {
    const CupsServer::Result result = server.print("labels", job);
    BOOST_TEST(mentions(result.message, name));
    BOOST_TEST(result.stream.empty());
  }
  const std::string gif = read_file(source_path("tests/input/pictures/animated.gif"));
  const std::string size = "PageSize=Custom.50x25mm";
  BOOST_TEST((decode_zpl(server.print("labels", gif, {"-n", "2", "-o", size}).stream) ==
              Labels(2, dots_of(gif, size))));
  // CUPS converts it for a PPD of the first release, and makes the copies.
  server.add_queue("old", source_path("tests/compatibility/ppd/generic-zpl-203.ppd"));
  BOOST_TEST(decode_zpl(server.print("old", gif, {"-n", "2"}).stream).size() == 2U);
}

BOOST_AUTO_TEST_SUITE_END()
