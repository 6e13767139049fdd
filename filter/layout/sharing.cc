#include "layout/sharing.h"

#include <algorithm>
#include <set>

namespace qrlabel {
namespace {

using Placements = std::vector<std::optional<Placement>>;
using Group = std::vector<std::size_t>;

/// A symbol leaves its markup only if it would otherwise be too small to scan well.
std::optional<Placement> place_alone(PlacementSearch& search, Dots comfortable) {
  const std::optional<Placement> near = search.find_largest(SearchArea::AtMarkup, {});
  if (near && near->module >= std::min(comfortable, search.range().most)) {
    return near;
  }
  const std::optional<Placement> far = search.find_largest(SearchArea::InLine, {});
  return far && (!near || far->module > near->module) ? far : near;
}

/// The sets of symbols that, each placed as if alone, run into each other.
std::vector<Group> colliding_groups(const Placements& placements) {
  std::vector<Group> groups;
  std::vector<bool> grouped(placements.size());
  for (std::size_t first = 0; first < placements.size(); ++first) {
    if (grouped[first] || !placements[first]) {
      continue;
    }
    Group group{first};
    for (std::size_t member = 0; member < group.size(); ++member) {
      for (std::size_t other = first + 1; other < placements.size(); ++other) {
        if (!grouped[other] && placements[other] &&
            placements[other]->collides(*placements[group[member]])) {
          grouped[other] = true;
          group.push_back(other);
        }
      }
    }
    if (group.size() > 1) {
      std::ranges::sort(group);
      groups.push_back(std::move(group));
    }
  }
  return groups;
}

class Sharing {
 public:
  Sharing(std::span<PlacementSearch> searches, Placements& placements, Group group,
          Dots comfortable)
      : searches_(searches),
        placements_(placements),
        alone_(placements),
        group_(std::move(group)),
        comfortable_(comfortable) {
    for (std::size_t i = 0; i < placements.size(); ++i) {
      if (placements[i] && !std::ranges::binary_search(group_, i)) {
        others_.push_back(*placements[i]);
      }
    }
    // Symbols of a fixed size have the fewest choices, so they choose first.
    std::stable_partition(group_.begin(), group_.end(), [&](std::size_t i) {
      return searches[i].range().least == searches[i].range().most;
    });
  }

  void share() {
    const auto at_least = [&](Dots module) {
      return [this, module](std::size_t i) { return allowed(i, module); };
    };
    // The largest common width with which all stay at their markup and can be scanned well.
    if (place_at_one_width(comfortable_) || place_all(at_least(comfortable_), SearchArea::InLine) ||
        place_at_one_width(Dots{0})) {
      return;
    }
    place_all(at_least(Dots{0}), SearchArea::InLine, true);
  }

 private:
  [[nodiscard]] Dots allowed(std::size_t i, Dots module) const {
    return std::clamp(module, searches_[i].range().least, alone_[i]->module);
  }

  bool place_at_one_width(Dots least_module) {
    std::set<int> distinct;
    for (const std::size_t i : group_) {
      for (int module = 1; module <= alone_[i]->module.value; ++module) {
        distinct.insert(module * searches_[i].request().barcode.columns());
      }
    }
    const std::vector<int> widths(distinct.begin(), distinct.end());
    const auto fits = [&](int width) {
      return place_all(
          [&](std::size_t i) {
            return allowed(
                i, std::max(least_module, Dots{width / searches_[i].request().barcode.columns()}));
          },
          SearchArea::AtMarkup);
    };
    // Each success overwrites the placements, and the search ends on the largest.
    return fits(widths.front()) &&
           std::partition_point(widths.begin() + 1, widths.end(), fits) != widths.begin();
  }

  /// Changes the placements only if all find room, or if `leave_some_out`.
  template <typename ModuleOf>
  bool place_all(ModuleOf module_of, SearchArea area, bool leave_some_out = false) {
    std::vector<Placement> taken = others_;
    Placements found;
    for (const std::size_t i : group_) {
      found.push_back(searches_[i].find(module_of(i), area, taken));
      if (found.back()) {
        taken.push_back(*found.back());
      } else if (!leave_some_out) {
        return false;
      }
    }
    for (std::size_t member = 0; member < group_.size(); ++member) {
      placements_[group_[member]] = found[member];
    }
    return true;
  }

  std::span<PlacementSearch> searches_;
  Placements& placements_;
  Placements alone_;
  Group group_;
  Dots comfortable_;
  std::vector<Placement> others_;
};

}  // namespace

Placements place_symbols(std::span<PlacementSearch> searches, Resolution resolution) {
  const Dots comfortable = comfortable_module(resolution);
  Placements placements;
  for (PlacementSearch& search : searches) {
    placements.push_back(search.request().has_symbol() ? place_alone(search, comfortable)
                                                       : std::nullopt);
  }
  for (Group& group : colliding_groups(placements)) {
    Sharing(searches, placements, std::move(group), comfortable).share();
  }
  return placements;
}

}  // namespace qrlabel
