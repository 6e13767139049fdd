// Zebra Programming Language II.
#include "common/strings.h"
#include "printer/bytes.h"
#include "printer/language.h"
#include "printer/tiles.h"
#include "printer/zpl_graphic.h"

namespace qrlabel {
namespace {

/// The reply to ~HQES: "ERRORS: 1 00000000 00000005", and then the warnings.
bool read_errors(std::string_view reply, Faults& faults) {
  const std::vector<std::string> words = split(reply.substr(reply.find("ERRORS:")), " \r\n");
  if (words.size() < 4) {
    return false;
  }
  const auto flags = static_cast<char>(std::strtoul(words[3].c_str(), nullptr, 16));
  faults = {.paper_out = has_bits(flags, 1),
            .head_open = has_bits(flags, 4),
            .ribbon_out = has_bits(flags, 2),
            .jam = has_bits(flags, 8)};
  return true;
}

/// One of the three lines that answer ~HS. True for the second, the last with faults in it.
bool read_host_status(std::string_view reply, Faults& faults) {
  const std::vector<std::string> fields = split(reply, ",");
  if (fields.size() == 12) {
    faults.paper_out = fields[1] == "1";
  } else if (fields.size() == 11) {
    faults.head_open = fields[2] == "1";
    faults.ribbon_out = fields[3] == "1";
  }
  return fields.size() == 11;
}

class Zpl : public Language {
 public:
  using Language::Language;

  // Undo what another program may have left: an image kept for the next label, half density, and
  // other units or scales. A kept image goes only as a format ends, so this is one of its own.
  [[nodiscard]] std::string start_job() const override { return "^XA^MCY^JMA^MUd,200,200^XZ\n"; }

  // Open a label; set its width, length, origin and direction; turn mirroring and reversal off.
  // The printer keeps these from other programs' jobs, so they are always sent.
  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    return fmt::format("^XA^PW{}^LL{}^LH0,0^LS0^PO{}^PMN^LRN{}{}\n", label.width.value,
                       label.height.value, options().rotate_180.value_or(false) ? 'I' : 'N',
                       label.index == 0 ? chosen_settings() : "", cutter_mode(label));
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    constexpr std::size_t most_bytes_in_field = 99'999;
    const bool run_length = options().compression == ZplCompression::RunLength;
    // Z64 goes in strips 16 mm wide: deflate then finds the row above sooner, and packs better.
    const std::size_t strip =
        run_length ? dots.row_bytes() : static_cast<std::size_t>(printer().resolution.x / 12);
    std::string fields;
    for (const Tile& tile : inked_tiles(dots, strip, most_bytes_in_field)) {
      fields += fmt::format(
          "^FO{0},{1}^GFA,{2},{2},{3},{4}^FS\n", 8 * tile.left_byte, tile.top, tile.bytes.size(),
          tile.row_bytes,
          run_length ? zpl_run_length(tile.bytes, tile.row_bytes) : z64_.encode(tile.bytes));
    }
    return fields;
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    return fmt::format("^PQ{}^XZ\n", label.copies);  // Set the copies, and print.
  }

  [[nodiscard]] int most_copies() const override { return limits::copies; }

  // Both requests: old firmware lacks ~HQES, and a printer with a fault may not answer ~HS.
  [[nodiscard]] std::string status_request() const override { return "~HQES~HS\n"; }

  bool read_status(std::string_view& replies, Status& status) const override {
    for (std::string_view reply; !(reply = take_reply_until(replies, '\x03')).empty();) {
      const bool lists_errors = reply.find("ERRORS:") != std::string_view::npos;
      if ((lists_errors ? read_errors : read_host_status)(reply, status.faults)) {
        status.kind = lists_errors ? Status::Kind::Answer : Status::Kind::SecondAnswer;
        return true;
      }
    }
    return false;
  }

 private:
  /// ^PQ counts only the copies of one label, so for CutEvery the cutter is turned on and off.
  [[nodiscard]] std::string_view cutter_mode(const LabelInfo& label) const {
    return options().cut_every < 2 ? "" : cuts_after(label) ? "^MMC" : "^MMT";
  }

  [[nodiscard]] std::string chosen_settings() const {
    std::string commands =
        command_for(options().media_tracking, {{MediaTracking::Gap, "^MNY"},
                                               {MediaTracking::Mark, "^MNM"},
                                               {MediaTracking::Continuous, "^MNN"}}) +
        command_for(options().print_method,
                    {{PrintMethod::Direct, "^MTD"}, {PrintMethod::Ribbon, "^MTT"}}) +
        command_for(options().after_print,
                    {{AfterPrint::Tear, "^MMT"},
                     {AfterPrint::Peel, "^MMP"},
                     {AfterPrint::Cut, options().cut_every < 2 ? "^MMC" : ""},
                     {AfterPrint::Rewind, "^MMR"}}) +
        if_set(options().speed, "^PR{}");
    if (const std::optional<Dots> top = options().label_top) {
      commands += fmt::format("^LT{}", top->value);
    }
    commands += if_set(options().darkness, "^MD0~SD{:0>2}");  // ^MD would add to ~SD, so it is 0.
    if (const std::optional<double> rows = options().tear_offset) {
      commands += fmt::format("~TA{}{:03.0f}", *rows < 0 ? "-" : "", std::abs(*rows));
    }
    return commands;
  }

  mutable ZplZ64 z64_;
};

}  // namespace

std::unique_ptr<Language> make_zpl(const Settings& settings) {
  return std::make_unique<Zpl>(settings);
}

}  // namespace qrlabel
