#include "layout/label_finder.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "layout/page_fit.h"

namespace qrlabel {
namespace {

using Blocks = std::vector<SheetBlock>;
using Kind = SheetBlock::Kind;

// What carriers use, whatever the queue's own size: 4x6 in or A6, a longer label, or half a sheet.
constexpr Size usual_label{108, 158};
constexpr Size longest_label{112, 215};
constexpr Size half_sheet{150, 216};
constexpr double least_label_area = 9000;

double area_of(const PageRect& box) { return box.width() * box.height(); }

double scale_to_fit(const PageRect& box, Size room) {
  return scale_to_fit_either_way(size_of(box), room);
}

double gap_between(const PageRect& a, const PageRect& b) {
  const PageRect common = a.within(b);
  return std::max({-common.width(), -common.height(), 0.0});
}

bool has_codes(const SheetBlock& block) { return !block.codes.empty(); }

bool is_framed_label(const SheetBlock& block) {
  return block.kind == Kind::Frame && has_codes(block) && area_of(block.box) >= least_label_area;
}

template <typename Test>
std::optional<PageRect> bounds_of(const Blocks& blocks, Test test) {
  std::optional<PageRect> bounds;
  for (const SheetBlock& block : blocks) {
    bounds = test(block) ? bounds.value_or(block.box).joined(block.box) : bounds;
  }
  return bounds;
}

/// Without the asides. The blocks must hold a code.
PageRect body_of(const Blocks& blocks) {
  return *bounds_of(blocks, [](const SheetBlock& block) { return block.kind != Kind::Aside; });
}

/// Turns a box so that the axis in question is x.
PageRect along(const PageRect& box, bool across) {
  return across ? box : PageRect{box.top, box.left, box.bottom, box.right};
}

/// The blocks before and after a line.
struct Split {
  Blocks first;
  Blocks second;
  bool across;
  double gutter = 0;

  Split(const Blocks& blocks, bool is_across, double at) : across(is_across) {
    for (const SheetBlock& block : blocks) {
      const PageRect box = along(block.box, across);
      (box.left + box.right < 2 * at ? first : second).push_back(block);
    }
  }

  [[nodiscard]] bool has_codes_on_both_sides() const {
    return std::ranges::any_of(first, has_codes) && std::ranges::any_of(second, has_codes);
  }
};

/// One for each white strip that runs through all of the blocks and has codes on both sides.
std::vector<Split> splits_of(const Blocks& blocks) {
  std::vector<Split> splits;
  for (const bool across : {false, true}) {
    std::vector<PageRect> boxes;
    for (const SheetBlock& block : blocks) {
      if (block.kind != Kind::Aside) {
        boxes.push_back(along(block.box, across));
      }
    }
    std::ranges::sort(boxes, {}, &PageRect::left);
    double end = boxes.front().right;
    for (const PageRect& box : boxes) {
      if (box.left > end) {
        Split split(blocks, across, (end + box.left) / 2);
        split.gutter = box.left - end;
        if (split.has_codes_on_both_sides()) {
          splits.push_back(std::move(split));
        }
      }
      end = std::max(end, box.right);
    }
  }
  return splits;
}

std::vector<PageRect> codes_in(const Blocks& blocks, bool across) {
  std::vector<PageRect> codes;
  for (const SheetBlock& block : blocks) {
    for (const PageRect& code : block.codes) {
      codes.push_back(along(code, across));
    }
  }
  return codes;
}

/// Whether two codes have one place on labels of one design. Their lengths may differ.
bool are_twins(const PageRect& a, const PageRect& b) {
  const auto alike = [](double x, double y) { return std::min(x, y) > 0.7 * std::max(x, y); };
  return alike(a.width(), b.width()) && alike(a.height(), b.height()) &&
         area_of(a.within(b)) > 0.4 * std::min(area_of(a), area_of(b)) && a.overlaps(b);
}

/// Whether the codes in `second`, as far as they lie within one pitch, repeat those of `first`.
bool repeats(std::span<const PageRect> first, std::span<const PageRect> second, double pitch,
             double end) {
  const auto has_twin = [&](const PageRect& code) {
    return code.left > end || std::ranges::any_of(first, [&](const PageRect& other) {
             return are_twins(other.moved(pitch, 0), code);
           });
  };
  return std::ranges::all_of(second, has_twin) &&
         std::ranges::any_of(second, [&](const PageRect& code) { return code.left <= end; });
}

class Finder {
 public:
  Finder(const SheetContent& sheet, Size media) : cut_lines_(sheet.cut_lines), media_(media) {
    for (std::vector<Blocks> waiting{sheet.blocks}; !waiting.empty();) {
      const Blocks blocks = std::move(waiting.back());
      waiting.pop_back();
      if (std::ranges::none_of(blocks, has_codes)) {
        continue;
      }
      if (std::optional<Split> split = split_of(blocks)) {
        waiting.push_back(std::move(split->second));
        waiting.push_back(std::move(split->first));
      } else {
        add_labels(grown_round_codes(blocks), blocks);
      }
    }
  }

