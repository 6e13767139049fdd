#include "reading/habits.h"

#include <algorithm>
#include <array>

namespace qrlabel {
namespace {

constexpr auto drops = Habits::WrappedSpace::MayBeDropped;
constexpr auto keeps_if_room = Habits::WrappedSpace::KeptIfRoom;
constexpr auto keeps = Habits::WrappedSpace::Kept;
constexpr auto anywhere = Habits::Words::MayBeBroken;
constexpr auto if_too_long = Habits::Words::BrokenIfTooLong;
constexpr auto never = Habits::Words::NeverBroken;
constexpr auto balanced = Habits::Lines::MayBeBalanced;
constexpr auto filled = Habits::Lines::Filled;
constexpr auto to_the_margin = Habits::Lines::FilledToTheMargin;
constexpr auto may_add = Habits::Hyphens::MayBeAdded;
constexpr auto adds = Habits::Hyphens::AddedByDefault;
constexpr auto in_prose = Habits::Hyphens::MayBeAddedInProse;
constexpr auto typed = Habits::Hyphens::Typed;
constexpr auto soft = Habits::Hyphens::Soft;
constexpr auto spaces = Habits::Gaps::Spaces;
constexpr auto doubtful = Habits::Gaps::Doubtful;
constexpr auto not_spaces = Habits::Gaps::NotSpaces;

struct Row {
  std::string_view sign;  ///< Part of the Producer or the Creator.
  Habits habits;
};

constexpr Habits chromium{"Chromium", drops, anywhere, filled, typed, not_spaces, true};
constexpr Habits libre_office{"LibreOffice", keeps_if_room, if_too_long, filled, typed, not_spaces};
constexpr Habits tex{"TeX", drops, never, balanced, adds, spaces, false, true};
constexpr Habits groff{"groff", drops, never, balanced, adds, spaces, false, true};

// The first row that matches counts. Add a habit only when real jobs show it.
constexpr auto rows = std::to_array<Row>({
    {"Skia/PDF", chromium},
    {"Firefox", {"Firefox", drops, anywhere, filled, may_add, not_spaces}},
    {"LibreOffice", libre_office},
    {"OpenOffice", libre_office},
    {"TeX", tex},
    {"dvip", tex},
    {"groff", groff},
    {"gropdf", groff},
    {"Typst 0.15", {"Typst", drops, anywhere, balanced, soft, not_spaces, false, true}},
    {"Typst", {"Typst", drops, anywhere, balanced, may_add, not_spaces, false, true}},
    {"WeasyPrint", {"WeasyPrint", drops, anywhere, filled, typed}},
    {"Qt ", {"Qt", drops, anywhere, filled, typed, not_spaces}},
    {"dompdf", {"dompdf", drops, anywhere, filled, typed}},
    {"ReportLab", {"ReportLab", drops, if_too_long, filled}},
    {"Apache FOP", {"FOP", drops, never, balanced}},
    {"pdfmake", {"pdfmake", keeps, if_too_long, filled, typed, not_spaces}},
    {"Enscript", {"Enscript", drops, anywhere, to_the_margin, typed}},
    {"Prawn", {"Prawn", drops, if_too_long, filled, typed}},
    {"iText", {"iText", drops, if_too_long, filled}},
    {"Haru Free PDF", {"libharu", drops, never, filled, typed}},
    {"PDF::API2", {"PDF::API2", drops, never, filled, typed}},
    {"TCPDF", {"TCPDF", drops, if_too_long, filled, typed}},
    {"FPDF", {"FPDF", drops, if_too_long, filled, typed}},
    {"jsPDF", {"jsPDF", drops, if_too_long, filled, typed}},
    {"PDFKit", {"PDFKit", keeps, if_too_long, filled, typed}},
    {"pdf-lib", {"pdf-lib", keeps, anywhere, filled, typed}},
    {"texttopdf", {"texttopdf", keeps, anywhere, filled, typed}},
    {"Quartz", {"macOS", drops, anywhere, balanced, may_add, spaces, false, false, true}},
    // Pango's text, which marks its hyphens, or any PDF that a viewer has drawn anew.
    {"cairo", {"cairo", drops, anywhere, filled, in_prose, doubtful}},
});

}  // namespace

Habits habits_of(std::string_view names) {
  const auto* row = std::ranges::find_if(
      rows, [&](const Row& each) { return names.find(each.sign) != std::string_view::npos; });
  return row == rows.end() ? Habits{} : row->habits;
}

}  // namespace qrlabel
