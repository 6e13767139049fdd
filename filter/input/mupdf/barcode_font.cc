#include "input/mupdf/barcode_font.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <span>

#include "input/mupdf/forwarding_device.h"
#include "input/mupdf/outline.h"

namespace qrlabel {
namespace {

using Subpaths = std::vector<Subpath>;

/// A glyph of a Type 3 font is a small page. This notes the shapes that it fills.
class GlyphShapes : public ForwardingDevice {
 public:
  using ForwardingDevice::ForwardingDevice;

  Subpaths subpaths;
  bool has_more = false;

 private:
  void paint_path(const PathShape& shape, const Paint& /*paint*/) override {
    has_more = has_more || shape.stroke != nullptr;
    std::ranges::move(subpaths_of(mupdf(), shape.path, shape.ctm), std::back_inserter(subpaths));
  }
  void paint_text(const TextShape& /*shape*/, const Paint& /*paint*/) override { has_more = true; }
  void paint_image(const ImageShape& /*shape*/, const Paint& /*paint*/) override {
    has_more = true;
  }
};

bool is_type_3(Mupdf& mupdf, fz_font* font) {
  return fz_font_t3_procs(mupdf.context(), font) != nullptr;
}

/// In ems. Nothing if the glyph is more than filled shapes.
std::optional<Subpaths> glyph_subpaths(Mupdf& mupdf, fz_font* font, int glyph) {
  if (is_type_3(mupdf, font)) {
    const Owned<fz_device> nowhere =
        mupdf.own(mupdf.call(fz_new_device_of_size, int{sizeof(fz_device)}), fz_drop_device);
    GlyphShapes shapes(mupdf, nowhere.get());
    mupdf.call(fz_run_t3_glyph, font, glyph, fz_identity, shapes.get());
    mupdf.call(fz_close_device, shapes.get());
    return shapes.has_more ? std::nullopt : std::optional(std::move(shapes.subpaths));
  }
  const Owned<fz_path> path =
      own_path(mupdf, mupdf.call(fz_outline_glyph, font, glyph, fz_identity));
  return path ? std::optional(subpaths_of(mupdf, path.get(), fz_identity)) : std::nullopt;
}

bool is_block(const Subpath& subpath) {
  constexpr double slack = 0.002;
  const PageRect inside = subpath.bounds.grown(-slack, -slack);
  return !subpath.curved && std::ranges::all_of(subpath.points, [&](Point p) {
    return (p.x < inside.left || p.x > inside.right) && (p.y < inside.top || p.y > inside.bottom);
  });
}

bool is_bar(const Subpath& subpath) {
  // Higher than a quotation mark.
  return is_block(subpath) && subpath.bounds.height() > std::max(0.33, 2 * subpath.bounds.width());
}

bool is_square(const Subpath& subpath) {
  return std::min(subpath.bounds.width(), subpath.bounds.height()) > 0.4;
}

std::span<const fz_text_item> items_of(const fz_text_span& span) {
  return {span.items, static_cast<std::size_t>(span.len)};
}

}  // namespace

BarcodeFonts::Look BarcodeFonts::look_of(fz_font* font, int glyph) {
  if (glyph < 0) {
    return Look::Blank;
  }
  if (const auto known = looks_.find({font, glyph}); known != looks_.end()) {
    return known->second;
  }
  constexpr std::size_t most_fonts = 32;  // A merged batch may bring new ones on every page.
  if (std::ranges::find(fonts_, font, &Owned<fz_font>::get) == fonts_.end()) {
    if (fonts_.size() == most_fonts) {
      looks_.clear();
      fonts_.clear();
    }
    fonts_.push_back(mupdf_.own(fz_keep_font(mupdf_.context(), font), fz_drop_font));
  }
  Look look = Look::Other;
  if (const std::optional<Subpaths> subpaths = glyph_subpaths(mupdf_, font, glyph)) {
    if (std::ranges::count_if(*subpaths, is_bar) >= 2) {
      look = Look::Bars;
    } else if (subpaths->empty()) {
      look = Look::Blank;
    } else if (std::ranges::all_of(*subpaths, is_block)) {
      look = std::ranges::any_of(*subpaths, is_square) ? Look::Squares : Look::Blocks;
    }
  }
  return looks_[{font, glyph}] = look;
}

bool BarcodeFonts::is_code(const fz_text_span& span) {
  // A few letters and signs are blocks too, and a row of underscores or of dots is no code.
  constexpr int enough = 8;
  constexpr int too_many_letters = 3;  // EAN's fonts begin with a digit beside the bars.
  int blocks = 0;
  int letters = 0;
  bool has_squares = false;
  std::set<int> different;
  for (const fz_text_item& item : items_of(span)) {
    const Look look = look_of(span.font, item.gid);
    if (look == Look::Squares || look == Look::Blocks) {
      ++blocks;
      different.insert(item.gid);
    }
    has_squares = has_squares || look == Look::Squares;
    if (look == Look::Bars || (blocks >= enough && (has_squares || different.size() >= 4))) {
      return true;
    }
    if (look == Look::Other && ++letters >= too_many_letters + blocks / 2) {
      break;
    }
  }
  return false;
}

Owned<fz_path> BarcodeFonts::outline_of(const fz_text_span& span, const fz_text_item& item) {
  const fz_matrix matrix = matrix_of(span, item);
  if (item.gid < 0) {
    return new_path(mupdf_);
  }
  if (!is_type_3(mupdf_, span.font)) {
    return own_path(mupdf_, mupdf_.call(fz_outline_glyph, span.font, item.gid, matrix));
  }
  const std::optional<Subpaths> bars = glyph_subpaths(mupdf_, span.font, item.gid);
  if (!bars || !std::ranges::all_of(*bars, is_block)) {
    return nullptr;
  }
  Owned<fz_path> path = new_path(mupdf_);
  for (const Subpath& bar : *bars) {
    const auto [left, top, right, bottom] = bar.bounds;
    mupdf_.call(fz_rectto, path.get(), static_cast<float>(left), static_cast<float>(top),
                static_cast<float>(right), static_cast<float>(bottom));
  }
  mupdf_.call(fz_transform_path, path.get(), matrix);
  return path;
}

}  // namespace qrlabel
