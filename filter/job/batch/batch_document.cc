#include "job/batch/batch_document.h"

#include <algorithm>
#include <deque>
#include <iterator>

#include "common/strings.h"
#include "input/picture/picture.h"
#include "job/batch/rows.h"
#include "job/batch/typical.h"
#include "job/open_document.h"
#include "layout/failed_page.h"
#include "markup/payload_pattern.h"
#include "typeset/label_template.h"

namespace qrlabel {
namespace {

Settings for_template(Settings settings) {
  settings.markup.is_template = true;
  return settings;
}

std::unique_ptr<LabelTemplate> open_template(const File& file, const Settings& settings,
                                             Mupdf& mupdf) {
  const std::string start = file.read(0, 4096);
  if (picture_format(start) || is_raster(file)) {
    throw JobError("a picture cannot be a template; use text, Markdown or a PDF");
  }
  return (is_pdf(start) ? open_pdf_template : open_text_template)(file, settings, mupdf);
}

std::vector<Placeholder> all_placeholders(const LabelTemplate& design) {
  std::vector<Placeholder> all = design.placeholders();
  for (const Request& symbol : design.symbols()) {
    if (symbol.pattern) {
      all.insert(all.end(), symbol.pattern->placeholders.begin(),
                 symbol.pattern->placeholders.end());
    }
  }
  return all;
}

/// Of a GTIN that is one value, the digits that this row gives. 0 for any other symbol.
std::size_t digits_given(const Request& symbol, const Row& row) {
  const bool is_one_value =
      symbol.pattern && facts_of(symbol.options.type).digits > 0 &&
      symbol.pattern->text.size() ==
          symbol.pattern->placeholders.front().end - symbol.pattern->placeholders.front().begin;
  return is_one_value ? row.value_of(symbol.pattern->placeholders.front()).size() : 0;
}

class BatchDocument : public Document {
 public:
  BatchDocument(const File& job, const Settings& settings, Mupdf& mupdf, const Progress& progress)
      : settings_(for_template(settings)),
        batch_(read_batch(job)),
        design_(open_template(batch_.design, settings_, mupdf)),
        placeholders_(all_placeholders(*design_)),
        symbols_(design_->symbols()),
        rows_(batch_, placeholders_, settings.text_encoding, progress) {
    for (const Request& symbol : symbols_) {
      if (!symbol.has_symbol() && settings.on_error == OnError::Stop) {
        throw JobError("in the template's {}, {}", symbol.name, symbol.problem);
      }
    }
    if (batch_.data && placeholders_.empty() &&
        std::ranges::all_of(symbols_, &Request::has_symbol)) {
      throw JobError(
          "the template has no placeholder, so the data would change nothing; write a column's "
          "name as {{{{NAME}}}}, as text and not as outlines");
    }
    for (const auto& [name, value] : batch_.values) {
      if (std::ranges::count(placeholders_, comparable(name), &Placeholder::key) == 0) {
        design_->warn(fmt::format(
            "the template has no placeholder {}, so its value has no effect; correct the name",
            quote(name, 40)));
      }
    }
    lay_out(progress);
  }

  std::unique_ptr<Page> next_page() override {
    if (waiting_.empty()) {
      if (!row_ || --row_->copies == 0) {
        row_ = rows_.next();
      }
      if (!row_) {
        return nullptr;
      }
      add_pages(*row_);
    }
    std::unique_ptr<Page> page = std::move(waiting_.front());
    waiting_.pop_front();
    return page;
  }

  [[nodiscard]] std::string description() const override {
    return fmt::format("a template with its data; labels: {}", labels_);
  }
  [[nodiscard]] std::optional<int> page_count() const override { return static_cast<int>(labels_); }

 private:
  /// Reads all rows once, for the batch to have one layout.
  void lay_out(const Progress& progress) {
    TypicalValues values;
    std::vector<SymbolSizes> sizes(symbols_.size());
    most_digits_.resize(symbols_.size());
    bool any_good = false;
    while (std::optional<BatchRow> row = rows_.next()) {
      progress();
      labels_ += std::int64_t{row->copies} * design_->pages_in_row();
      require_labels_within_limit(labels_);
      if (check_values(*row)) {
        any_good = true;
        values.add(row->row);
        for (std::size_t i = 0; i < symbols_.size(); ++i) {
          const Request symbol = filled(symbols_[i], row->row, settings_.markup);
          sizes[i].add(symbol);
          if (symbol.has_symbol()) {
            most_digits_[i] = std::max(most_digits_[i], digits_given(symbols_[i], row->row));
          }
        }
      }
    }
    rows_.rewind();
    if (labels_ == 0) {
      throw JobError("every row of the data has 0 copies; check the column {}",
                     quote(batch_.copies_column, 40));
    }
    if (any_good) {
      BatchRow mixed{values.row(true)};  // Words from several rows make no IBAN, say.
      lay_out_for(check_values(mixed) ? mixed.row : values.row(false), sizes, progress);
    }
  }