  std::vector<PageRect> labels;

 private:
  [[nodiscard]] bool fits_media(const PageRect& box) const {
    // Along a roll anything would fit, so there a label is taken to be of a usual length.
    return scale_to_fit(box, {media_.width, std::min(media_.height, longest_label.height)}) >= 0.97;
  }

  [[nodiscard]] bool could_be_label(const PageRect& box) const {
    return fits_media(box) || scale_to_fit(box, usual_label) >= 1;
  }

  /// Whether one of several boxes of one design is large enough to be a label of its own.
  [[nodiscard]] bool fills_label(const PageRect& box) const {
    const double media = media_.width * std::min(media_.height, media_.width);
    return area_of(box) >= std::min(0.25 * media, 0.5 * least_label_area) && could_be_label(box);
  }

  [[nodiscard]] bool parts_alike_labels(const Split& split) const {
    const PageRect first = along(body_of(split.first), split.across);
    const double pitch = along(body_of(split.second), split.across).left - first.left;
    // The first part may be a row of labels, of which one is enough.
    const PageRect one{first.left, 0, first.right, std::min(first.height(), usual_label.width)};
    return (fills_label(first) || fills_label(one)) &&
           repeats(codes_in(split.first, split.across), codes_in(split.second, split.across), pitch,
                   first.right + pitch);
  }

  [[nodiscard]] static bool parts_different_labels(const Split& split, const Blocks& blocks) {
    const bool codes_fit_one = scale_to_fit(*bounds_of(blocks, has_codes), longest_label) >= 1;
    if (std::ranges::any_of(blocks, is_framed_label)) {
      return split.gutter >= 5 || !codes_fit_one;
    }
    return split.gutter >= 8 && !codes_fit_one &&
           std::max(area_of(body_of(split.first)), area_of(body_of(split.second))) >=
               0.6 * least_label_area;
  }

  [[nodiscard]] std::optional<Split> split_of(const Blocks& blocks) const {
    if (fits_media(body_of(blocks))) {
      return std::nullopt;
    }
    for (const auto& [upright, at] : cut_lines_) {
      const auto is_crossed = [&, upright = upright, at = at](const SheetBlock& block) {
        const PageRect box = along(block.box, upright);
        return block.kind != Kind::Aside && box.left < at - 5 && box.right > at + 5;
      };
      Split split(blocks, upright, at);
      if (!split.first.empty() && !split.second.empty() &&
          std::ranges::none_of(blocks, is_crossed)) {
        return split;
      }
    }
    std::vector<Split> splits = splits_of(blocks);
    for (const Split& split : splits) {
      if (parts_alike_labels(split)) {
        return split;
      }
    }
    std::erase_if(splits,
                  [&](const Split& split) { return !parts_different_labels(split, blocks); });
    return splits.empty() ? std::nullopt
                          : std::optional(std::ranges::max(splits, {}, &Split::gutter));
  }

