// What the raster languages of Brother's QL and P-touch printers share.
#pragma once

#include "printer/language.h"

namespace qrlabel {

class BrotherRaster : public Language {
 public:
  using Language::Language;

  [[nodiscard]] std::string start_job() const override;
  [[nodiscard]] std::string encode(const Bitmap& dots) const override;
  [[nodiscard]] std::string end_label(const LabelInfo& label) const override;

  [[nodiscard]] std::string drop_label(const LabelInfo& /*label*/) const override { return {}; }
  [[nodiscard]] std::string abandon_job() const override { return start_job(); }

  [[nodiscard]] Confirmation confirmation() const override { return Confirmation::Printed; }
  [[nodiscard]] std::string status_request() const override;
  bool read_status(std::string_view& replies, Status& status) const override;

 protected:
  static constexpr int recover = 0x80;  ///< For print_information: recover from errors.

  /// One row as the head takes it: as wide as the head, and mirrored.
  [[nodiscard]] std::string under_head(const Bitmap& dots, int y) const;
  /// The command for one row of those, perhaps packed.
  [[nodiscard]] virtual std::string row_command(const std::string& row) const = 0;

  /// ESC i z: the media that the printer must hold, and the number of rows to come.
  [[nodiscard]] std::string print_information(int checks, int media_type, Dots rows,
                                              int page) const;
  /// ESC i M, A and K, as far as the model has them. `more_modes` are further bits for K.
  [[nodiscard]] std::string cutter_commands(const LabelInfo& label, int more_modes) const;
  /// ESC i d, and the command that turns PackBits on.
  [[nodiscard]] std::string margin_and_compression() const;

  [[nodiscard]] virtual bool packs() const { return model().pack_bits; }

 private:
  [[nodiscard]] bool holds_other_media(const ReportedRoll& roll) const;
  void check_roll_colours(const ReportedRoll& roll, Faults& faults) const;
};

}  // namespace qrlabel
