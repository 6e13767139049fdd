// What is previewed is printed, whichever way a client words its options.
#include "decoders/decoders.h"
#include "job/png.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string text = "Bin 4B [[qr:a]]";
const std::string page = pdf("20 20 60 30 re f " + text_at(120, 100, "[[qr:a]]"));
const std::string blot = pdf("72 36 144 72 re f");

struct Queue : CupsServer {
  explicit Queue(std::string name = default_model) : model(std::move(name)) {
    add_queue("labels", ppd_path(model));
    if (model == default_model) {
      output_of(client({"lpadmin", "-p", "labels", "-o", "PageSize=2x4Rotated.Fullbleed"}));
    }
  }

  [[nodiscard]] Labels labels(const std::string& job, const std::string& options) const {
    const Result result = print("labels", job, {"-o", options});
    BOOST_TEST(result.printed, options << result.message);
    return decode(settings_for("", model).printer.model.language, result.stream);
  }

  [[nodiscard]] Bitmap label(const std::string& job, const std::string& options) const {
    return labels(job, options).at(0);
  }

  std::string model;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(end_to_end_preview, Queue)

BOOST_AUTO_TEST_CASE(media_gives_the_size_that_was_asked_for) {
  for (const auto& [size, width, height] : {std::tuple{"75x50mm", 599, 400},
                                            {"50x25mm", 400, 200},
                                            {"100x50mm", 799, 400},
                                            {"38x21mm", 304, 168},
                                            {"4x6in", 812, 1218},
                                            {"EnvPRC1.Borderless", 812, 1320}}) {
    const std::string option = "media=" + std::string(size);
    BOOST_TEST_INFO_SCOPE(option);
    const Bitmap printed = label(text, option);
    BOOST_TEST(printed.bounds() == (DotRect{0, 0, width, height}));
    BOOST_TEST((printed == dots_of(text, option)));
  }
  BOOST_TEST(mentions(settings_for("media=75x50mm PageSize=4x6in").warnings.at(0), "no effect"));
}

BOOST_AUTO_TEST_CASE(what_dialogs_send_for_the_default_means_the_default) {
  output_of(client(
      {"lpadmin", "-p", "labels", "-o", "PageSize=Custom.4x2in", "-o", "QRSize=Custom.11mm"}));
  const Bitmap expected = dots_of(text, "QRSize=11mm");
  for (const char* options :
       {"PageSize=Custom QRSize=", "media=unknown", "PageSize=Unknown", "media=auto collate=1",
        "PageSize=Custom.286.30x141.73", "media=A4", "PageSize=Custom.210.00x297.00mm",
        "PageSize=Custom.792.00x612.00", "compression=none"}) {
    BOOST_TEST((label(text, options) == expected), options);
  }
}

BOOST_AUTO_TEST_CASE(office_paper_is_no_label_on_a_driverless_printer_either) {
  const Queue pwg("generic-pwg-203");
  for (const char* option : {"media=A4", "media=na_letter_8.5x11in"}) {
    BOOST_TEST(pwg.label(text, option).bounds() == (DotRect{0, 0, 812, 1218}));
  }
  BOOST_TEST(pwg.label(text, "media=A5").width() == 1183);
}

BOOST_AUTO_TEST_CASE(a_roll_that_the_model_lacks_is_an_error) {
  const Queue brother("brother-ql-800");
  const Result result = brother.print("labels", text, {"-o", "media=45x70mm"});
  BOOST_TEST(mentions(result.message, "has no roll for 45 by 70 mm"));
  BOOST_TEST(result.stream.empty());
  BOOST_TEST(brother.label(text, "media=28x89mm").height() == 991);  // The 29x90 mm label.
  // The size of an application's page still prints on the queue's roll.
  const Settings page_size = settings_for("PageSize=Custom.45x70mm", brother.model);
  BOOST_TEST(page_size.media.name == settings_for("", brother.model).media.name);
  BOOST_TEST(mentions(page_size.warnings.at(0), "has no roll"));
}

BOOST_AUTO_TEST_CASE(printer_resolution_is_obeyed) {
  const Queue dymo("dymo-lw-450");
  BOOST_TEST(std::abs(dymo.label(text, "printer-resolution=300x600dpi").height() -
                      2 * dymo.label(text, "printer-resolution=300dpi").height()) <= 1);
  BOOST_TEST(mentions(print("labels", text, {"-o", "printer-resolution=600dpi"}).message, "lacks"));
}

BOOST_AUTO_TEST_CASE(the_ipp_names_of_order_and_collation_are_obeyed) {
  const std::string job = "[[qr:a]]\f[[qr:b]]";
  CHECK_LIST(payloads_by_label(labels(job, "output-order=reverse")), {"b", "a"});
  CHECK_LIST(payloads_by_label(labels(job, "copies=2 sheet-collate=collated")),
             {"a", "b", "a", "b"});
  CHECK_LIST(payloads_by_label(labels(job, "copies=2 sheet-collate=uncollated")),
             {"a", "a", "b", "b"});
}

BOOST_AUTO_TEST_CASE(mirror_swaps_left_and_right) {
  for (const std::string& job : {text, page}) {
    const Bitmap plain = dots_of(job);
    const Bitmap mirrored = label(job, "mirror");
    int differing = 0;
    for (int y = 0; y < plain.height(); ++y) {
      for (int x = 0; x < plain.width(); ++x) {
        differing += plain.black(x, y) != mirrored.black(plain.width() - 1 - x, y) ? 1 : 0;
      }
    }
    BOOST_TEST(differing == 0);
    BOOST_TEST(labels_of(job, "mirror").at(0).symbols.at(0).area.right ==
               812 - labels_of(job).at(0).symbols.at(0).area.left);
  }
}

BOOST_AUTO_TEST_CASE(scaling_is_a_share_of_the_usual_size) {
  for (const std::string& job : {blot, to_png(dots_of(blot))}) {
    BOOST_TEST((label(job, "scaling=100") == dots_of(job)));
    BOOST_TEST(std::abs(inked_area(label(job, "scaling=50")).width() - 203) <= 1);
    BOOST_TEST(std::abs(inked_area(label(job, "scaling=150")).width() - 609) <= 1);
  }
  BOOST_TEST(mentions(labels_of(blot, "scaling=150").at(0).warnings.at(0), "cut off"));
  for (const std::string& job : {text, page}) {
    CHECK_LIST(payloads_on(label(job, "scaling=50")), {"a"});
  }
}

BOOST_AUTO_TEST_CASE(a_page_border_frames_the_page_and_spares_its_symbols) {
  for (const std::string& job : {text, page, std::string("[[qr:a]]")}) {
    int thinner = 0;
    for (const char* border : {"single", "double", "double-thick"}) {
      BOOST_TEST_INFO_SCOPE(border << job.substr(0, 8));
      const Bitmap framed = label(job, "page-border=" + std::string(border));
      BOOST_TEST(inked_area(framed) == framed.bounds());
      CHECK_LIST(payloads_on(framed), {"a"});
      BOOST_TEST(ink_beside_symbols(framed) > thinner);
      thinner = ink_beside_symbols(framed);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