  [[nodiscard]] bool belongs(const SheetBlock& block, const PageRect& label, bool framed) const {
    const double gap = gap_between(block.box, label);
    const PageRect both = label.joined(block.box);
    const bool costs_nothing =
        fits_media(both) || scale_to_fit(both, media_) >= 0.97 * scale_to_fit(label, media_);
    const bool in_column =
        scale_to_fit(both, longest_label) >= 1 &&
        std::min(both.width() - label.width(), both.height() - label.height()) < 12;
    if (block.box.overlaps(label)) {
      return true;  // Or it would be cut through.
    }
    if (block.kind == Kind::Aside) {
      return gap < 5 && (framed ? costs_nothing : could_be_label(both));
    }
    if (framed) {
      const bool is_large = std::min(block.box.width(), block.box.height()) > 15;
      return gap < 4 && (costs_nothing || (in_column && is_large));
    }
    // With no frame to end it, lines of text may be an address however far off they stand.
    const bool is_whole = area_of(label) >= least_label_area;
    const bool is_address =
        block.kind == Kind::Plain && std::min(block.box.width(), block.box.height()) > 7;
    if (scale_to_fit(both, half_sheet) >= 1 ? is_address || !is_whole : is_address && !is_whole) {
      return true;
    }
    return gap < 5 || could_be_label(both) || (in_column && gap < 20);
  }

  /// Takes in the nearest block that belongs, until none does.
  [[nodiscard]] PageRect grown_round_codes(const Blocks& blocks) const {
    const bool framed = std::ranges::any_of(blocks, is_framed_label);
    PageRect label = *bounds_of(blocks, has_codes);
    for (;;) {
      const SheetBlock* nearest = nullptr;
      for (const SheetBlock& block : blocks) {
        if (!label.contains(block.box) && belongs(block, label, framed) &&
            (nearest == nullptr ||
             gap_between(block.box, label) < gap_between(nearest->box, label))) {
          nearest = &block;
        }
      }
      if (nearest == nullptr) {
        return label;
      }
      label = label.joined(nearest->box);
    }
  }

  /// Labels that share their borders are one block, which is cut into equal slices.
  void add_labels(const PageRect& label, const Blocks& blocks) {
    std::vector<PageRect> rows = slices_of(label, blocks, false);
    for (const PageRect& row : rows) {
      std::ranges::copy(slices_of(row, blocks, true), std::back_inserter(labels));
    }
  }

  [[nodiscard]] std::vector<PageRect> slices_of(const PageRect& label, const Blocks& blocks,
                                                bool across) const {
    const PageRect whole = along(label, across);
    std::vector<PageRect> codes = codes_in(blocks, across);
    std::erase_if(codes, [&](const PageRect& code) { return !whole.contains(code); });
    const bool is_one_frame = std::ranges::any_of(blocks, [&](const SheetBlock& block) {
      return block.kind == Kind::Frame && block.box.grown(1, 1).contains(label);
    });
    for (int count = 12; count >= 2 && is_one_frame && !fits_media(label); --count) {
      const double pitch = whole.width() / count;
      std::vector<PageRect> slices;
      std::vector<PageRect> first;
      bool alike = fills_label({0, 0, pitch, std::min(whole.height(), usual_label.width)});
      for (int i = 0; i < count && alike; ++i) {
        const PageRect slice{whole.left + i * pitch, whole.top, whole.left + (i + 1) * pitch,
                             whole.bottom};
        std::vector<PageRect> own;
        std::ranges::copy_if(codes, std::back_inserter(own),
                             [&](const PageRect& code) { return slice.contains(code); });
        first = i == 0 ? own : first;
        alike = own.size() * static_cast<std::size_t>(count) == codes.size() &&
                repeats(first, own, i * pitch, HUGE_VAL);
        slices.push_back(along(slice.grown(0.3, 0).within(whole), across));
      }
      if (alike) {
        return slices;
      }
    }
    return {label};
  }

  std::vector<CutLine> cut_lines_;
  Size media_;
};

}  // namespace

std::vector<PageRect> find_labels(const SheetContent& sheet, Size media) {
  std::vector<PageRect> labels = Finder(sheet, media).labels;
  // Row by row: a label begins a new row if it starts below the middle of the row's first.
  std::ranges::sort(labels, {}, &PageRect::top);
  for (auto row = labels.begin(); row != labels.end();) {
    const double middle = (row->top + row->bottom) / 2;
    const auto end =
        std::find_if(row, labels.end(), [&](const PageRect& label) { return label.top > middle; });
    std::ranges::sort(row, end, {}, &PageRect::left);
    row = end;
  }
  return labels;
}

}  // namespace qrlabel
