#include "typeset/label_layout.h"

#include <algorithm>

#include "typeset/filled_plan.h"
#include "typeset/natural_plan.h"

namespace qrlabel {
namespace {

constexpr std::size_t most_blocks_to_fill = 12;  // More leave nothing to fill, and take long.

/// The default QRSize is for plain text. A linear code still keeps to GS1's largest module.
void let_grow(Request& request, const Settings& settings) {
  if (settings.markup.size_is_default && std::holds_alternative<QueueSize>(request.size) &&
      request.has_symbol()) {
    request.size = FillSpace{};
    if (request.barcode.facts().is_linear()) {
      const Millimetres largest{is_retail(request.options.type) ? 0.66 : 1.02};
      request.max_module = dots_within(to_points(largest), settings.printer.resolution.x);
    }
  }
}

/// Of several blocks, the first may start with a title for all: a heading larger than the second
/// has, and the lines by which its caption is longer.
std::size_t lines_of_title(Blocks blocks) {
  if (blocks.size() < 2 || blocks[1].paragraphs_before == 0 ||
      blocks[0].paragraphs_before <= blocks[1].paragraphs_before ||
      blocks[0].text.front().style.scale <= blocks[1].text.front().style.scale) {
    return 0;
  }
  return blocks[0].paragraphs_before - blocks[1].paragraphs_before;
}

void give_title_its_own_block(std::vector<Block>& blocks, std::size_t lines) {
  Block& first = blocks.front();
  const auto end = first.text.begin() + static_cast<std::ptrdiff_t>(lines);
  Block title{{first.text.begin(), end}, 0, {}};
  first.text.erase(first.text.begin(), end);
  first.paragraphs_before -= lines;
  blocks.insert(blocks.begin(), std::move(title));
}

bool looks_best_stacked(const Block& block, const TextRoom& room) {
  const auto is_centred = [&](const Request& request) {
    return request.align.value_or(room.settings().text_align) == Align::Center;
  };
  const auto has_columns = [](const Paragraph& paragraph) { return paragraph.style.has_columns; };
  return std::ranges::any_of(block.symbols, is_centred) ||
         (room.open_height() && std::ranges::any_of(block.text, has_columns));
}

}  // namespace

LabelLayout::LabelLayout(const TextRoom& room, Section section)
    : room_(room), blocks_(std::move(section.blocks)), largest_font_(largest_font(room, blocks_)) {
  const Settings& settings = room.settings();
  firm_.even = settings.text_fills || settings.text_style == TextStyle::Markdown;
  if (settings.code_position != CodePosition::Auto) {
    firm_.beside = settings.code_position == CodePosition::Left ||
                   settings.code_position == CodePosition::Right;
  }
  soft_ = firm_;
  if (const std::size_t lines = lines_of_title(blocks_); lines > 0 && !section.must_keep_order) {
    give_title_its_own_block(blocks_, lines);
  }
  if (room.open_width() && section.must_keep_order) {
    // On tape, where text and symbol stand side by side, it would join the first caption.
    give_title_its_own_block(blocks_, blocks_.front().paragraphs_before);
  } else if (!room.open_width() && !firm_.beside &&
             (section.must_keep_order || std::ranges::any_of(blocks_, [&](const Block& block) {
                return looks_best_stacked(block, room);
              }))) {
    soft_.beside = false;
    soft_.one_column = section.must_keep_order;
  }
  for (Block& block : blocks_) {
    for (Request& request : block.symbols) {
      if (settings.media.facts.diameter != 0) {  // A round label has no edge to keep to.
        request.align = request.align.value_or(Align::Center);
      }
      if (firm_.even) {
        let_grow(request, settings);
      }
    }
  }
}

std::optional<Plan> LabelLayout::plan_with(Blocks blocks, Wishes wishes) const {
  const auto find = [&] {
    std::optional<Plan> plan = wishes.even && blocks.size() <= most_blocks_to_fill
                                   ? filled_plan(room_, blocks, wishes)
                                   : std::nullopt;
    return plan ? plan : natural_plan(room_, blocks, largest_font_, wishes);
  };
  std::optional<Plan> plan = find();
  if (plan && blocks.size() > 1 && !wishes.one_column &&
      !set_label(room_, blocks, *plan).captions_are_clear) {
    wishes.packed = true;
    return find();
  }
  return plan;
}

std::optional<Plan> LabelLayout::best_plan(Blocks blocks, double slack) const {
  const auto with_slack = [&](Wishes wishes) {
    wishes.slack = slack;
    return plan_with(blocks, wishes);
  };
  const std::optional<Plan> plan = with_slack(soft_);
  return plan || soft_.beside == firm_.beside ? plan : with_slack(firm_);
}

bool LabelLayout::surely_fits_one_label() const {
  Wishes wishes = firm_;
  wishes.packed = true;
  return std::ranges::any_of(
      room_.arrangements(blocks_, room_.slot_sizes(blocks_).back(), wishes),
      [&](const Plan& plan) { return room_.all_cells(blocks_, plan, &Cell::fits_in_whole_words); });
}

/// For a block whose text goes on to further labels, or whose symbols fit nowhere.
Plan LabelLayout::overflowing_plan(Blocks block) const {
  Wishes wishes = firm_;
  wishes.even = false;
  const TypeStyle type = firm_.even ? TypeStyle{5, 0.15} : TypeStyle{TextRoom::smallest_font};
  const std::vector<Dots> slots = room_.slot_sizes(block);
  for (const Dots slot : slots) {
    Plan plan = room_.arrangements(block, slot, wishes).front();
    plan.style.type = type;
    const bool modest = !firm_.even || slot.value <= 3 * slots.back().value / 2;
    if (modest && set_cell(block[0], plan.slots[0], continued_.value_or(TextPosition{}),
                           room_.size(), plan.style)
                      .symbols_fit) {
      return plan;
    }
  }
  Plan plan = room_.arrangements(block, slots.back(), wishes).back();
  plan.style.type = type;
  return plan;
}

TextLabel LabelLayout::next_label() {
  const Blocks rest = std::span(blocks_).subspan(next_block_);
  std::size_t count = continued_ ? 1 : rest.size();
  std::optional<Plan> plan = continued_ ? std::nullopt : best_plan(rest);
  if (!plan) {
    std::size_t fitting = 1;
    for (std::size_t too_many = count; fitting + 1 < too_many;) {
      const std::size_t middle = (fitting + too_many) / 2;
      (best_plan(rest.first(middle)) ? fitting : too_many) = middle;
    }
    plan = count > 1 ? best_plan(rest.first(fitting)) : std::nullopt;
    count = fitting;
  }
  const Blocks blocks = rest.first(count);
  TextLabel label = set_label(room_, blocks, plan ? *plan : overflowing_plan(blocks),
                              continued_.value_or(TextPosition{}));
  continued_ = label.rest;
  if (continued_) {
    blocks_[next_block_].symbols.clear();
  } else {
    next_block_ += count;
  }
  return label;
}

}  // namespace qrlabel
