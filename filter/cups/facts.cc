#include "cups/facts.h"

#include <algorithm>

#include "common/limits.h"

namespace qrlabel {
namespace {

constexpr int wide_ql_head = 1296;

bool is_ql(const KnownSoFar& known) { return known.model.language == "brother-ql"; }
bool is_pt(const KnownSoFar& known) { return known.model.language == "brother-pt"; }

int dots_across(Points length, const KnownSoFar& known) {
  return nearest_dots(length, known.ppd.default_resolution().x).value;
}

/// 3.5 mm tape is 4, though a PPD's rounded points make it a little less than 3.5.
int whole_millimetres(double points) {
  return static_cast<int>(
      std::lround(std::min(to_millimetres(Points{points}).value + 0.01, 255.0)));
}

/// A Brother's rows must be exactly as wide as its head. Other printers take rows of any width.
int head_dots(const KnownSoFar& known) {
  if (is_ql(known)) {
    const bool wide = std::ranges::any_of(known.ppd.sizes, [](const Ppd::PaperSize& size) {
      return whole_millimetres(size.size.width) > 62;
    });
    return wide ? wide_ql_head : 720;
  }
  if (is_pt(known)) {
    return known.ppd.default_resolution().x > 180 ? 560 : 128;
  }
  return limits::label_side_dots;
}

int min_rows(const KnownSoFar& known) { return is_ql(known) ? 301 : 1; }
int max_rows(const KnownSoFar& /*known*/) { return limits::label_side_dots; }

int head_offset(const KnownSoFar& known) {
  return is_ql(known) && known.model.head_width.value == wide_ql_head ? 44 : 0;
}

int media_width(const KnownSoFar& known) { return whole_millimetres(known.size.size.width); }

int media_length(const KnownSoFar& known) {
  return known.media.continuous ? 0 : whole_millimetres(known.size.size.height);
}

/// PPDs that are older than the fact have these round labels.
int diameter(const KnownSoFar& known) {
  const std::string& name = known.size.name;
  const bool round = name == "12x12mm" || name == "24x24mm" || name == "58x58mm";
  return is_ql(known) && round ? media_width(known) : 0;
}

/// Tape runs under the middle of the head, and a QL's rolls along its right end.
int media_offset(const KnownSoFar& known) {
  const int spare = known.model.head_width.value - known.model.head_offset.value -
                    dots_across(Points{known.size.printable.width()}, known);
  return std::max(0, is_ql(known) ? std::min(spare, 12) : spare / 2);
}

int feed_margin(const KnownSoFar& known) {
  if (is_ql(known)) {
    return known.media.continuous ? 35 : 0;
  }
  return dots_across(to_points(Millimetres{2}), known);
}

std::vector<Fact> make_table() {
  const Languages all;
  const Languages brother{"brother-pt", "brother-ql"};
  const Values rows = whole_numbers(1, limits::label_side_dots);
  const Values byte = whole_numbers(0, 255);
  const Values cutter_letters{"any of the letters M, A and K", [](std::string_view text) {
                                CutterCommands commands;
                                return parse_value(text, commands);
                              }};
  const Values names{"names with commas between", [](std::string_view) { return true; }};

  using N = NiimbotSequence;
  using P = PhomemoSeries;
  using T = PtouchDialect;

  // clang-format off
  return {
    {"HeadDots", field(&Model::head_width), whole_numbers(8, limits::label_side_dots), all,
     {"no limit; on a QL 720, or 1296 with sizes over 62 mm; on a P-touch 128, or 560 over 180 dpi",
      head_dots},
     "The width of the print head in dots."},
    {"HeadIsGuess", field(&Model::head_is_guess), on_or_off(), all, {"Off"},
     "No source gives the head's width, so `HeadDots` is a safe one for its class."},
    {"CheckedWith", field(&Model::checked_with), names, all, {""},
     "The outside programs that its commands were compared with. `qrlabel models` shows both."},
    {"MinRows", field(&Model::min_rows), rows, all, {"1; on a QL 301", min_rows},
     "The shortest label on continuous media, in rows as high as a dot is wide."},
    {"MaxRows", field(&Model::max_rows), rows, all, {"no limit", max_rows},
     "The longest label on continuous media, in the same rows."},
    {"HeadOffset", field(&Model::head_offset), whole_numbers(-1000, 1000), brother,
     {"0; on a QL of 1296 dots 44", head_offset},
     "Dots that are added to the `MediaOffset` of every size."},
    {"InvalidateBytes", field(&Model::invalidate_bytes), whole_numbers(0, 10000), brother, {"400"},
     "The zero bytes that start a job, to clear what an earlier job left half sent."},
    {"CutterCommands", field(&Model::cutter), cutter_letters, brother, {""},
     "Which it knows of `ESC i M` (cut), `ESC i A` (cut every label) and `ESC i K` (cut at end)."},
    {"PackBits", field(&Model::pack_bits), on_or_off(), brother, {"Off"},
     "It takes rows that are compressed with PackBits."},
    {"NoStatusRequest", field(&Model::no_status_request), on_or_off(), brother, {"Off"},
     "It must not be asked for its status."},
    {"RasterMode", field(&Model::raster_mode), on_or_off(), {"brother-ql"}, {"Off"},
     "It has several command modes, and must be switched to raster."},
    {"MarksLastPage", field(&Model::marks_last_page), on_or_off(), {"brother-pt"}, {"Off"},
     "It must be told which label is the last of the job."},
    {"PtouchDialect", field(&Model::ptouch_dialect, Words<T>{{"P700", T::P700}, {"Old", T::Old},
       {"D450", T::D450}, {"D410", T::D410}, {"D460", T::D460}}),
     one_of({"P700", "Old", "D450", "D410", "D460"}), {"brother-pt"}, {"P700"},
     "The model whose commands it knows. `Old` is the PT-2430PC."},
    {"NoShortFeed", field(&Model::no_short_feed), on_or_off(), {"dymo450"}, {"Off"},
     "It is of the 300 series, which feeds every label to the tear bar."},
    {"CutterRows", field(&Model::cutter_rows), whole_numbers(0, 75), {"dymo-tape"}, {"58"},
     "The rows between its head and its cutter."},
    {"NiimbotSequence", field(&Model::niimbot_sequence, Words<N>{{"B1", N::B1}, {"B21", N::B21},
       {"D110", N::D110}, {"V4", N::V4}}), one_of({"B1", "B21", "D110", "V4"}), {"niimbot"}, {"B1"},
     "The order and the form of the commands round a label."},
    {"PhomemoSeries", field(&Model::phomemo_series, Words<P>{{"M110", P::M110}, {"M02", P::M02},
       {"D30", P::D30}}), one_of({"M110", "M02", "D30"}), {"phomemo"}, {"M110"},
     "The model whose commands it knows."},
    {"DirectOnly", field(&Model::direct_only), on_or_off(), {"epl2"}, {"Off"},
     "It takes no ribbon, so a command that resets the print method must name direct thermal."},
    {"BandRows", field(&Model::band_rows), whole_numbers(1, 255), {"escpos"}, {"48"},
     "The rows in one raster command, unless the option `BandRows` chooses."},
    {"RealTimeCommands", field(&Model::real_time_commands), on_or_off(), {"escpos"}, {"On"},
     "It obeys real-time commands even inside a picture, so the dots must not spell one."},

    {"Continuous", field(&MediaFacts::continuous), on_or_off(), all, {"Off"},
     "It is a roll or tape without gaps, on which a label is as long as its page."},
    {"Names", field(&MediaFacts::names), names, all, {""},
     "Other names that `media=` takes for it, such as `62mm` or `99012`, or patterns such as `TZ*3[0-9]`."},
    {"UprightOnly", field(&MediaFacts::upright_only), on_or_off(), all, {"Off"},
     "A page of its size turned is another label, unless this one is the queue's default."},
    {"Diameter", field(&MediaFacts::diameter), byte, all,
     {"0; on a QL the width of `12x12mm`, `24x24mm` and `58x58mm`", diameter},
     "The diameter in millimetres of a round label, or 0."},
    {"BlackAndRed", field(&MediaFacts::black_and_red), on_or_off(), {"brother-ql"}, {"Off"},
     "It prints in two colours, whatever the option `BlackRedRoll` says."},
    {"MediaWidth", field(&MediaFacts::reported_width), byte, brother,
     {"the size's width", media_width},
     "The width in millimetres by which the printer knows it."},
    {"MediaLength", field(&MediaFacts::reported_length), byte, brother,
     {"the size's length; 0 if continuous", media_length},
     "The length in millimetres by which the printer knows it."},
    {"CheckLength", field(&MediaFacts::check_length), on_or_off(), {"brother-ql"}, {"On"},
     "The printer is to refuse a die-cut label of another `MediaLength`."},
    {"MediaOffset", field(&MediaFacts::offset), whole_numbers(-1000, limits::label_side_dots), brother,
     {"a guess, with a warning: on a QL 12, on a P-touch the middle of the head", media_offset, true},
     "The dots between the right end of the head and the printable area, less `HeadOffset`."},
    {"FeedMargin", field(&MediaFacts::feed_margin), whole_numbers(0, 10000), brother,
     {"on a QL 35 if continuous, or else 0; on a P-touch 2 mm", feed_margin},
     "The blank rows that the printer feeds before and after a label."},
  };
  // clang-format on
}

}  // namespace

const std::vector<Fact>& all_facts() {
  static const std::vector<Fact> table = make_table();
  return table;
}

}  // namespace qrlabel
