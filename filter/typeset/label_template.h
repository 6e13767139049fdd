// A design with placeholders, in text, Markdown or PDF, that makes labels from rows of values.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "common/file.h"
#include "input/engine.h"
#include "layout/page.h"
#include "markup/placeholder.h"

namespace qrlabel {

class LabelTemplate {
 public:
  using Pages = std::vector<std::unique_ptr<Page>>;
  enum class Room { None, Tight, Enough };

  virtual ~LabelTemplate() = default;

  [[nodiscard]] virtual int pages_in_row() const = 0;
  /// Those of its text.
  [[nodiscard]] virtual std::vector<Placeholder> placeholders() const = 0;
  /// Some wait for values.
  [[nodiscard]] virtual std::vector<Request> symbols() const = 0;

  /// For the next label.
  virtual void warn(std::string cause_and_remedy) = 0;

  /// Settles the places and sizes for a whole batch, from values and symbols that stand for all.
  /// Returns the room that the worst placed symbol has.
  virtual Room lay_out(const Row& typical, std::span<const Request> symbols) = 0;

  /// `symbols` have the row's values. Throws JobError, which concerns this row alone.
  virtual Pages pages_for(const Row& row, int number, std::span<const Request> symbols) = 0;

 protected:
  static void require_pages_within_limit(int count) {
    if (count > static_cast<int>(limits::template_pages)) {
      throw JobError("the template is over the limit of {} labels; keep one of each kind",
                     limits::template_pages);
    }
  }

  static Room room_with(const Request& symbol, Dots module, const Settings& settings) {
    const Dots wanted =
        std::min(comfortable_module(symbol.barcode.encoding, settings.printer.resolution),
                 symbol.module_range(settings).most);
    return module < wanted ? Room::Tight : Room::Enough;
  }
};

// The settings must say that it is a template. They and the file must outlive it.
std::unique_ptr<LabelTemplate> open_text_template(const File& file, const Settings& settings,
                                                  Mupdf& mupdf);
std::unique_ptr<LabelTemplate> open_pdf_template(const File& file, const Settings& settings,
                                                 Mupdf& mupdf);

}  // namespace qrlabel
