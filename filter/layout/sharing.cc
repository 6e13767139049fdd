#include "layout/sharing.h"

#include <algorithm>
#include <set>

namespace qrlabel {
namespace {

using Placements = std::vector<std::optional<Placement>>;
using Group = std::vector<std::size_t>;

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
  Sharing(std::span<PlacementSearch> searches, Placements& placements, Group group)
      : searches_(searches), placements_(placements), alone_(placements), group_(std::move(group)) {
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
    const auto comfortable = [&](std::size_t i) { return allowed(i, searches_[i].comfortable()); };
    const auto least = [&](std::size_t i) { return allowed(i, Dots{0}); };
    // The largest common width with which all stay at their markup and can be scanned well.
    if (with_highest_bars([&] { return place_at_one_width(comfortable); }) ||
        with_highest_bars([&] { return place_all(comfortable, SearchArea::InLine); }) ||
        with_highest_bars([&] { return place_at_one_width(least); })) {
      return;
    }
    place_all(least, SearchArea::InLine, true);
  }

 private:
  [[nodiscard]] Dots allowed(std::size_t i, Dots module) const {
    return std::clamp(module, searches_[i].range().least, alone_[i]->module);
  }

  /// Linear codes give up their height together, and not the last one alone.
  template <typename Attempt>
  bool with_highest_bars(Attempt attempt) {
    const bool has_bars =
        std::ranges::any_of(group_, [&](std::size_t i) { return alone_[i]->bar_height.value > 0; });
    for (bar_quarters_ = has_bars ? 4 : 0; !attempt(); --bar_quarters_) {
      if (bar_quarters_ == 0) {
        return false;
      }
    }
    return true;
  }

  template <typename ModuleOf>
  bool place_at_one_width(ModuleOf least_module) {
    std::set<int> distinct;
    for (const std::size_t i : group_) {
      for (int module = 1; module <= alone_[i]->module.value; ++module) {
        distinct.insert(module * searches_[i].request().barcode.nominal_side());
      }
    }
    const std::vector<int> widths(distinct.begin(), distinct.end());
    const auto fits = [&](int width) {
      return place_all(
          [&](std::size_t i) {
            return allowed(i,
                           std::max(least_module(i),
                                    Dots{width / searches_[i].request().barcode.nominal_side()}));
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
      const Dots module = module_of(i);
      const auto [least, usual] = searches_[i].bar_range(module);
      const int spare = std::min(usual, std::max(least, alone_[i]->bar_height)).value - least.value;
      found.push_back(
          searches_[i].find(module, Dots{least.value + spare * bar_quarters_ / 4}, area, taken));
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
  int bar_quarters_ = 0;  ///< How much the bars get of the height that they could do without.
  std::vector<Placement> others_;
};

}  // namespace

Placements place_symbols(std::span<PlacementSearch> searches) {
  Placements placements;
  for (PlacementSearch& search : searches) {
    placements.push_back(search.request().has_symbol() ? search.find_alone() : std::nullopt);
  }
  for (Group& group : colliding_groups(placements)) {
    Sharing(searches, placements, std::move(group)).share();
  }
  return placements;
}

}  // namespace qrlabel
