#include "job/drawing.h"

#include <algorithm>
#include <utility>

#include "common/error.h"
#include "job/open_document.h"
#include "layout/composer.h"
#include "typeset/lettering.h"
#include "typeset/notice.h"

namespace qrlabel {
namespace {

/// The pages that share a label. As in CUPS, page-ranges and page-set count these.
struct Sheet {
  int number = 0;
  std::vector<std::unique_ptr<Page>> pages;
};

bool is_selected(int number, const Settings& settings) {
  const auto holds = [&](PageRange range) { return number >= range.first && number <= range.last; };
  const PageSet own_set = number % 2 == 1 ? PageSet::Odd : PageSet::Even;
  return (settings.page_ranges.empty() || std::ranges::any_of(settings.page_ranges, holds)) &&
         (settings.page_set == PageSet::All || settings.page_set == own_set);
}

bool is_any_selected_after(int number, const Settings& settings) {
  return settings.page_ranges.empty() ||
         std::ranges::any_of(settings.page_ranges,
                             [&](PageRange range) { return range.last > number; });
}

/// Runs the work, and names the label in any error that it throws.
template <typename Work>
auto for_label(int number, Work work) {
  try {
    return work();
  } catch (const JobError& error) {
    throw error.on_label(number);
  }
}

class Sheets {
 public:
  Sheets(Document& document, const Settings& settings, const DrawingEvents& events)
      : document_(document), settings_(settings), events_(events) {}

  /// Without pages after the last. Errors name the label, whose number is `extra` higher.
  Sheet next_selected(int extra) {
    while (is_any_selected_after(number_, settings_)) {
      events_.starting(++number_ + extra);
      if (is_selected(number_, settings_)) {
        return for_label(number_ + extra, [&] { return read(); });
      }
      if (!for_label(number_ + extra, [&] { return skip(); })) {
        break;
      }
      require_labels_within_limit(number_);
    }
    return {};
  }

  [[nodiscard]] std::optional<int> expected() const {
    const std::optional<int> pages = document_.page_count();
    return pages ? std::optional((*pages + settings_.number_up - 1) / settings_.number_up) : pages;
  }

 private:
  Sheet read() {
    Sheet sheet{number_, {}};
    while (std::ssize(sheet.pages) < settings_.number_up) {
      std::unique_ptr<Page> page = document_.next_page();
      if (!page) {
        break;
      }
      sheet.pages.push_back(std::move(page));
    }
    return sheet;
  }

  /// False if the document ends.
  bool skip() {
    for (int i = 0; i < settings_.number_up; ++i) {
      if (!document_.skip_page()) {
        return false;
      }
    }
    return true;
  }

  Document& document_;
  const Settings& settings_;
  const DrawingEvents& events_;
  int number_ = 0;
};

/// Several pages may share a label, and one page may give several.
std::vector<std::vector<PagePart>> parts_by_label(const Sheet& sheet, const Settings& settings,
                                                  Scanner& scanner) {
  std::vector<std::vector<PagePart>> labels;
  for (const std::unique_ptr<Page>& page : sheet.pages) {
    for (PagePart& part : parts_of(*page, settings, scanner)) {
      if (labels.empty() || settings.number_up == 1) {
        labels.emplace_back();
      }
      labels.back().push_back(std::move(part));
    }
  }
  return labels;
}

std::string describe(const Sheet& sheet, const Label& label) {
  const Size page = sheet.pages.front()->size();
  std::string note = fmt::format(
      "Label {}: a page of {:.1f}x{:.1f} mm on {}x{} dots; pieces of markup: {}, of them bad: {}",
      label.number, to_millimetres(Points{page.width}).value,
      to_millimetres(Points{page.height}).value, label.dots.width(), label.dots.height(),
      label.symbols.size() + label.errors.size(), label.errors.size());
  for (const StampedSymbol& symbol : label.symbols) {
    const Encoding& encoding = symbol.encoding;
    const std::string kind = encoding.type == SymbolType::Qr
                                 ? fmt::format("version {}-{}", encoding.version, encoding.level)
                                 : std::string(facts_of(encoding.type).name);
    note += fmt::format("; {} with {} dots to a module at {},{}", kind, symbol.module.value,
                        symbol.area.left, symbol.area.top);
  }
  for (const FoundCode& code : label.codes) {
    note += fmt::format("; a drawn {} at {},{}: {}", code.format, code.area.left, code.area.top,
                        code.fate());
  }
  return note;
}

void name_row(int row, Label& label) {
  label.row = row;
  for (auto* messages : {&label.errors, &label.warnings}) {
    for (std::string& message : *messages) {
      message = row == 0 ? message : fmt::format("row {}: {}", row, message);
    }
  }
}

bool is_blank(const Label& label) {
  return label.errors.empty() && label.dots.is_all(label.dots.bounds(), false);
}

/// Passes labels on. With SkipBlank each waits until it is known whether another will follow.
class Delivery {
 public:
  Delivery(const Settings& settings, const DrawingEvents& events)
      : settings_(settings), events_(events) {}

