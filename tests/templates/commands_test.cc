// qrlabel print, the flags of a batch, and the starters.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/strings.h"
#include "decoders/decoders.h"
#include "support/cups_server.h"
#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

nlohmann::json checked(Strings arguments, const std::string& input = "") {
  arguments.insert(arguments.begin(), {"check", "--json"});
  return nlohmann::json::parse(run_qrlabel(arguments, input).out);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(templates_commands)

BOOST_AUTO_TEST_CASE(each_starter_gives_one_label_on_each_common_size) {
  const std::map<std::string, Strings> fields{
      {"address", {"name=Ada Example", "street=12 Harbour Road", "city=Oslo"}},
      {"asset-tag", {"tag=IT-00042", "name=Laptop, 14 inch", "location=Room 2.01"}},
      {"cable-flag", {"name=SW1-07", "from=Rack A", "to=Desk 12"}},
      {"food", {"name=Tomato soup", "use by=27 Dec", "note=Contains celery"}},
      {"payment",
       {"name=Example Ltd", "iban=de89 3704 0044 0532 0130 00", "amount=12,5", "reference=1042"}},
      {"sample-tube", {"sample=S-0042", "type=Plasma EDTA"}},
      {"shelf", {"name=Rye flour", "price=2.49", "code=FL-42"}},
      {"vcard", {"first=Ada", "last=Example; Jr", "phone=555"}},
      {"wifi", {"network=Shop", "password=a;b:c"}}};
  const std::map<std::string, std::string> payloads{
      {"payment", "BCD\n002\n1\nSCT\n\nExample Ltd\nDE89370400440532013000\nEUR12.50\n\n\n1042"},
      {"vcard",
       "BEGIN:VCARD\r\nVERSION:3.0\r\nN:Example\\; Jr;Ada\r\nFN:Ada Example\\; "
       "Jr\r\nORG:\r\nTEL:555\r\nEMAIL:\r\nEND:VCARD"},
      {"wifi", R"(WIFI:T:WPA;S:Shop;P:a\;b\:c;;)"}};
  BOOST_TEST(split(run_qrlabel({"templates"}).out, "\n").size() == fields.size());
  for (const auto& [name, values] : fields) {
    for (const auto& [model, size] : {std::pair{default_model, "25x10mm"},
                                      {"brother-pt-p700", "12mm"},
                                      {default_model, "2x1in"},
                                      {"dymo-lw-450", "99010"},
                                      {default_model, "4x6in"}}) {
      BOOST_TEST_INFO_SCOPE(name << " on " << size);
      Strings arguments{name, "--model", model, "-o",
                        fmt::format("media={} TextOverflow=Error", size)};
      for (const std::string& value : values) {
        arguments.insert(arguments.end(), {"--set", value});
      }
      const nlohmann::json report = checked(arguments);
      // Their payloads are too long for a symbol 10 mm high.
      const bool too_long =
          (name == "payment" || name == "vcard") && std::string_view(size).ends_with("mm");
      BOOST_TEST(report["errors"].size() == (too_long ? 1U : 0U));
      if (payloads.contains(name) && !too_long) {
        BOOST_TEST(report["symbols"].at(0)["payload"] == payloads.at(name));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_count_needs_no_data_and_check_names_each_bad_row) {
  const nlohmann::json counted =
      checked({"--model", default_model, "--count", "3", "--start", "999", "--set", "site=OSL"},
              "[[qr:{{site}}-{{n:04}}]]");
  BOOST_TEST(counted["symbols"].size() == 3U);
  BOOST_TEST(counted["symbols"].at(2)["payload"] == "OSL-1001");
  const nlohmann::json rows =
      checked({"asset-tag", "--model", default_model, "--data", "-"}, "tag,name\n,a\n1,b\n2,c,d\n");
  BOOST_TEST(rows["errors"].at(0)["row"] == 2);
  BOOST_TEST(rows["errors"].at(1)["row"] == 4);
  for (const Strings& flags :
       {Strings{"--count", "0"}, {"--set", "a"}, {"--copies-from", "a"}, {"--data", "-"}}) {
    BOOST_TEST(run_qrlabel({"check", "--model", default_model, flags[0], flags[1]}, "a").status ==
               2);
  }
}

BOOST_AUTO_TEST_CASE(print_sends_what_render_gives_and_nothing_of_a_bad_batch) {
  const CupsServer cups;
  const TemporaryFolder work;
  cups.add_queue("labels", source_path("tests/compatibility/ppd/generic-zpl-203.ppd"));
  const std::string design = work / "shelf.md";
  write_file(design, "# {{name}}\n[[ean8:{{code}}]]\n");
  const auto call = [&](const char* command, const std::string& data) {
    return run(cups.client(
        {"qrlabel", command, design, "--queue", "labels", "--data", "-", "-o", "media=2x1in"},
        data));
  };
  const Outcome bad = call("print", "name;code\nGum;9638507\nTea;12\n");
  BOOST_TEST(bad.status == 1);
  BOOST_TEST(mentions(bad.err, "row 3"));
  BOOST_TEST(output_of(cups.client({"lpstat", "-W", "all", "-o"})).empty());

  const std::string data = "name;code\nGum;9638507\nTea;1234567\n";
  BOOST_TEST(mentions(call("print", data).out, "Sent 2 labels as job labels-"));
  const CupsServer::Result result = cups.result_of("labels");
  BOOST_TEST((result.stream == call("render", data).out));
  CHECK_LIST(texts_on(decode_zpl(result.stream).at(1)), {"12345670"});

  // lp names a job after its file, unless it is given a title.
  write_file(design, "# Tea\n");
  for (const Strings& title : {Strings{"-t", "shelf.md"}, {"-t", "Tea"}}) {
    output_of(cups.client({"lp", "-d", "labels", "-o", "media=2x1in", title[0], title[1], design}));
    BOOST_TEST((decode_zpl(cups.result_of("labels").stream).back() ==
                dots_of("# Tea\n", "media=2x1in TextStyle=Markdown")));
  }
}

BOOST_AUTO_TEST_SUITE_END()
