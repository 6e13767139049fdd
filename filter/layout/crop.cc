#include "layout/crop.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "common/paper.h"
#include "layout/content_area.h"
#include "layout/label_finder.h"
#include "layout/survey.h"

namespace qrlabel {
namespace {

constexpr double millimetre = to_points(Millimetres{1}).value;

double scale_to_fit(Size size, const Settings& settings) {
  Size room = printable_size(settings);
  room.height = settings.media.continuous ? HUGE_VAL : room.height;
  return scale_to_fit_either_way(size, room);
}

/// What makes a page its true size, if that is known. A picture's is if it states a printer's
/// resolution, and is guessed if it has the shape of a sheet.
std::optional<double> true_scale_of(Page& page) {
  if (page.kind() != Page::Kind::Picture ||
      page.artwork().pixels_to_point * points_per_inch >= 149) {
    return 1;
  }
  const double longer = std::max(page.size().width, page.size().height);
  for (const double sheet : {842.0, 792.0}) {
    if (const double scale = sheet / longer;
        is_office_paper({page.size().width * scale, page.size().height * scale})) {
      return scale;
    }
  }
  return std::nullopt;
}

/// A page, searched for its codes and its labels. Places are in points of the page.
class Sheet {
 public:
  Sheet(Page& page, const Settings& settings, Scanner& scanner)
      : page_(page), settings_(settings), scanner_(scanner), true_scale_(true_scale_of(page)) {
    const Size size = page.size();
    zoom_ =
        true_scale_ ? *true_scale_ * survey_dpi / points_per_inch : page.artwork().pixels_to_point;
    zoom_ = std::min(zoom_, std::sqrt(most_survey_pixels / size.width / size.height));
    const Transform to_pixels = Transform::scale(zoom_, zoom_);
    picture_ = ink_of(page, to_pixels, to_dot_rect(to_pixels(rect_of(size))).joined({0, 0, 1, 1}));
    findings_ = survey(page, to_pixels, picture_, scanner, deadline_);
    for (DrawnCode& code : findings_.codes) {
      code.transform(Transform::scale(1 / zoom_, 1 / zoom_));
    }
  }

  /// Whether a module would be under a quarter of a millimetre, or under two dots.
  [[nodiscard]] bool has_code_ruined_at(double scale) const {
    const double least = std::max(0.245 * millimetre,
                                  1.96 * to_points(Dots{1}, settings_.printer.resolution.x).value);
    return !findings_.unread.empty() ||
           std::ranges::any_of(findings_.codes,
                               [&](const DrawnCode& code) { return code.module * scale < least; });
  }

  /// None if no label stands out.
  std::vector<PagePart> labels() {
    constexpr double smallest_sheet = 28'000;  // In square millimetres, a little under A5.
    const double to_millimetres = true_scale_.value_or(0) / millimetre;
    const Size size = page_.size();
    // A picture of the shape of a sheet may be of a label alone, and then its codes are large.
    if (!findings_.complete ||
        size.width * size.height * to_millimetres * to_millimetres < smallest_sheet ||
        (true_scale_ != 1 && !has_code_ruined_at(scale_to_fit(size, settings_)))) {
      return {};
    }
    const Transform to_sheet = Transform::scale(to_millimetres, to_millimetres);
    const Transform to_page = Transform::scale(1 / to_millimetres, 1 / to_millimetres);
    const SheetContent content = content_in(to_sheet);
    const Size media = printable_size(settings_);
    const std::vector<PageRect> labels =
        find_labels(content, {media.width / millimetre,
                              settings_.media.continuous ? HUGE_VAL : media.height / millimetre});
    std::vector<PagePart> parts;
    for (const PageRect& label : labels) {
      parts.push_back(part_for(to_page(label)));
      parts.back().is_first = parts.size() == 1;
      parts.back().requests.clear();
    }
    if (parts.empty()) {
      return parts;
    }
    for (Request& request : page_.requests()) {
      const PageRect line = request.lines.front();
      const auto holder = std::ranges::max_element(parts, {}, [&](const PagePart& part) {
        const PageRect common = part.shape.area.within(line);
        return std::min(common.width(), 0.0) + std::min(common.height(), 0.0);
      });
      holder->requests.push_back(std::move(request));
    }
    parts.front().warnings = what_is_left_out(content, labels);
    return parts;
  }

  /// With the quiet zones of its codes.
  [[nodiscard]] PagePart part_for(const PageRect& ink) const {
    PagePart part{&page_, {ink, page_.kind(), true}, page_.requests()};
    part.ends_with_content = true;
    double longest = 0;
    for (const DrawnCode& code : findings_.codes) {
      if (!ink.overlaps(code.to_page()(code.area))) {
        continue;
      }
      // A little more, for the code to grow to whole dots.
      part.shape.area =
          part.shape.area.joined(code.to_page()(code.with_quiet_zone().grown(code.module, 0)));
      part.shape.sideways_turns = part.shape.sideways_turns.value_or(1);
      // Text mostly runs as the longest linear code does.
      if (code.symbology().is_linear() && code.area.width() > longest) {
        longest = code.area.width();
        part.shape.sideways_turns = code.sideways && !code.reading.backwards ? 3 : 1;
      }
    }
    const PageRect pixels = Transform::scale(zoom_, zoom_)(part.shape.area).grown(0.49, 0.49);
    part.shape.area = Transform::scale(1 / zoom_, 1 / zoom_)(to_page_rect(to_dot_rect(pixels)));
    if (page_.kind() == Page::Kind::Picture && true_scale_ && part.shape.sideways_turns &&
        is_office_paper(
            size_of(Transform::scale(*true_scale_, *true_scale_)(rect_of(page_.size())))) &&
        has_code_ruined_at(scale_to_fit(page_.size(), settings_))) {
      part.shape.kind = Page::Kind::Document;
      part.shape.true_scale = *true_scale_;
    }
    return part;
  }

