#include "job/starters.h"

#include <algorithm>
#include <array>

namespace qrlabel {
namespace {

constexpr auto all = std::to_array<Starter>({
#include <starters.inc>
});

}  // namespace

std::span<const Starter> starters() { return all; }

std::optional<std::string_view> find_starter(std::string_view name) {
  name.remove_suffix(name.ends_with(".md") ? 3 : 0);
  const auto* starter = std::ranges::find(all, name, &Starter::name);
  return starter == all.end() ? std::nullopt : std::optional(starter->text);
}

}  // namespace qrlabel
