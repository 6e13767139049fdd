// Text jobs on systems whose fonts are elsewhere, or missing.
#include "decoders/decoders.h"
#include "support/jobs.h"
#include "support/process.h"
#include "typeset/font_files.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

/// On a system that has only these families, in a folder of their own.
Bitmap printed_with(const Strings& families) {
  const TemporaryFolder folder;
  fs::create_directory(folder / "fonts");
  for (const std::string& family : families) {
    fs::copy_file(font_of_family(family).value().path, folder / ("fonts/" + family + ".ttf"));
  }
  write_file(folder / "fonts.conf", "<fontconfig><dir>" + (folder / "fonts").string() +
                                        "</dir><cachedir>" + (folder / "cache").string() +
                                        "</cachedir></fontconfig>");
  Invocation call = filter_call(default_model, "Shelf 4B [[qr:a]]", "media=4x2in");
  call.environment["FONTCONFIG_FILE"] = folder / "fonts.conf";
  return decode_zpl(output_of(call)).at(0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(input_fonts)

BOOST_AUTO_TEST_CASE(fontconfig_finds_the_font_wherever_it_is_or_another) {
  const Bitmap usual =
      decode_zpl(output_of(filter_call(default_model, "Shelf 4B [[qr:a]]", "media=4x2in"))).at(0);
  BOOST_TEST((printed_with({"DejaVu Serif", "DejaVu Sans"}) == usual));
  const Bitmap other = printed_with({"DejaVu Serif"});
  const Bitmap built_in = printed_with({});
  for (const Bitmap& label : {other, built_in}) {
    BOOST_TEST((label != usual));
    BOOST_TEST(ink_beside_symbols(label) > 500);
    CHECK_LIST(payloads_on(label), {"a"});
  }
  BOOST_TEST((other != built_in));
}

BOOST_AUTO_TEST_SUITE_END()
