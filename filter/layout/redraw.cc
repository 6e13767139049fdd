#include "layout/redraw.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/strings.h"
#include "layout/restamp.h"
#include "layout/survey.h"

namespace qrlabel {
namespace {

using Outcome = FoundCode::Outcome;

/// In dots of the label.
Findings codes_on(Page& page, const PageFit& fit, const Settings& settings, Scanner& scanner,
                  std::clock_t deadline, const Label& label) {
  const Resolution resolution = settings.printer.resolution;
  const Artwork& artwork = page.artwork();
  const int rows = resolution.rows_per_square();
  const double dots_to_point = std::hypot(fit.to_dots.a, fit.to_dots.c);
  const double wanted = std::min(survey_dpi / points_per_inch, artwork.pixels_to_point);
  const DotRect area = fit.cut ? fit.whole : fit.clip;

  const double zoom =
      std::min({wanted > 1.3 * dots_to_point    ? wanted / dots_to_point
                : resolution.x > 2 * survey_dpi ? 0.5
                                                : 1,
                4.0, std::sqrt(most_survey_pixels * rows / area.width() / area.height())});

  const bool shows_all_ink = artwork.toned.empty() || settings.halftone == Halftone::Auto;
  if (zoom == 1 && rows == 1 && !fit.cut && shows_all_ink && settings.number_up == 1 &&
      label.symbols.empty()) {
    return survey(page, fit.to_dots, label.dots, scanner, deadline);
  }
  const Transform onwards =
      Transform::move(-area.left, -area.top).then(Transform::scale(zoom, zoom / rows));
  const Transform to_pixels = fit.to_dots.then(onwards);
  const DotRect bounds = to_dot_rect(onwards(to_page_rect(area))).joined({0, 0, 1, 1});
  Findings findings = survey(page, to_pixels, ink_of(page, to_pixels, bounds), scanner, deadline);
  const Transform back =
      Transform::scale(1 / zoom, rows / zoom).then(Transform::move(area.left, area.top));
  for (DrawnCode& code : findings.codes) {
    code.transform(code.to_page().then(back).then(Transform::clockwise(code.sideways ? 3 : 0)));
  }
  return findings;
}

/// The nearest first. One dot is too thin for most heads, so it is the last resort.
std::vector<Dots> modules_to_try(double own) {
  const int below = static_cast<int>(own);
  std::vector<int> sizes{std::max(below, 2), std::max(below + 1, 2), std::max(below - 1, 2)};
  if (own - below >= 0.5) {
    std::swap(sizes[0], sizes[1]);
  }
  std::vector<Dots> modules;
  for (const int size : sizes) {
    if (std::ranges::find(modules, Dots{size}) == modules.end()) {
      modules.push_back({size});
    }
  }
  return modules;
}

class Redrawer {
 public:
  Redrawer(const DrawnCode& code, const Settings& settings, Scanner& scanner, Bitmap& dots)
      : code_(code),
        settings_(settings),
        scanner_(scanner),
        dots_(dots),
        stamper_(code, settings.printer.resolution.rows_per_square()),
        result_{std::string(code.symbology().name),
                {code.reading.bytes, to_utf8(from_utf8(code.reading.bytes)) == code.reading.bytes},
                stamper_.module(),
                stamper_.own_area()} {}

  FoundCode run(std::span<const DotRect> reserved) {
    const Dots nearest{std::max(static_cast<int>(std::lround(stamper_.module())), 1)};
    result_.reason = code_.obstacle;
    if (!dots_.bounds().grown(1, 1).contains(result_.area)) {
      result_.reason = "it reaches over the label's edge";
    } else if (result_.reason.empty() && stamper_.is_exact(dots_, nearest)) {
      result_.outcome = Outcome::Exact;
      result_.module = nearest;
      return result_;
    } else if (!settings_.redraw_codes) {
      result_.reason = "RedrawCodes is off";
    }
    const bool may_redraw = result_.reason.empty();
    for (const Dots module : modules_to_try(stamper_.module())) {
      if (may_redraw && redraw(module, reserved)) {
        return result_;
      }
    }
    result_.readable = reads_the_same(dots_, result_.area);
    // A lone dot may be part of a command to a receipt printer.
    if (may_redraw && !result_.readable && !settings_.printer.model.real_time_commands) {
      redraw(Dots{1}, reserved);
    }
    return result_;
  }

