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
constexpr auto may_add = Habits::Hyphens::MayBeAdded;
constexpr auto adds = Habits::Hyphens::AddedByDefault;
constexpr auto typed = Habits::Hyphens::Typed;
constexpr auto soft = Habits::Hyphens::Soft;
constexpr auto spaces = Habits::Gaps::Spaces;
constexpr auto doubtful = Habits::Gaps::Doubtful;
constexpr auto not_spaces = Habits::Gaps::NotSpaces;

struct Row {
  std::string_view sign;  ///< Part of the Producer or the Creator.
  Habits habits;
};

constexpr Habits chromium{"Chromium", drops, anywhere, typed, not_spaces, true};
constexpr Habits libre_office{"LibreOffice", keeps_if_room, if_too_long, typed, not_spaces};
constexpr Habits tex{"TeX", drops, never, adds, spaces, false, true};
constexpr Habits groff{"groff", drops, never, adds, spaces, false, true};

// The first row that matches counts. Add a habit only when real jobs show it.
constexpr auto rows = std::to_array<Row>({
    {"Skia/PDF", chromium},
    {"Firefox", {"Firefox", drops, anywhere, may_add, not_spaces}},
    {"LibreOffice", libre_office},
    {"OpenOffice", libre_office},
    {"TeX", tex},
    {"dvip", tex},
    {"groff", groff},
    {"gropdf", groff},
    {"Typst 0.15", {"Typst", drops, anywhere, soft, spaces, false, true}},
    {"Typst", {"Typst", drops, anywhere, may_add, spaces, false, true}},
    {"WeasyPrint", {"WeasyPrint", drops, anywhere, typed}},
    {"Qt ", {"Qt", drops, anywhere, typed, not_spaces}},
    {"dompdf", {"dompdf", drops, anywhere, typed}},
    {"ReportLab", {"ReportLab", drops, if_too_long}},
    {"Apache FOP", {"FOP", drops, never}},
    {"pdfmake", {"pdfmake", keeps, if_too_long, typed, not_spaces}},
    {"Enscript", {"Enscript", drops, anywhere, typed}},
    {"TCPDF", {"TCPDF", drops, if_too_long, typed}},
    {"FPDF", {"FPDF", drops, if_too_long, typed}},
    {"jsPDF", {"jsPDF", drops, if_too_long, typed}},
    {"PDFKit", {"PDFKit", keeps, if_too_long, typed}},
    {"pdf-lib", {"pdf-lib", keeps, anywhere, typed}},
    {"texttopdf", {"texttopdf", keeps, anywhere, typed}},
    {"Quartz", {"macOS", drops, anywhere, may_add, spaces, false, false, true}},
    // Mostly Pango's text, whose added hyphens and wrapped spaces are in its ActualText.
    {"cairo", {"cairo", drops, anywhere, typed, doubtful}},
});

}  // namespace

Habits habits_of(std::string_view names) {
  const auto* row = std::ranges::find_if(
      rows, [&](const Row& each) { return names.find(each.sign) != std::string_view::npos; });
  return row == rows.end() ? Habits{} : row->habits;
}

}  // namespace qrlabel
