#include "cups/roll_settings.h"

#include "common/error.h"
#include "cups/ppd_values.h"

namespace qrlabel {
namespace {

void fit_across(Settings& settings) {
  const Languages take_any_width{"cpcl",    "dymo450", "dymo550", "epl2",
                                 "niimbot", "phomemo", "tspl",    "zpl"};
  const Printer& printer = settings.printer;
  Media& media = settings.media;
  if (!take_any_width.include(printer.model.language) || media.facts.continuous) {
    throw JobError(
        "this printer takes no roll with labels side by side; set Across=1, and see number-up");
  }
  const double head = to_points(printer.model.head_width, printer.resolution.x).value;
  const double border =
      to_points(Dots{media.border.left + media.border.right}, printer.resolution.x).value;
  const double pitch = media.size.width + to_points(settings.across_gap).value;
  const double row = (settings.across - 1) * pitch + media.printable.width() + border;
  // As with one label, a row that is a little wider than the head loses both its edges.
  const double excess = std::max(row - head, 0.0);
  if (to_millimetres(Points{excess}) > Millimetres{4} || excess > media.printable.width() / 2) {
    throw JobError(
        "{} labels across need {:.0f} mm, and this printer prints {:.0f} mm; give the size of one "
        "label as the media, and check Across and AcrossGap",
        settings.across, to_millimetres(Points{row}).value, to_millimetres(Points{head}).value);
  }
  media.printable = media.printable.grown(-excess / 2, 0);
}

void fit_cutting(const Ppd& ppd, Settings& settings) {
  PrinterOptions& options = settings.printer.options;
  const Ppd::Option* after_print = ppd.option("AfterPrint");
  if (after_print == nullptr || after_print->find_choice("Cut") == nullptr ||
      settings.printer.vendor) {
    throw JobError("this printer has no cutter that qrlabel can drive; leave CutEvery out");
  }
  options.after_print = options.after_print.value_or(AfterPrint::Cut);
  if (options.after_print != AfterPrint::Cut && options.after_print != AfterPrint::HalfCut) {
    settings.warnings.emplace_back(
        "CutEvery has no effect with this AfterPrint; set AfterPrint=Cut");
    options.cut_every = 0;
  }
  options.cut_every = (options.cut_every + settings.across - 1) / settings.across;
}

}  // namespace

void fit_roll_settings(const Ppd& ppd, Settings& settings) {
  if (settings.across > 1) {
    fit_across(settings);
  }
  if (settings.printer.options.cut_every > 0) {
    fit_cutting(ppd, settings);
  }
}

}  // namespace qrlabel
