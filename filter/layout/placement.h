// Finds free space near one piece of markup for its symbol.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "layout/free_space.h"
#include "layout/round_label.h"
#include "markup/request.h"

namespace qrlabel {

/// Where a symbol stands on the label, and how large it is.
struct Placement {
  Dots module;
  Dots bar_height;
  DotRect ink;  ///< The symbol and its caption.
  DotRect with_quiet_zone;

  /// Two symbols may share a quiet zone.
  [[nodiscard]] bool collides(const Placement& other) const {
    return ink.overlaps(other.with_quiet_zone) || with_quiet_zone.overlaps(other.ink);
  }
};

/// A part of an upright figure in dots of the label, from the top left of the turned block.
DotRect turned_part(const Figure& figure, DotRect part, int quarter_turns, int rows_per_square);

enum class SearchArea {
  AtMarkup,  ///< The symbol touches the place where its markup stood.
  InLine,    ///< It stands in a row or a column with that place, with no ink between.
};

class PlacementSearch {
 public:
  /// The request and the image, which holds all of the label's ink, must outlive the search.
  PlacementSearch(const Request& request, const Transform& to_dots, const GreyImage& image,
                  const Settings& settings);

  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const ModuleRange& range() const { return range_; }
  /// Clockwise: the symbol turns with its markup.
  [[nodiscard]] int quarter_turns() const { return quarter_turns_; }
  [[nodiscard]] bool is_on_label() const { return !lines_.empty(); }
  [[nodiscard]] const DotRect& first_line() const { return lines_.front(); }

  [[nodiscard]] Dots comfortable() const { return comfortable_; }
  [[nodiscard]] BarRange bar_range(Dots module) const { return request_.bar_range(module, dpi_); }

  /// The free placement of this size that is nearest to the markup's top corner.
  std::optional<Placement> find(Dots module, Dots bar_height, SearchArea area,
                                std::span<const Placement> taken);

  /// The largest module, and with that the highest bars.
  std::optional<Placement> find_largest(SearchArea area, std::span<const Placement> taken);

  /// A symbol leaves its markup only if it would otherwise be too small to scan well.
  std::optional<Placement> find_alone();

 private:
  struct FreeSpace {
    std::vector<DotRect> anchors;  ///< A symbol's quiet zone must touch one of them.
    DotSet dots;
  };

  const FreeSpace& free_space(SearchArea area);
  [[nodiscard]] DotSet::Dot wanted_corner(int width, int height) const;

  const Request& request_;
  const GreyImage& image_;
  int dpi_;
  int rows_per_square_;
  ModuleRange range_;
  Dots comfortable_;
  int quarter_turns_ = 0;
  std::vector<DotRect> lines_;
  DotRect box_;
  Tone tone_;
  bool tints_print_white_;
  std::optional<RoundLabel> round_label_;
  std::optional<FreeSpace> at_markup_;
  std::optional<FreeSpace> in_line_;
};

inline std::optional<Dots> module_of(const std::optional<Placement>& placement) {
  return placement ? std::optional(placement->module) : std::nullopt;
}

/// Gives the request the variant that suits the free space, and starts its search.
PlacementSearch search_for(Request& request, const Transform& to_dots, const GreyImage& image,
                           const Settings& settings);

}  // namespace qrlabel
