// What every kind of job looks like to the rest of the filter.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "common/error.h"
#include "common/image.h"
#include "common/settings.h"
#include "markup/request.h"

namespace qrlabel {

/// What a page draws, as far as that decides how much work its label needs.
struct Artwork {
  bool may_hold_codes = false;       ///< It has a picture, a barcode font or a cluster of bars.
  std::vector<PageRect> toned = {};  ///< Outside these, all is black or white.
  bool has_toned_picture = false;
  double pixels_to_point = HUGE_VAL;  ///< If the page is one picture.
};

/// A page does its work only when asked, so that a page which is not printed costs nothing.
class Page {
 public:
  enum class Kind {
    Document,  ///< Has a size of its own.
    Picture,   ///< Has a shape, but no size that anyone meant.
    Prepared,  ///< Already laid out for this label, and the right way round.
  };

  virtual ~Page() = default;

  [[nodiscard]] virtual Kind kind() const = 0;
  virtual Size size() = 0;
  /// Text that CUPS has set on whatever paper it knew, so that only its content counts.
  virtual bool is_text_on_a_sheet() { return false; }
  /// Text that we have set for this label.
  [[nodiscard]] virtual bool is_typeset() const { return false; }
  /// The way its lines run, as far as that is known.
  [[nodiscard]] virtual Point direction() const { return {1, 0}; }
  /// Of the data that filled a template, or 0.
  [[nodiscard]] virtual int row() const { return 0; }
  virtual const Artwork& artwork() {
    static const Artwork plain;
    return plain;
  }
  virtual std::vector<Request> requests() { return {}; }
  /// What is amiss with the page as a whole, each as "cause; remedy". Asked after draw().
  virtual std::vector<std::string> warnings() { return {}; }

  /// Draws all but the markup.
  virtual void draw(const Transform& to_dots, const DotRect& clip, GreyImage& image) = 0;
};

/// Called while a long file is read through before its first page, which must not pay for that
/// time.
using Progress = std::function<void()>;

class Document {
 public:
  virtual ~Document() = default;

  /// Null after the last. A page must not outlive its document.
  virtual std::unique_ptr<Page> next_page() = 0;

  /// Passes a page that is not to print, with as little work as can be. False after the last.
  virtual bool skip_page() { return next_page() != nullptr; }

  /// The kind of job, for the log: "a PDF of 3 pages".
  [[nodiscard]] virtual std::string description() const = 0;

  /// Long text may add to this.
  [[nodiscard]] virtual std::optional<int> page_count() const = 0;
};

inline void require_labels_within_limit(std::int64_t count) {
  if (count > limits::labels) {
    throw JobError("the job is over the limit of {} labels, copies included; split it",
                   limits::labels);
  }
}

}  // namespace qrlabel