 private:
  SheetContent content_in(const Transform& to_sheet) {
    const Transform from_pixels = Transform::scale(1 / zoom_, 1 / zoom_).then(to_sheet);
    std::vector<PageRect> codes;
    codes.reserve(findings_.codes.size());
    for (const DrawnCode& code : findings_.codes) {
      codes.push_back(to_sheet(code.to_page()(code.area)));
    }
    for (const DotRect& bars : findings_.unread) {
      codes.push_back(from_pixels(to_page_rect(bars)));
    }
    for (const Request& request : page_.requests()) {
      codes.push_back(to_sheet(area_for(request, settings_)));
    }
    const double pixels = 1 / from_pixels.a;
    SheetContent content = content_of(picture_, findings_.ink, pixels, codes);
    // The quick search misses a code that is tilted or of a rare kind, which must not be left out.
    for (SheetBlock& block : content.blocks) {
      if (block.codes.empty() && std::min(block.box.width(), block.box.height()) > 5 &&
          page_.artwork().may_hold_codes &&
          (std::clock() > deadline_ ||
           shows_code(to_dot_rect(Transform::scale(pixels, pixels)(block.box))))) {
        block.codes.push_back(block.box);
        block.kind = block.kind == SheetBlock::Kind::Aside ? SheetBlock::Kind::Plain : block.kind;
      }
    }
    return content;
  }

  bool shows_code(const DotRect& box) {
    constexpr int margin = 24;
    GreyImage image(box.width() + 2 * margin, box.height() + 2 * margin);
    page_.draw(
        Transform::scale(zoom_, zoom_).then(Transform::move(margin - box.left, margin - box.top)),
        image.bounds().grown(-margin, -margin), image);
    // Codes without a check digit are too readily seen in text.
    return std::ranges::any_of(scanner_.read(image, Search::Anything), [](const Reading& reading) {
      return reading.bytes.size() > 6 || reading.symbology == nullptr ||
             !reading.symbology->is_linear();
    });
  }

  static std::vector<std::string> what_is_left_out(const SheetContent& content,
                                                   std::span<const PageRect> labels) {
    std::vector<DotRect> boxes;
    for (const SheetBlock& block : content.blocks) {
      if (std::ranges::none_of(labels,
                               [&](const PageRect& label) { return label.overlaps(block.box); })) {
        boxes.push_back(to_dot_rect(block.box.grown(0.5, 0.5)));
      }
    }
    boxes = merged(std::move(boxes), 10, 10);
    std::ranges::sort(boxes, {}, [](const DotRect& box) { return -box.width() * box.height(); });
    constexpr std::size_t most_named = 3;
    std::vector<std::string> names;
    for (const DotRect& box : std::span(boxes).first(std::min(boxes.size(), most_named))) {
      names.push_back(
          fmt::format("{}x{} mm at {},{}", box.width(), box.height(), box.left, box.top));
    }
    if (boxes.size() > most_named) {
      names.push_back(fmt::format("{} more", boxes.size() - most_named));
    }
    if (names.empty()) {
      return {};
    }
    return {
        fmt::format("the sheet is cropped, and ink with no barcode is left out ({}, in mm from "
                    "its top left); print with -o CropToContent=Off to keep all",
                    fmt::join(names, ", "))};
  }

  Page& page_;
  const Settings& settings_;
  Scanner& scanner_;
  std::clock_t deadline_ = search_deadline();
  std::optional<double> true_scale_;
  double zoom_;  ///< Pixels of the picture to a point.
  Bitmap picture_;
  Findings findings_;
};

}  // namespace

std::vector<PagePart> parts_of(Page& page, const Settings& settings, Scanner& scanner) {
  PagePart whole{&page, {rect_of(page.size()), page.kind()}, page.requests()};
  const bool asked =
      settings.crop == Crop::On || (settings.scaling == Scaling::Auto && page.is_text_on_a_sheet());
  if (matches_label(page.size(), settings.media)) {
    whole.ends_with_content = asked && !page.is_typeset();
    return {whole};
  }
  const double scale = scale_to_fit(page.size(), settings);
  const bool shrinks = scale < 0.9 * true_scale_of(page).value_or(HUGE_VAL) &&
                       (settings.scaling == Scaling::Auto || settings.scaling == Scaling::Fit) &&
                       settings.zoom == 1 && settings.number_up == 1;
  if (!asked && !(settings.crop == Crop::Auto && shrinks && page.artwork().may_hold_codes)) {
    return {whole};
  }
  if (!page.artwork().may_hold_codes && whole.requests.empty()) {
    whole.shape = {content_area(page, settings), page.kind(), true};
    whole.ends_with_content = true;
    return {whole};
  }
  Sheet sheet(page, settings, scanner);
  if (!asked && !sheet.has_code_ruined_at(scale)) {
    return {whole};
  }
  std::vector<PagePart> parts;
  if (settings.number_up == 1 && !page.is_text_on_a_sheet() && !page.is_typeset()) {
    parts = sheet.labels();
  }
  if (parts.empty()) {
    parts = {sheet.part_for(content_area(page, settings))};
  }
  const bool gains =
      parts.size() > 1 || scale_to_fit(size_of(parts[0].shape.area), settings) > 1.05 * scale;
  return asked || gains ? parts : std::vector{whole};
}

}  // namespace qrlabel
