// Pages to a label, in six passes: fit, draw, place, halftone, stamp, redraw.
#pragma once

#include <functional>
#include <span>

#include "layout/crop.h"
#include "layout/label.h"
#include "layout/page.h"
#include "layout/page_fit.h"
#include "layout/placement.h"
#include "layout/stamp.h"

namespace qrlabel {

class Composer {
 public:
  /// Draws the crossed box that stands in for a bad symbol.
  using NoticePainter = std::function<void(std::string_view reason, const DotRect& box,
                                           int quarter_turns, GreyImage&)>;
  using Parts = std::span<const PagePart>;

  Composer(const Settings& settings, Scanner& scanner, NoticePainter paint_notice,
           LetterPainter paint_letters)
      : settings_(settings),
        scanner_(scanner),
        paint_notice_(std::move(paint_notice)),
        paint_letters_(std::move(paint_letters)) {}

  Label compose(Parts parts);

 private:
  /// One piece of markup on its way through the passes.
  struct Item {
    Request request;
    Transform to_dots;
    bool is_typeset;  ///< We chose its place, and on continuous media the label's length.
    int quarter_turns = 0;
    std::optional<Placement> placement = std::nullopt;
  };

  [[nodiscard]] LabelFit fit(Parts parts) const;
  std::vector<Item> draw(Parts parts, const LabelFit& fit);
  void draw_pages(Parts parts, const LabelFit& fit);
  void place(std::span<Item> items);
  void colour(Parts parts, const LabelFit& fit, const Bitmap& plain, Label& label);
  [[nodiscard]] std::string why_unplaced(const Item& item, bool on_label,
                                         std::span<const Placement> taken) const;
  void draw_crossed_boxes(std::span<const Item> items);
  void stamp_symbol(const Item& item, Label& label) const;
  void end_with_content(Label& label) const;
  void adapt_to_printer(Label& label) const;

  const Settings& settings_;
  Scanner& scanner_;
  NoticePainter paint_notice_;
  LetterPainter paint_letters_;
  GreyImage image_;  ///< Kept from label to label, for its memory.
  std::vector<DotRect> dithered_;
};

}  // namespace qrlabel