  /// For the largest symbols, unless they have no room, or a few of them would make all hard to
  /// scan.
  void lay_out_for(const Row& typical, std::span<const SymbolSizes> sizes,
                   const Progress& progress) {
    const auto models_after = [&](std::size_t steps) {
      std::vector<Request> models;
      for (std::size_t i = 0; i < symbols_.size(); ++i) {
        const Request* model = sizes[i].after(steps);
        models.push_back(model != nullptr ? *model
                                          : filled(symbols_[i], typical, settings_.markup));
      }
      return models;
    };
    using Room = LabelTemplate::Room;
    Room best = design_->lay_out(typical, models_after(0));
    std::size_t chosen = 0;
    std::size_t steps = 1;
    for (; best != Room::Enough &&
           std::ranges::any_of(sizes, [&](const SymbolSizes& of) { return steps < of.size(); });
         ++steps) {
      if (best == Room::Tight && std::ranges::any_of(sizes, [&](const SymbolSizes& of) {
            return of.share_after(steps) < 0.8;
          })) {
        break;
      }
      progress();
      if (const Room room = design_->lay_out(typical, models_after(steps)); room > best) {
        best = room;
        chosen = steps;
      }
    }
    const std::vector<Request> models = models_after(chosen);
    if (chosen + 1 != steps) {
      design_->lay_out(typical, models);
    }
    for (std::size_t i = 0; i < symbols_.size(); ++i) {
      SymbolOptions& options = symbols_[i].options;
      options.min_version = std::max(options.min_version, models[i].barcode.encoding.version);
    }
  }

  /// False if the row has a problem, or now gets one.
  bool check_values(BatchRow& row) const {
    try {
      for (const Placeholder& placeholder : placeholders_) {
        (void)row.row.value_of(placeholder);
      }
    } catch (const JobError& error) {
      row.problem = row.problem.empty() ? error.what() : row.problem;
    }
    return row.problem.empty();
  }

  void add_pages(BatchRow& row) {
    if (check_values(row)) {
      std::vector<Request> symbols;
      symbols.reserve(symbols_.size());
      for (std::size_t i = 0; i < symbols_.size(); ++i) {
        symbols.push_back(filled(symbols_[i], row.row, settings_.markup));
        if (digits_given(symbols_[i], row.row) < most_digits_[i]) {
          symbols.back().warnings.emplace_back(
              "the number is shorter than those of other rows, and was given a check digit; if a "
              "spreadsheet has dropped its leading zero, put that back");
        }
      }
      try {
        std::ranges::move(design_->pages_for(row.row, row.number, symbols),
                          std::back_inserter(waiting_));
        return;
      } catch (const JobError& error) {
        row.problem = error.what();
      }
    }
    waiting_.push_back(failed_page(row.problem, settings_, row.number));
  }

  Settings settings_;
  Batch batch_;
  std::unique_ptr<LabelTemplate> design_;
  std::vector<Placeholder> placeholders_;
  std::vector<Request> symbols_;
  std::vector<std::size_t> most_digits_;  ///< For each symbol.
  BatchRows rows_;
  std::int64_t labels_ = 0;
  std::optional<BatchRow> row_;  ///< With the copies that it has left.
  std::deque<std::unique_ptr<Page>> waiting_;
};

}  // namespace

std::unique_ptr<Document> open_batch(const File& job, const Settings& settings, Mupdf& mupdf,
                                     const Progress& progress) {
  return std::make_unique<BatchDocument>(job, settings, mupdf, progress);
}

std::vector<Placeholder> placeholders_in(const File& design, const Settings& settings) {
  const std::shared_ptr<Mupdf> mupdf = start_mupdf(settings.printer.resolution);
  const Settings own = for_template(settings);
  return all_placeholders(*open_template(design, own, *mupdf));
}

}  // namespace qrlabel
