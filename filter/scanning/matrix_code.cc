// Copies the modules of a matrix code or a stacked one.
#include <algorithm>
#include <cmath>

#include "scanning/components.h"
#include "scanning/drawn_code.h"
#include "scanning/grid.h"

namespace qrlabel {
namespace {

constexpr GridLimits rows_of_stack{1, 0, 0.9, 3.2};

/// The box round the code's ink, from one that is nearly right. Nothing if the ink goes on.
std::optional<DotRect> snapped_to_ink(const GreyImage& image, const DotRect& rough, int slack) {
  DotRect box = rough;
  auto& [left, top, right, bottom] = box;
  for (DotRect before; before != box;) {
    before = box;
    left -= is_blank(image, {left - 1, top, left, bottom}) ? 0 : 1;
    right += is_blank(image, {right, top, right + 1, bottom}) ? 0 : 1;
    top -= is_blank(image, {left, top - 1, right, top}) ? 0 : 1;
    bottom += is_blank(image, {left, bottom, right, bottom + 1}) ? 0 : 1;
    if (!rough.grown(slack, slack).contains(box)) {
      return std::nullopt;
    }
  }
  box = trimmed_while(box, [&](const DotRect& line) { return is_blank(image, line); });
  return box.empty() ? std::nullopt : std::optional(box);
}

std::optional<Grid> grid_along(const GreyImage& image, const DotRect& box, bool down,
                               GridLimits limits) {
  constexpr int count = 32;
  const DotRect with_edges = box.grown(1, 1).within(image.bounds());
  std::vector<std::vector<double>> lines;
  for (int i = 0; i < count; ++i) {
    const int line = (down ? box.left : box.top) +
                     (2 * i + 1) * (down ? box.width() : box.height()) / (2 * count);
    lines.push_back(edges_along(image, with_edges, line, down));
  }
  return fit_grid(lines, limits);
}

struct OddModules {
  std::vector<DotRect> mixed;   ///< Partly black and partly white.
  std::vector<DotRect> tinted;  ///< Of neither the ink's colour nor the paper's.
};

/// It looks no further from the middles of the modules than `most_reach`.
OddModules sample_modules(const GreyImage& image, const Grid& columns, const Grid& rows,
                          double most_reach, Bitmap& cells) {
  // How far from its middle a module can be trusted to show its own colour.
  const auto reach_of = [&](const Grid& grid) {
    const double blur = std::abs(grid.gain / 2) + 1;
    return std::clamp(0.5 - blur / grid.pitch - (1 - grid.fit), 0.0, most_reach);
  };
  const auto pixels_of = [&](const Grid& grid, int module, int size) {
    const auto pixel = [&](double offset) {
      return std::clamp(static_cast<int>(grid.at(module + 0.5 + offset)), 0, size - 1);
    };
    return std::array{pixel(0), pixel(-reach_of(grid)), pixel(reach_of(grid))};
  };
  std::vector<std::array<int, 3>> across;
  across.reserve(static_cast<std::size_t>(columns.modules));
  for (int x = 0; x < columns.modules; ++x) {
    across.push_back(pixels_of(columns, x, image.width()));
  }
  OddModules odd;
  for (int y = 0; y < rows.modules; ++y) {
    const std::array<int, 3> ys = pixels_of(rows, y, image.height());
    for (int x = 0; const std::array<int, 3>& xs : across) {
      int darkest = GreyImage::white;
      int lightest = 0;
      for (std::size_t i = 0; i < 9; ++i) {
        darkest = std::min<int>(darkest, image.at(xs[i % 3], ys[i / 3]));
        lightest = std::max<int>(lightest, image.at(xs[i % 3], ys[i / 3]));
      }

      const DotRect module{x, y, x + 1, y + 1};
      cells.blacken_if(image.at(xs[0], ys[0]) < 128, x++, y);
      if (darkest < 100 && lightest > 156) {
        odd.mixed.push_back(module);
      } else if (darkest > 48 && lightest < 208 && lightest - darkest < 8) {
        odd.tinted.push_back(module);
      }
    }
  }
  return odd;
}

bool has_other_ink(const GreyImage& image, const Grid& columns, const Grid& rows, Bitmap& cells) {
  constexpr std::size_t specks = 1;
  // A logo is in one place, while a picture that was resampled has odd modules all over.
  const auto is_logo = [&](const std::vector<DotRect>& modules) {
    DotRect all = modules.empty() ? DotRect{} : modules.front();
    for (const DotRect& module : modules) {
      all = all.joined(module);
    }
    return modules.size() > specks && all.width() <= 0.6 * columns.modules &&
           all.height() <= 0.8 * rows.modules;
  };
  const auto [mixed, tinted] = sample_modules(image, columns, rows, 0.3, cells);
  return is_logo(mixed) || is_logo(tinted) ||
         (mixed.size() > specks &&
          sample_modules(image, columns, rows, 0.12, cells).mixed.size() > specks);
}

}  // namespace

std::optional<GreyImage> sharpened_code(const GreyImage& image, const DotRect& box, bool stacked) {
  constexpr GridLimits columns_of_stack{17, 1};
  const std::optional<Grid> columns =
      grid_along(image, box, false, stacked ? columns_of_stack : GridLimits{});
  const std::optional<Grid> rows =
      grid_along(image, box, true, stacked ? rows_of_stack : GridLimits{});
  if (!columns || !rows) {
    return std::nullopt;
  }
  Bitmap cells(columns->modules, rows->modules);
  sample_modules(image, *columns, *rows, 0, cells);
  constexpr int zoom = 4;
  constexpr int border = 4 * zoom;
  const int row_height = stacked ? 3 * zoom : zoom;
  GreyImage sharp(cells.width() * zoom + 2 * border, cells.height() * row_height + 2 * border);
  for (int y = 0; y < cells.height() * row_height; ++y) {
    for (int x = 0; x < cells.width(); ++x) {
      std::fill_n(sharp.row(border + y).begin() + border + x * zoom,
                  cells.black(x, y / row_height) ? zoom : 0, 0);
    }
  }
  return sharp;
}

DrawnCode measure_matrix_code(const GreyImage& image, const Reading& reading, double rough_module) {
  const std::optional<DotRect> box =
      snapped_to_ink(image, reading.area, static_cast<int>(3 * rough_module) + 2);
  const PageRect area = to_page_rect(box.value_or(reading.area));
  DrawnCode code{reading, false, area, area, rough_module, obstacles::other_ink};
  if (!box) {
    return code;
  }
  const Symbology& symbology = code.symbology();
  const GridLimits limits{symbology.step, symbology.rest};
  const bool stacked = symbology.form == Symbology::Form::Stacked;
  const std::optional<Grid> columns = grid_along(image, *box, false, limits);
  const std::optional<Grid> rows = grid_along(image, *box, true, stacked ? rows_of_stack : limits);
  if (!columns || !rows) {
    code.obstacle = obstacles::no_grid;
    return code;
  }
  code.module = columns->pitch;
  code.area = {columns->at(0), rows->at(0), columns->at(columns->modules), rows->at(rows->modules)};
  const int margin = static_cast<int>(rough_module) + 1;
  code.clear = to_page_rect(with_blank_margins(image, *box, margin, margin));
  code.cells = Bitmap(columns->modules, rows->modules);
  code.widths.assign(static_cast<std::size_t>(columns->modules), 1);
  if (!has_other_ink(image, *columns, *rows, code.cells)) {
    code.obstacle = {};
  }
  return code;
}

}  // namespace qrlabel
