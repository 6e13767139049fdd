#include <algorithm>
#include <iterator>
#include <utility>

#include "common/strings.h"
#include "typeset/label_layout.h"
#include "typeset/label_template.h"
#include "typeset/source_code.h"
#include "typeset/text_reader.h"

namespace qrlabel {
namespace {

/// Values are compared before they are shaped, so one that seemed narrower may be a little wider.
constexpr double slack = 0.04;

class TextTemplate : public LabelTemplate {
 public:
  TextTemplate(const File& file, const Settings& settings, Mupdf& mupdf)
      : settings_(settings), fonts_(mupdf, settings.text_font), room_(settings) {
    // TextEncoding may be meant for the data alone.
    const std::string start = file.read(0, limits::page_characters);
    TextReader reader(file, to_utf8(from_utf8(start)) == start ? "" : settings.text_encoding);
    require_pages_within_limit(reader.section_count());
    while (const std::optional<std::u32string> text = reader.next_section()) {
      refuse_source_code(*text);
      designs_.push_back({read_draft(*text, settings, reader.encoding_is_guessed())});
    }
  }

  [[nodiscard]] int pages_in_row() const override { return static_cast<int>(designs_.size()); }

  [[nodiscard]] std::vector<Placeholder> placeholders() const override {
    std::vector<Placeholder> all;
    for (const Design& design : designs_) {
      for (const DraftBlock& block : design.draft.blocks) {
        for (const DraftLine& line : block.text) {
          for (const TextRun& run : line.runs) {
            std::ranges::move(find_placeholders(run.text), std::back_inserter(all));
          }
        }
      }
    }
    return all;
  }

  [[nodiscard]] std::vector<Request> symbols() const override {
    std::vector<Request> all;
    for (const Design& design : designs_) {
      for (const DraftBlock& block : design.draft.blocks) {
        all.insert(all.end(), block.symbols.begin(), block.symbols.end());
      }
    }
    return all;
  }

  void warn(std::string cause_and_remedy) override {
    designs_.front().draft.warnings.push_back(std::move(cause_and_remedy));
  }

  Room lay_out(const Row& typical, std::span<const Request> symbols) override {
    Room room = Room::Enough;
    for (Design& design : designs_) {
      LabelLayout layout(room_, section_for(design, typical, symbols));
      design.plan = layout.plan_for_all(slack);
      design.places.clear();
      if (!design.plan) {
        room = Room::None;
        continue;
      }
      const Blocks blocks = layout.blocks();
      for (std::size_t b = 0; b < blocks.size(); ++b) {
        const std::vector<Slot>& slots = design.plan->slots[b];
        note_places(blocks[b],
                    set_cell(blocks[b], slots, {}, room_.cell_size(blocks, b, *design.plan),
                             design.plan->style),
                    design.places);
        for (std::size_t s = 0; s < slots.size(); ++s) {
          room = std::min(room, room_with(blocks[b].symbols[s], slots[s].module, settings_));
        }
      }
      design.plan->style.slack = 0;
    }
    return room;
  }

  Pages pages_for(const Row& row, int number, std::span<const Request> symbols) override {
    Pages pages;
    for (Design& design : designs_) {
      LabelLayout layout(room_, section_for(design, row, symbols));
      std::vector<TextLabel> labels;
      if (std::optional<TextLabel> label = as_planned(design, layout.blocks())) {
        labels.push_back(std::move(*label));
      } else {
        while (!layout.done()) {
          labels.push_back(layout.next_label());
        }
      }
      if (labels.size() > 1 && !settings_.text_may_overflow) {
        throw JobError("{}", overflow_error);
      }
      labels.front().warnings = std::exchange(design.draft.warnings, {});  // Once is enough.
      if (labels.size() > 1) {
        labels.front().warnings.emplace_back(overflow_warning);
      }
      for (TextLabel& label : labels) {
        pages.push_back(page_of(std::move(label), room_, fonts_.mupdf(), number));
      }
    }
    return pages;
  }

 private:
  /// What stands between two form feeds of the template.
  struct Design {
    Draft draft;
    std::optional<Plan> plan = std::nullopt;
    std::vector<double> places = {};  ///< The height of each paragraph.
  };

  /// Takes the design's symbols from the start of `symbols`.
  Section section_for(const Design& design, const Row& row, std::span<const Request>& symbols) {
    Section section = shape(design.draft, fonts_, &row);
    for (Block& block : section.blocks) {
      std::ranges::copy(symbols.first(block.symbols.size()), block.symbols.begin());
      symbols = symbols.subspan(block.symbols.size());
    }
    return section;
  }

  static void note_places(const Block& block, const Cell& cell, std::vector<double>& places) {
    const std::size_t first = places.size();
    places.resize(first + block.text.size());
    for (const Cell::Text& text : cell.texts) {
      double top = 0;
      for (const Column::Line& line : text.column.lines) {
        places[first + static_cast<std::size_t>(line.paragraph - block.text.data())] +=
            line.bottom - std::exchange(top, line.bottom);
      }
    }
  }

  /// Nothing if the row is so unlike the others that it needs a layout of its own.
  [[nodiscard]] std::optional<TextLabel> as_planned(const Design& design,
                                                    std::span<Block> blocks) const {
    if (!design.plan) {
      return std::nullopt;
    }
    const auto set_places = [&](bool held) {
      auto place = design.places.begin();
      for (Block& block : blocks) {
        for (Paragraph& paragraph : block.text) {
          paragraph.style.place = held ? std::optional(*place++) : std::nullopt;
        }
      }
    };
    set_places(true);
    // A value that is still too long at a size that reads well takes the label's spare room first.
    Plan plan = *design.plan;
    for (const double least : {6.5, 4.5}) {
      plan.style.type.least = least;
      if (room_.all_cells(blocks, plan, least > 5 ? &Cell::fits_in_whole_words : &Cell::fits)) {
        if (TextLabel label = set_label(room_, blocks, plan); label.fits) {
          return label;
        }
      }
    }
    set_places(false);
    return std::nullopt;
  }

  const Settings& settings_;
  Fonts fonts_;
  TextRoom room_;
  std::vector<Design> designs_;
};

}  // namespace

std::unique_ptr<LabelTemplate> open_text_template(const File& file, const Settings& settings,
                                                  Mupdf& mupdf) {
  return std::make_unique<TextTemplate>(file, settings, mupdf);
}

}  // namespace qrlabel
