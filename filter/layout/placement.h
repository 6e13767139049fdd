// The surroundings of one piece of markup on the label, and the spots there for its symbol.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "layout/free_space.h"
#include "symbols/module_size.h"

namespace qrlabel {

struct Spot {
  Dots module;
  DotRect symbol;
  DotRect with_quiet_zone;

  /// Two symbols may share a quiet zone.
  [[nodiscard]] bool collides(const Spot& other) const {
    return symbol.overlaps(other.with_quiet_zone) || with_quiet_zone.overlaps(other.symbol);
  }
};

/// How far a symbol may slide.
enum class Reach {
  Markup,  ///< It still touches the place where its markup stood.
  Line,    ///< It stands in line with that place, with no ink between.
};

class Site {
 public:
  Site(const Request& request, const Transform& to_dots, const GreyImage& image,
       const Settings& settings);

  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const ModuleRange& range() const { return range_; }
  [[nodiscard]] int quarter_turns() const { return quarter_turns_; }
  [[nodiscard]] bool is_on_label() const { return !lines_.empty(); }
  [[nodiscard]] const DotRect& first_line() const { return lines_.front(); }

  /// The free spot for this module that is nearest to the markup's top corner.
  std::optional<Spot> spot_for(Dots module, Reach reach, std::span<const Spot> taken);

  std::optional<Spot> largest_spot(Reach reach, std::span<const Spot> taken);

 private:
  struct Surroundings {
    std::vector<DotRect> anchors;
    DotSet free;
  };

  const Surroundings& surroundings(Reach reach);
  [[nodiscard]] DotSet::Dot wanted_corner(int width, int height) const;

  const Request& request_;
  const GreyImage& image_;
  int rows_per_square_;
  ModuleRange range_;
  int quarter_turns_ = 0;
  std::vector<DotRect> lines_;
  DotRect box_;
  Tone tone_;
  bool tints_print_white_;
  std::optional<Surroundings> near_;
  std::optional<Surroundings> far_;
};

}  // namespace qrlabel
