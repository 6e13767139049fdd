#include "cups/printer_option_table.h"

namespace qrlabel {
namespace {

/// A row that offers every value of an enum.
template <typename Enum, typename T>
PrinterOption choice_of(std::string_view name, T PrinterOptions::*member, const Words<Enum>& words,
                        const Languages& languages) {
  Names names;
  for (const auto& word : words) {
    names.push_back(word.first);
  }
  const Store<PrinterOptions> store = field(member, words);
  const Values choices = one_of(names);
  return {name, store, choices, languages};
}

std::vector<PrinterOption> make_table() {
  using O = PrinterOptions;
  const Languages all;
  const Values shifts = lengths(Millimetres{-5}, Millimetres{5});

  // clang-format off
  const Store<O> after_print = field(&O::after_print, Words<AfterPrint>{
    {"Tear", AfterPrint::Tear}, {"Peel", AfterPrint::Peel}, {"Rewind", AfterPrint::Rewind},
    {"Cut", AfterPrint::Cut}, {"CutAtEnd", AfterPrint::CutAtEnd}, {"HalfCut", AfterPrint::HalfCut},
    {"NoCut", AfterPrint::NoCut}});
  const Store<O> tracking = field(&O::media_tracking, Words<MediaTracking>{
    {"Gap", MediaTracking::Gap}, {"Mark", MediaTracking::Mark},
    {"Continuous", MediaTracking::Continuous}, {"Transparent", MediaTracking::Transparent}});

  return {
    {"Darkness", field(&O::darkness), whole_numbers(0, 30), {"zpl"}},
    {"Darkness", field(&O::darkness), whole_numbers(0, 15), {"epl2", "tspl"}},
    {"Darkness", field(&O::darkness), whole_numbers(-99, 200), {"cpcl"}},
    {"Darkness", field(&O::darkness), whole_numbers(-6, 6), {"escpos"}},
    {"Darkness", field(&O::darkness), whole_numbers(0, 200), {"dymo550"}},
    {"Darkness", field(&O::darkness), whole_numbers(1, 5), {"niimbot"}},
    {"Darkness", field(&O::darkness), whole_numbers(1, 15), {"phomemo"}},
    choice_of<Density>("Darkness", &O::density,
      {{"Light", Density::Light}, {"Medium", Density::Medium}, {"Normal", Density::Normal},
       {"Dark", Density::Dark}}, {"dymo450"}),

    {"PrintSpeed", field(&O::speed), whole_numbers(1, 14), {"escpos", "tspl", "zpl"}},
    {"PrintSpeed", field(&O::speed), whole_numbers(0, 6), {"cpcl", "epl2"}},
    {"PrintSpeed", field(&O::speed), whole_numbers(1, 5), {"phomemo"}},
    choice_of<SpeedMode>("PrintSpeed", &O::speed_mode,
      {{"Normal", SpeedMode::Normal}, {"High", SpeedMode::High}}, {"dymo550"}),

    {"AfterPrint", after_print, one_of({"Tear", "Peel", "Cut", "Rewind"}), {"zpl"}},
    {"AfterPrint", after_print, one_of({"Tear", "Peel", "Cut"}), {"epl2", "tspl"}},
    {"AfterPrint", after_print, one_of({"Cut"}), {"cpcl"}},
    {"AfterPrint", after_print, one_of({"Cut", "CutAtEnd", "Tear"}),
     {"escpos", "star-raster", "starprnt"}},
    {"AfterPrint", after_print, one_of({"Cut", "CutAtEnd", "NoCut"}), {"brother-ql", "dymo-tape"}},
    {"AfterPrint", after_print, one_of({"Cut", "CutAtEnd", "NoCut", "HalfCut"}), {"brother-pt"}},

    {"MediaTracking", tracking, one_of({"Gap", "Mark", "Continuous"}),
     {"cpcl", "epl2", "phomemo", "tspl", "zpl"}},
    {"MediaTracking", tracking, one_of({"Gap", "Mark", "Continuous", "Transparent"}), {"niimbot"}},
    {"MediaTracking", tracking, one_of({"Continuous"}), {"dymo450", "dymo550"}},
    {"GapLength", field(&O::gap_length), whole_numbers(1, 25), {"epl2", "tspl"}},

    {"TearOffset", field(&O::tear_offset), whole_numbers(-120, 120), {"zpl"}},
    {"TearOffset", field(&O::tear_offset), whole_numbers(0, 25), {"tspl"}},
    {"TearOffset", field(&O::tear_offset), whole_numbers(0, 100),
     {"escpos", "phomemo", "star-raster", "starprnt"}},
    {"LabelTop", field(&O::label_top), whole_numbers(-120, 120), {"zpl"}},
    {"Rotate180", field(&O::rotate_180), on_or_off(), {"epl2", "tspl", "zpl"}},
    choice_of<PrintMethod>("PrintMethod", &O::print_method,
      {{"Direct", PrintMethod::Direct}, {"Ribbon", PrintMethod::Ribbon}}, {"epl2", "tspl", "zpl"}),
    choice_of<Quality>("Quality", &O::quality,
      {{"Fine", Quality::Fine}}, {"brother-ql", "dymo550"}),
    choice_of<Roll>("Roll", &O::roll,
      {{"Auto", Roll::Auto}, {"Left", Roll::Left}, {"Right", Roll::Right}}, {"dymo450"}),

    {"OffsetRight", field(&O::offset_right), shifts, all},
    {"OffsetDown", field(&O::offset_down), shifts, all},
    choice_of<ZplCompression>("Compression", &O::compression,
      {{"Z64", ZplCompression::Z64}, {"RunLength", ZplCompression::RunLength}}, {"zpl"}),
    {"BandRows", field(&O::band_rows), whole_numbers(1, 255), {"escpos"}},
    {"BlackRedRoll", field(&O::black_red_roll), on_or_off(), {"brother-ql"}},
    {"AskStatus", field(&O::ask_status), on_or_off(), all},
  };
  // clang-format on
}

}  // namespace

const PrinterOption* find_printer_option(std::string_view name, std::string_view language) {
  static const std::vector<PrinterOption> table = make_table();
  const PrinterOption* found = nullptr;
  for (const PrinterOption& row : table) {
    if (row.name == name && (found == nullptr || row.languages.include(language))) {
      found = &row;
    }
  }
  return found;
}

}  // namespace qrlabel
