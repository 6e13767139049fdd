// DYMO LabelWriter 450 series and 4XL. Rows print as they arrive.
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

/// One row, run-length encoded (ETB), or as plain bytes (SYN) if that is shorter.
std::string row_command(std::span<const std::uint8_t> row) {
  constexpr std::size_t longest_run = 128;
  const auto dot = [&](std::size_t x) { return row[x / 8] << x % 8 & 0x80; };
  std::string runs;
  for (std::size_t x = 0; x < 8 * row.size() && runs.size() < row.size();) {
    const std::size_t start = x;
    while (x < 8 * row.size() && x - start < longest_run && dot(x) == dot(start)) {
      ++x;
    }
    runs += static_cast<char>(dot(start) | static_cast<int>(x - start - 1));
  }
  return runs.size() < row.size() ? '\x17' + runs : '\x16' + std::string(as_text(row));
}

class Dymo450 : public Language {
 public:
  using Language::Language;

  [[nodiscard]] std::string start_job() const override {
    // More escapes than a row has bytes complete any row that an earlier job left half sent.
    constexpr int widest_row = 156;
    const int escapes = std::max(widest_row, model().head_width.value / 8 + 2);
    const char mode = printer().resolution.rows_per_square() == 2 ? 'i' : 'h';
    return std::string(static_cast<std::size_t>(escapes), esc) +
           bytes({esc, '@', esc, mode}) +  // Reset, and choose graphics or text resolution.
           command_for(options().density, {{Density::Light, "\033c"},
                                           {Density::Medium, "\033d"},
                                           {Density::Normal, "\033e"},
                                           {Density::Dark, "\033g"}}) +
           command_for(options().roll,
                       {{Roll::Auto, "\033q0"}, {Roll::Left, "\033q1"}, {Roll::Right, "\033q2"}});
  }

  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    // A length of 0x8000 or more means continuous paper.
    const Dots length = nearest_dots(Points{media().size.height}, printer().resolution.y);
    const int search = media().continuous ? 0xFFFF : std::min(length.value, 0x7FFF);
    return bytes({esc, 'L', search >> 8, search}) +         // How far to search for the next label.
           bytes({esc, 'B', 0}) +                           // No left margin.
           bytes({esc, 'D', (label.width.value + 7) / 8});  // Bytes in a row.
  }

  // Blank rows are skipped, up to 255 at a time.
  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    std::string rows;
    for (int y = 0; y < dots.height();) {
      int blank = 0;
      while (blank < 255 && y + blank < dots.height() && is_blank(dots.row(y + blank))) {
        ++blank;
      }
      if (blank == 0 && model().no_short_feed) {
        rows += bytes({esc, 'B', 0});  // These models forget the margin.
      }
      rows += blank > 0 ? bytes({esc, 'f', 1, blank}) : row_command(dots.row(y));
      y += std::max(blank, 1);
    }
    return rows;
  }

  // A short feed between labels is quicker than going to the tear bar and back.
  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    return label.last ? "" : bytes({esc, model().no_short_feed ? 'E' : 'G'});
  }
  [[nodiscard]] std::string end_job() const override { return bytes({esc, 'E'}); }

  [[nodiscard]] std::string status_request() const override { return bytes({esc, 'A'}); }

  bool read_status(std::string_view& replies, Status& status) const override {
    const std::string_view reply = take_reply(replies, 1);
    if (!reply.empty()) {
      status.faults = {.paper_out = has_bits(reply[0], 0x20), .jam = has_bits(reply[0], 0x40)};
    }
    return !reply.empty();
  }
};

}  // namespace

std::unique_ptr<Language> make_dymo450(const Settings& settings) {
  return std::make_unique<Dymo450>(settings);
}

}  // namespace qrlabel
