#include "layout/sharing.h"

#include <algorithm>
#include <set>

namespace qrlabel {
namespace {

using Spots = std::vector<std::optional<Spot>>;
using Group = std::vector<std::size_t>;

/// A symbol leaves its markup only if it would otherwise be too small to scan well.
std::optional<Spot> spot_if_alone(Site& site, Dots comfortable) {
  const std::optional<Spot> near = site.largest_spot(Reach::Markup, {});
  if (near && near->module >= std::min(comfortable, site.range().most)) {
    return near;
  }
  const std::optional<Spot> far = site.largest_spot(Reach::Line, {});
  return far && (!near || far->module > near->module) ? far : near;
}

/// The sets of symbols that, each placed as if alone, run into each other.
std::vector<Group> rivals(const Spots& spots) {
  std::vector<Group> groups;
  std::vector<bool> grouped(spots.size());
  for (std::size_t first = 0; first < spots.size(); ++first) {
    if (grouped[first] || !spots[first]) {
      continue;
    }
    Group group{first};
    for (std::size_t member = 0; member < group.size(); ++member) {
      for (std::size_t other = first + 1; other < spots.size(); ++other) {
        if (!grouped[other] && spots[other] && spots[other]->collides(*spots[group[member]])) {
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
  Sharing(std::span<Site> sites, Spots& spots, Group group, Dots comfortable)
      : sites_(sites),
        spots_(spots),
        alone_(spots),
        group_(std::move(group)),
        comfortable_(comfortable) {
    for (std::size_t i = 0; i < spots.size(); ++i) {
      if (spots[i] && !std::ranges::binary_search(group_, i)) {
        others_.push_back(*spots[i]);
      }
    }
    // Symbols of a fixed size have the fewest choices, so they choose first.
    std::stable_partition(group_.begin(), group_.end(), [&](std::size_t i) {
      return sites[i].range().least == sites[i].range().most;
    });
  }

  void share() {
    const auto at_least = [&](Dots module) {
      return [this, module](std::size_t i) { return allowed(i, module); };
    };
    // The largest common side with which all stay at their markup and can be scanned well.
    if (largest_common_side(comfortable_) || place_all(at_least(comfortable_), Reach::Line) ||
        largest_common_side(Dots{0})) {
      return;
    }
    place_all(at_least(Dots{0}), Reach::Line, true);
  }

 private:
  [[nodiscard]] Dots allowed(std::size_t i, Dots module) const {
    return std::clamp(module, sites_[i].range().least, alone_[i]->module);
  }

  bool largest_common_side(Dots least_module) {
    std::set<int> distinct;
    for (const std::size_t i : group_) {
      for (int module = 1; module <= alone_[i]->module.value; ++module) {
        distinct.insert(module * sites_[i].request().modules());
      }
    }
    const std::vector<int> sides(distinct.begin(), distinct.end());
    const auto fits = [&](int side) {
      return place_all(
          [&](std::size_t i) {
            return allowed(i, std::max(least_module, Dots{side / sites_[i].request().modules()}));
          },
          Reach::Markup);
    };
    // Each success overwrites the spots, and the search ends on the largest.
    return fits(sides.front()) &&
           std::partition_point(sides.begin() + 1, sides.end(), fits) != sides.begin();
  }

  /// Changes the spots only if all find room, or if `leave_some_out`.
  template <typename ModuleOf>
  bool place_all(ModuleOf module_of, Reach reach, bool leave_some_out = false) {
    std::vector<Spot> taken = others_;
    Spots found;
    for (const std::size_t i : group_) {
      found.push_back(sites_[i].spot_for(module_of(i), reach, taken));
      if (found.back()) {
        taken.push_back(*found.back());
      } else if (!leave_some_out) {
        return false;
      }
    }
    for (std::size_t member = 0; member < group_.size(); ++member) {
      spots_[group_[member]] = found[member];
    }
    return true;
  }

  std::span<Site> sites_;
  Spots& spots_;
  Spots alone_;
  Group group_;
  Dots comfortable_;
  std::vector<Spot> others_;
};

}  // namespace

Spots place_symbols(std::span<Site> sites, Resolution resolution) {
  const Dots comfortable = comfortable_module(resolution);
  Spots spots;
  for (Site& site : sites) {
    spots.push_back(site.request().symbol ? spot_if_alone(site, comfortable) : std::nullopt);
  }
  for (Group& group : rivals(spots)) {
    Sharing(sites, spots, std::move(group), comfortable).share();
  }
  return spots;
}

}  // namespace qrlabel
