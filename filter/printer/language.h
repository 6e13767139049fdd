// What a printer language is: pure functions from a label to bytes.
#pragma once

#include <memory>
#include <string>

#include "common/image.h"
#include "common/settings.h"

namespace qrlabel {

struct LabelInfo {
  Dots width;
  Dots height;
  int copies = 1;
  bool last = false;
  int index = 0;  ///< How many were sent before it.
};

/// A job is start_job, then start_label, the encoded dots and end_label for each label, and
/// end_job.
class Language {
 public:
  virtual ~Language() = default;

  [[nodiscard]] virtual std::string start_job() const { return {}; }
  [[nodiscard]] virtual std::string start_label(const LabelInfo& label) const = 0;
  /// Must not depend on the label's place in the job, since the result is spooled and reused.
  [[nodiscard]] virtual std::string encode(const Bitmap& dots) const = 0;
  [[nodiscard]] virtual std::string end_label(const LabelInfo& label) const = 0;
  [[nodiscard]] virtual std::string end_job() const { return {}; }

  /// Replaces end_label if the job was cancelled meanwhile, where a label can be dropped.
  [[nodiscard]] virtual std::string drop_label(const LabelInfo& label) const {
    return end_label({label.width, label.height, 1, true, label.index});
  }
  /// Replaces end_job if the job ends before its last label.
  [[nodiscard]] virtual std::string abandon_job() const { return end_job(); }

  /// How many copies the printer makes of a label that is sent once.
  [[nodiscard]] virtual int most_copies() const { return 1; }
};

/// The settings must outlive the result. Throws JobError for a language that does not exist.
std::unique_ptr<Language> make_language(const Settings& settings);

std::unique_ptr<Language> make_zpl(const Settings& settings);

}  // namespace qrlabel