 private:
  bool redraw(Dots module, std::span<const DotRect> reserved) {
    Bitmap trial = dots_;
    const std::optional<DotRect> area = stamper_.stamp(trial, module, reserved);
    if (!area || !reads_the_same(trial, *area)) {
      if (area || result_.reason.empty()) {
        result_.reason = area ? "its copy did not read the same" : "it has no room for whole dots";
      }
      return false;
    }
    dots_ = std::move(trial);
    result_.area = *area;
    result_.outcome = Outcome::Redrawn;
    result_.module = module;
    result_.reason.clear();
    result_.readable = true;
    return true;
  }

  bool reads_the_same(const Bitmap& dots, const DotRect& area) {
    const GreyImage picture = stamper_.picture(dots, area);
    const auto reads = [&](Search search) {
      return std::ranges::any_of(scanner_.read(picture, search), [&](const Reading& reading) {
        return reading.says_the_same(code_.reading);
      });
    };
    switch (code_.symbology().form) {
      case Symbology::Form::Matrix: return reads(Search::LoneMatrix) || reads(Search::Matrix);
      case Symbology::Form::Stacked: return reads(Search::Stacked);
      default: return reads(Search::Linear);
    }
  }

  const DrawnCode& code_;
  const Settings& settings_;
  Scanner& scanner_;
  Bitmap& dots_;
  Restamper stamper_;
  FoundCode result_;
};

std::string name_of(const FoundCode& code, Resolution resolution) {
  return fmt::format("the {} at {:.0f} mm from the left and {:.0f} mm from the top", code.format,
                     to_millimetres(Dots{std::max(code.area.left, 0)}, resolution.x).value,
                     to_millimetres(Dots{std::max(code.area.top, 0)}, resolution.y).value);
}

void warn_of(const FoundCode& code, const Settings& settings, Label& label) {
  const Resolution resolution = settings.printer.resolution;
  if (!code.readable) {
    label.warnings.push_back(fmt::format(
        "{} can be read in the job but not on the label, and is not redrawn since {}; print it "
        "larger, as with -o CropToContent=On or on a larger label",
        name_of(code, resolution), code.reason));
  } else if (code.outcome == Outcome::Redrawn && code.module == Dots{1}) {
    label.warnings.push_back(
        fmt::format("{} has room only for modules of one dot, which may be hard to scan; print it "
                    "larger, as with -o CropToContent=On or on a larger label",
                    name_of(code, resolution)));
  }
}

}  // namespace

void redraw_codes(Page& page, const PageFit& fit, const Settings& settings, Scanner& scanner,
                  std::clock_t deadline, Label& label) {
  if (!page.artwork().may_hold_codes || fit.clip.empty()) {
    return;
  }
  Findings findings;
  findings.complete = std::clock() < deadline;
  if (findings.complete) {
    findings = codes_on(page, fit, settings, scanner, deadline, label);
  }
  // No code may grow into the quiet zone of another.
  std::vector<DotRect> zones;
  zones.reserve(findings.codes.size() + label.symbols.size());
  for (const DrawnCode& code : findings.codes) {
    zones.push_back(to_dot_rect(code.to_page()(code.with_quiet_zone())));
  }
  for (const StampedSymbol& symbol : label.symbols) {
    zones.push_back(symbol.with_quiet_zone);
  }
  for (std::size_t i = 0; i < findings.codes.size(); ++i) {
    const DotRect zone = std::exchange(zones[i], {});
    const FoundCode code = Redrawer(findings.codes[i], settings, scanner, label.dots).run(zones);
    const DotRect old = to_dot_rect(findings.codes[i].to_page()(findings.codes[i].area));
    zones[i] = code.area.grown(old.left - zone.left, old.top - zone.top);
    warn_of(code, settings, label);
    label.codes.push_back(code);
  }
  if (!findings.complete) {
    label.warnings.emplace_back(
        "the page takes too long to search for barcodes, so some may print as they are; scan the "
        "label to check it");
  }
  if (const std::optional<std::string> failure = scanner.take_failure()) {
    label.warnings.push_back("some barcodes may print as they are, since " + *failure);
  }
}

}  // namespace qrlabel