  void add(Label label) {
    if (is_blank(label)) {
      if (settings_.skip_blank) {
        return;
      }
      label.warnings.emplace_back("the label is blank; print with -o SkipBlank=On to leave it out");
    }
    require_labels_within_limit(++count_ * settings_.copies);
    if (!settings_.skip_blank) {
      events_.finished(label);
    } else if (const std::optional<Label> before = std::exchange(waiting_, std::move(label))) {
      events_.finished(*before);
    }
  }

  void finish() {
    if (count_ == 0) {
      throw JobError("every label of the job is blank; check the document, or set SkipBlank=Off");
    }
    if (waiting_) {
      waiting_->last = true;
      events_.finished(*waiting_);
    }
  }

 private:
  const Settings& settings_;
  const DrawingEvents& events_;
  std::int64_t count_ = 0;
  std::optional<Label> waiting_;
};

}  // namespace

void draw_labels(const File& job, const Settings& settings, const DrawingEvents& events) {
  const std::shared_ptr<Mupdf> mupdf = start_mupdf(settings.printer.resolution);
  Scanner scanner;
  Composer composer(settings, scanner, notice_painter(*mupdf, settings.printer.resolution),
                    letter_painter(*mupdf));
  const std::unique_ptr<Document> document =
      open_document(job, settings, *mupdf, [&] { events.starting(1); });
  events.note("The input is " + document->description());
  Sheets sheets(*document, settings, events);
  if (settings.page_ranges.empty() && settings.page_set == PageSet::All) {
    require_labels_within_limit(std::int64_t{sheets.expected().value_or(0)} * settings.copies);
  }

  Sheet sheet = sheets.next_selected(0);
  if (sheet.pages.empty()) {
    throw JobError("the job has no page to print; check the document and the page range");
  }
  Delivery delivery(settings, events);
  std::int64_t made = 0;
  int extra = 0;  // The labels beyond one that earlier sheets have given.
  while (!sheet.pages.empty()) {
    events.starting(sheet.number + extra);
    const auto groups =
        for_label(sheet.number + extra, [&] { return parts_by_label(sheet, settings, scanner); });
    for (const std::vector<PagePart>& parts : groups) {
      require_labels_within_limit(++made);
      extra += &parts == &groups.front() ? 0 : 1;
      const int number = sheet.number + extra;
      events.starting(number);
      Label label = for_label(number, [&] { return composer.compose(parts); });
      label.number = number;
      name_row(parts.front().page->row(), label);
      label.total = sheets.expected() ? std::optional(*sheets.expected() + extra) : std::nullopt;
      if (made <= limits::logged_labels || !label.errors.empty()) {
        events.note(describe(sheet, label));
      }
      if (settings.on_error == OnError::Stop && !label.errors.empty()) {
        throw JobError("{}", label.errors.front()).on_label(label.number);
      }
      if (&parts == &groups.back()) {
        sheet.pages.clear();
        sheet = sheets.next_selected(extra);
        label.last = sheet.pages.empty();
      }
      delivery.add(std::move(label));
    }
  }
  delivery.finish();
}

}  // namespace qrlabel
