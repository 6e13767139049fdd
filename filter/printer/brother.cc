#include "printer/brother.h"

#include <bit>

#include "common/error.h"
#include "printer/bytes.h"
#include "printer/pack_bits.h"

namespace qrlabel {
namespace {

/// The dot in column x goes to bit `last_bit` - x.
std::string mirrored(std::span<const std::uint8_t> dots, std::size_t last_bit, std::size_t size) {
  std::string row(size, '\0');
  for (std::size_t i = 0; i < dots.size(); ++i) {
    for (unsigned rest = dots[i]; rest != 0; rest &= rest - 1) {
      const std::size_t bit =
          last_bit - (8 * i + 7 - static_cast<unsigned>(std::countr_zero(rest)));
      row[bit / 8] = static_cast<char>(row[bit / 8] | 0x80 >> bit % 8);
    }
  }
  return row;
}

ReportedRoll roll_in(std::string_view report) {
  const auto number = [&](std::size_t at) { return static_cast<unsigned char>(report[at]); };
  const bool is_series_800 =
      report[3] == '4' && std::string_view("89A").find(report[4]) != std::string_view::npos;
  const bool has_length = (report[11] & 0xBE) == 0x0A;
  return {.width = number(10),
          .length = has_length ? number(17) : 0,
          .has_length = has_length,
          .has_colours = is_series_800 && number(10) == 62,
          .black_and_red = is_series_800 && number(10) == 62 && has_bits(report[25], 0x80)};
}

}  // namespace

std::string BrotherRaster::start_job() const {
  const auto zeros = static_cast<std::size_t>(model().invalidate_bytes);
  return std::string(zeros, '\0') +  // Complete any row that an earlier job left half sent.
         bytes({esc, '@'});          // Initialise.
}

std::string BrotherRaster::under_head(const Bitmap& dots, int y) const {
  // The head counts its dots from the right, so rows go mirrored.
  const int start = model().head_offset.value + media().facts.offset.value;
  const int end = start + dots.width();
  if (start < 0 || end > model().head_width.value) {
    throw JobError("the PPD puts this label beyond the print head; add the printer again");
  }
  return mirrored(dots.row(y), static_cast<std::size_t>(end - 1),
                  static_cast<std::size_t>(model().head_width.value + 7) / 8);
}

std::string BrotherRaster::encode(const Bitmap& dots) const {
  std::string rows;
  for (int y = 0; y < dots.height(); ++y) {
    if (packs() && is_blank(dots.row(y))) {
      rows += 'Z';  // A blank row.
      continue;
    }
    const std::string row = under_head(dots, y);
    rows += row_command(packs() ? pack_bits(row) : row);
  }
  return rows;
}

std::string BrotherRaster::end_label(const LabelInfo& label) const {
  return bytes({label.last ? 0x1A : 0x0C});  // Print and feed, or only print.
}

std::string BrotherRaster::print_information(int checks, int media_type, Dots rows,
                                             int page) const {
  return bytes({esc, 'i', 'z', checks, media_type, media().facts.reported_width,
                media().facts.reported_length}) +
         little_endian_32(rows.value) + bytes({page, 0});
}

std::string BrotherRaster::cutter_commands(const LabelInfo& label, int more_modes) const {
  const AfterPrint after = options().after_print.value_or(AfterPrint::Cut);
  const CutterCommands& has = model().cutter;
  const int group = options().cut_every;
  // With half cuts, the whole cut comes only at the end, or as CutEvery says. A printer that cannot
  // count has its cutter turned on and off.
  const bool cut_each = (after == AfterPrint::Cut || (after == AfterPrint::HalfCut && group > 0)) &&
                        (has.cut_every || label.ends_group);
  std::string commands;
  if (has.auto_cut) {
    commands += bytes({esc, 'i', 'M', cut_each ? 0x40 : 0});
  }
  if (has.cut_every && cut_each) {
    commands += bytes({esc, 'i', 'A', std::max(group, 1)});
  }
  if (has.cut_at_end) {
    commands += bytes({esc, 'i', 'K', (after == AfterPrint::NoCut ? 0 : 0x08) | more_modes});
  }
  return commands;
}

std::string BrotherRaster::margin_and_compression() const {
  const int margin = media().facts.feed_margin.value * printer().resolution.rows_per_square();
  return bytes({esc, 'i', 'd'}) + little_endian_16(margin) + (packs() ? bytes({'M', 2}) : "");
}

std::string BrotherRaster::status_request() const {
  return model().no_status_request ? "" : bytes({esc, 'i', 'S'});
}

// A report has 32 bytes and starts with three fixed ones. Bytes 8 and 9 hold the errors, 18 the
// kind of report, and 19 whether it is printing.
bool BrotherRaster::read_status(std::string_view& replies, Status& status) const {
  enum { Reply = 0, Printed = 1, Error = 2, SwitchedOff = 4 };
  const std::size_t start = replies.find("\x80\x20\x42");
  replies.remove_prefix(start == std::string_view::npos ? 0 : start);
  const std::string_view report = start == std::string_view::npos ? "" : take_reply(replies, 32);
  if (report.empty()) {
    return false;
  }
  const char kind = report[18];
  status.kind = kind == Reply     ? Status::Kind::Answer
                : kind == Printed ? Status::Kind::Printed
                                  : Status::Kind::Notice;
  status.idle = report[19] == 0;
  status.roll = roll_in(report);
  Faults& faults = status.faults;
  faults = {.paper_out = has_bits(report[8], 0x03),
            .head_open = has_bits(report[9], 0x10),
            .jam = has_bits(report[8], 0x04) || has_bits(report[9], 0x40),
            .busy = kind == Reply && has_bits(report[8], 0x10)};
  if (!faults.paper_out && !faults.head_open) {
    faults.wrong_media = has_bits(report[9], 0x01) || holds_other_media(status.roll);
    check_roll_colours(status.roll, faults);
  }
  const bool other_bits = has_bits(report[8], 0x20) || has_bits(report[9], 0xAE);
  faults.other =
      !faults.any() && (kind == Error || kind == SwitchedOff || (kind == Reply && other_bits));
  return true;
}

// The QL-800 series marks the black and red roll in byte 25. One source says so, so a job for that
// roll is sent even without the mark.
void BrotherRaster::check_roll_colours(const ReportedRoll& roll, Faults& faults) const {
  if (!roll.has_colours || holds_other_media(roll)) {
    return;
  }
  const bool loaded = roll.black_and_red;
  if (loaded && !options().black_red_roll) {
    faults.wrong_media = true;
    faults.media_advice = "for the black and red roll, print with BlackRedRoll=On";
  } else if (!loaded && options().black_red_roll) {
    faults.media_advice = "for a roll that is only black, print with BlackRedRoll=Off";
  }
}

// Allows 1 mm, since some rolls are reported under two sizes, such as 102x152 and 102x153.
bool BrotherRaster::holds_other_media(const ReportedRoll& roll) const {
  return roll.width != 0 &&
         (std::abs(roll.width - media().facts.reported_width) > 1 ||
          (roll.has_length && std::abs(roll.length - media().facts.reported_length) > 1));
}

}  // namespace qrlabel
