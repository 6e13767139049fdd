// What a printer language is: pure functions from a label to bytes.
#pragma once

#include <chrono>
#include <memory>
#include <string>
#include <vector>

#include "common/image.h"
#include "common/settings.h"
#include "printer/status.h"

namespace qrlabel {

struct LabelInfo {
  Dots width;
  Dots height;
  int copies = 1;
  bool last = false;
  int index = 0;           ///< How many were sent since start_job.
  int number = 0;          ///< For messages.
  bool ends_group = true;  ///< Of those between two cuts of CutEvery.
};

/// How a printer that throws its data away at a fault says that a label has come out.
enum class Confirmation {
  None,      ///< It keeps its data, and may be asked for its status between any two labels.
  Printed,   ///< By a report, unasked.
  Answer,    ///< By an answer without a fault. Its start_job and end_label ask for that.
  Dialogue,  ///< It answers every command, and says so when it is asked.
};

/// A job is start_job, then start_label, the encoded dots and end_label for each label, and
/// end_job.
class Language {
 public:
  /// The settings must outlive it.
  explicit Language(const Settings& settings) : settings_(settings) {}
  virtual ~Language() = default;

  [[nodiscard]] virtual std::string start_job() const { return {}; }
  [[nodiscard]] virtual std::string start_label(const LabelInfo& /*label*/) const { return {}; }
  /// Must not depend on the label's place in the job, since the result is spooled and reused.
  [[nodiscard]] virtual std::string encode(const Bitmap& dots) const = 0;
  /// `red` has those of the dots that are red.
  [[nodiscard]] virtual std::string encode_with_red(const Bitmap& dots,
                                                    const Bitmap& /*red*/) const {
    return encode(dots);
  }
  [[nodiscard]] virtual std::string end_label(const LabelInfo& /*label*/) const { return {}; }
  [[nodiscard]] virtual std::string end_job() const { return {}; }

  /// How many copies the printer makes of a label that is sent once.
  [[nodiscard]] virtual int most_copies() const { return 1; }

  /// The size of the first command in these encoded dots. A cancelled job stops only between two.
  [[nodiscard]] virtual std::size_t block_size(std::string_view dots) const { return dots.size(); }
  /// Replaces end_label if the job was cancelled meanwhile, where a label can be dropped.
  [[nodiscard]] virtual std::string drop_label(const LabelInfo& label) const {
    return end_label({label.width, label.height, 1, true, label.index});
  }
  /// Replaces end_job if the job ends before its last label.
  [[nodiscard]] virtual std::string abandon_job() const { return end_job(); }
  /// Replaces end_job if it ends before its first.
  [[nodiscard]] virtual std::string withdraw_job() const { return abandon_job(); }
  /// Replaces end_job after a fault. The job may then start again.
  [[nodiscard]] virtual std::string close_failed_job() const { return {}; }

  [[nodiscard]] virtual Confirmation confirmation() const { return Confirmation::None; }
  /// How long a printer that confirms labels may take to answer, before it counts as silent.
  [[nodiscard]] virtual std::chrono::milliseconds first_answer_time() const {
    return std::chrono::milliseconds(500);
  }
  [[nodiscard]] virtual std::string status_request() const { return {}; }
  /// Takes replies from the front of the bytes, and returns true as soon as a report is complete.
  virtual bool read_status(std::string_view& /*bytes*/, Status& /*status*/) const { return false; }

 protected:
  [[nodiscard]] const Printer& printer() const { return settings_.printer; }
  [[nodiscard]] const Model& model() const { return printer().model; }
  [[nodiscard]] const PrinterOptions& options() const { return printer().options; }
  [[nodiscard]] const Media& media() const { return settings_.media; }

  /// By AfterPrint and CutEvery.
  [[nodiscard]] bool cuts_after(const LabelInfo& label) const;
  /// The rows of TearOffset, if the paper is cut or torn off after this label.
  [[nodiscard]] Dots extra_feed(const LabelInfo& label) const;

 private:
  const Settings& settings_;
};

/// The language of a PPD that was derived from a vendor's, whose filter gets CUPS raster.
constexpr std::string_view vendor_language = "vendor";

/// All that a PPD may name.
std::vector<std::string_view> language_names();

/// Throws JobError for a language that does not exist.
std::unique_ptr<Language> make_language(const Settings& settings);

std::unique_ptr<Language> make_brother_pt(const Settings& settings);
std::unique_ptr<Language> make_brother_ql(const Settings& settings);
std::unique_ptr<Language> make_cpcl(const Settings& settings);
std::unique_ptr<Language> make_dymo450(const Settings& settings);
std::unique_ptr<Language> make_dymo550(const Settings& settings);
std::unique_ptr<Language> make_dymo_tape(const Settings& settings);
std::unique_ptr<Language> make_epl2(const Settings& settings);
std::unique_ptr<Language> make_escpos(const Settings& settings);
std::unique_ptr<Language> make_niimbot(const Settings& settings);
std::unique_ptr<Language> make_phomemo(const Settings& settings);
std::unique_ptr<Language> make_raster(const Settings& settings);
std::unique_ptr<Language> make_small_brother_pt(const Settings& settings);
std::unique_ptr<Language> make_star_raster(const Settings& settings);
std::unique_ptr<Language> make_starprnt(const Settings& settings);
std::unique_ptr<Language> make_tspl(const Settings& settings);
std::unique_ptr<Language> make_zpl(const Settings& settings);

}  // namespace qrlabel
