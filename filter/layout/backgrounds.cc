#include "layout/backgrounds.h"

#include <algorithm>
#include <utility>

#include "layout/bit_packing.h"

namespace qrlabel {
namespace {

/// A connected area of one grey.
struct Patch {
  int tone = 0;
  int runs = 0;
  int top_edge = 0;  ///< Its pixels that have another grey above them.
  bool meets_lighter = false;
  // How often a row passes from it to something else and back.
  int darker_gaps = 0;
  int lighter_gaps = 0;  ///< Only those as narrow as a letter.
  const PixelRun* last_run = nullptr;
};

std::vector<PixelRun> flat_runs(const GreyImage& image, int tolerance) {
  std::vector<PixelRun> runs;
  for (int y = 0; y < image.height(); ++y) {
    const std::span<const std::uint8_t> row = image.row(y);
    for (std::size_t x = 0; x < row.size();) {
      if (x + 8 <= row.size() && is_black_or_white(eight_bytes(&row[x]))) {
        x += 8;
        continue;
      }
      const std::size_t left = x++;
      const int tone = row[left];
      if (tone > 24 && tone < 244) {
        while (x < row.size() && std::abs(row[x] - tone) <= tolerance) {
          ++x;
        }
        if (x - left >= 2) {
          runs.push_back({y, static_cast<int>(left), static_cast<int>(x), row[(left + x) / 2]});
        }
      }
    }
  }
  return runs;
}

void add_run(Patch& patch, const PixelRun& run, const GreyImage& image, int contrast, int letter) {
  patch.tone += (run.tone - patch.tone) / std::min(++patch.runs, 4);
  const auto is_lighter = [&](int x, int y) {
    return image.bounds().contains({x, y, x + 1, y + 1}) && image.at(x, y) >= run.tone + contrast;
  };
  const int middle = (run.left + run.right) / 2;
  patch.meets_lighter = patch.meets_lighter || is_lighter(run.left - 2, run.y) ||
                        is_lighter(run.right + 1, run.y) || is_lighter(middle, run.y - 2) ||
                        is_lighter(middle, run.y + 2);
  for (int x = run.left; x < run.right; ++x) {
    patch.top_edge += run.y == 0 || std::abs(image.at(x, run.y - 1) - run.tone) >= contrast ? 1 : 0;
  }
  if (const PixelRun* last = std::exchange(patch.last_run, &run);
      last != nullptr && last->y == run.y) {
    bool darker = false;
    bool lighter = false;
    for (int x = last->right; x < run.left && !lighter; ++x) {
      darker = darker || image.at(x, run.y) <= run.tone - std::max(contrast, run.tone / 4);
      lighter = image.at(x, run.y) >= run.tone + contrast;
    }
    patch.darker_gaps += darker && !lighter ? 1 : 0;
    patch.lighter_gaps += lighter && run.left - last->right <= letter ? 1 : 0;
  }
}

enum class Role { Unknown, Ink, Background, Outlined };

int dots_in(double millimetres, int dpi) {
  return nearest_dots(to_points(Millimetres{millimetres}), dpi).value;
}

bool is_panel(const Component& component) {
  return component.pixels > 0.7 * component.box.width() * component.box.height();
}

bool bears_white_text(const Patch& patch, const Component& component) {
  return is_panel(component) && patch.lighter_gaps >= 30;
}

/// As far as the patch itself shows it.
Role role_of(const Patch& patch, const Component& component, int dpi) {
  const double thickness = 1.0 * component.pixels / std::max(patch.runs, patch.top_edge);
  const bool pale = patch.tone >= pale_grey;
  const bool plain_pale = pale && !bears_white_text(patch, component);
  if (patch.darker_gaps >= 4 && thickness >= 3 &&
      (plain_pale || 3 * patch.darker_gaps >= patch.lighter_gaps)) {
    return plain_pale ? Role::Background : Role::Outlined;
  }
  // A pale panel is thicker than a bar, and any other pale shape thicker than a bold letter.
  if (plain_pale && thickness >= dots_in(is_panel(component) ? 2.5 : 5, dpi)) {
    return Role::Background;
  }
  return patch.meets_lighter ? Role::Ink : Role::Unknown;
}

/// Text cuts pieces off the area behind it, such as the insides of letters.
void pass_roles_to_pieces(std::span<const Patch> patches, std::span<const Component> components,
                          int tolerance, std::span<Role> roles) {
  constexpr std::size_t most_wholes = 200;  // The grain of a photograph has many more.
  std::vector<std::size_t> wholes;
  const auto is_piece_of = [&](std::size_t piece, std::size_t whole) {
    const bool inside = components[whole].box.contains(components[piece].box);
    switch (roles[whole]) {
      // A pale background that is no panel is a watermark, whose pieces may lie anywhere.
      case Role::Background:
        return roles[piece] != Role::Outlined && (inside || !is_panel(components[whole]));
      case Role::Outlined: return inside && roles[piece] == Role::Unknown;
      default: return inside && patches[piece].darker_gaps == 0 && patches[piece].meets_lighter;
    }
  };

  for (const Role role : {Role::Ink, Role::Outlined, Role::Background}) {
    wholes.clear();
    for (std::size_t i = 0; i < roles.size() && wholes.size() < most_wholes; ++i) {
      if (roles[i] == role && (role != Role::Ink || bears_white_text(patches[i], components[i]))) {
        wholes.push_back(i);
      }
    }
    for (std::size_t i = 0; i < roles.size(); ++i) {
      if (!bears_white_text(patches[i], components[i]) &&
          std::ranges::any_of(wholes, [&](std::size_t whole) {
            return std::abs(patches[whole].tone - patches[i].tone) <= tolerance &&
                   is_piece_of(i, whole);
          })) {
        roles[i] = role;
      }
    }
  }
}

}  // namespace

FlatAreas find_flat_areas(const GreyImage& image, int contrast, int dpi) {
  const int tolerance = contrast / 3;
  const std::vector<PixelRun> runs = flat_runs(image, tolerance);
  const std::vector<std::size_t> numbers = connect(runs, tolerance);
  const std::vector<Component> components = components_of(runs, numbers);
  std::vector<Patch> patches(components.size());
  const int letter = dots_in(5, dpi);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    add_run(patches[numbers[i]], runs[i], image, contrast, letter);
  }
  std::vector<Role> roles(patches.size());
  for (std::size_t i = 0; i < patches.size(); ++i) {
    roles[i] = role_of(patches[i], components[i], dpi);
  }
  pass_roles_to_pieces(patches, components, tolerance, roles);

  FlatAreas areas;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    switch (roles[numbers[i]]) {
      case Role::Ink: areas.ink.push_back(runs[i]); break;
      case Role::Background: areas.backgrounds.push_back(runs[i]); break;
      case Role::Outlined: areas.outlined.push_back(runs[i]); break;
      case Role::Unknown: break;
    }
  }
  return areas;
}

}  // namespace qrlabel
