#include "job/labels.h"

#include <algorithm>

#include "common/error.h"
#include "job/heap.h"
#include "layout/composer.h"
#include "layout/page.h"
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
  Sheets(Document& document, const Settings& settings) : document_(document), settings_(settings) {}

  /// Without pages after the last.
  Sheet next_selected() {
    for (;;) {
      Sheet sheet{++number_, {}};
      while (std::ssize(sheet.pages) < settings_.number_up) {
        std::unique_ptr<Page> page = for_label(number_, [&] { return document_.next_page(); });
        if (!page) {
          break;
        }
        sheet.pages.push_back(std::move(page));
      }
      if (sheet.pages.empty() || is_selected(number_, settings_)) {
        return sheet;
      }
      require_labels_within_limit(number_);
    }
  }

  [[nodiscard]] std::optional<int> expected() const {
    const std::optional<int> pages = document_.page_count();
    return pages ? std::optional((*pages + settings_.number_up - 1) / settings_.number_up) : pages;
  }

 private:
  Document& document_;
  const Settings& settings_;
  int number_ = 0;
};

}  // namespace

void make_labels(const File& job, const Settings& settings, const LabelConsumer& consumer) {
  const auto announce = [&](int label, std::optional<int> total) {
    if (consumer.starting) {
      consumer.starting({label, total});
    }
  };
  announce(1, std::nullopt);
  prepare_heap();
  Mupdf mupdf(settings.printer.resolution);
  Fonts fonts(mupdf);
  Composer composer(settings, [&](std::string_view reason, const DotRect& box, int quarter_turns,
                                  GreyImage& image) {
    draw_notice(fonts, reason, box, quarter_turns, settings.printer.resolution, image);
  });
  const std::unique_ptr<Document> document = open_document(job, settings, mupdf);
  Sheets sheets(*document, settings);
  if (settings.page_ranges.empty() && settings.page_set == PageSet::All) {
    require_labels_within_limit(std::int64_t{sheets.expected().value_or(0)} * settings.copies);
  }

  Sheet sheet = sheets.next_selected();
  if (sheet.pages.empty()) {
    throw JobError("the job has no page to print; check the document and the page range");
  }
  for (std::int64_t made = 1; !sheet.pages.empty(); ++made) {
    require_labels_within_limit(made * settings.copies);
    announce(sheet.number, sheets.expected());
    Label label = for_label(sheet.number, [&] { return composer.compose(sheet.pages); });
    label.number = sheet.number;
    if (settings.on_error == OnError::Stop && !label.errors.empty()) {
      throw JobError("{}", label.errors.front()).on_label(label.number);
    }
    sheet.pages.clear();
    sheet = sheets.next_selected();
    label.last = sheet.pages.empty();
    consumer.take(label);
  }
}

}  // namespace qrlabel
