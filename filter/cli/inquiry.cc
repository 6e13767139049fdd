#include "cli/inquiry.h"

#include "common/strings.h"
#include "common/units.h"
#include "cups/socket_query.h"

namespace qrlabel::cli {
namespace {

/// What follows the byte that starts a reply. Nothing if that byte is missing.
std::string after(char header, const std::string& reply) {
  const std::size_t start = reply.find(header);
  return start == std::string::npos ? "" : reply.substr(start + 1);
}

/// The number that the text holds between spaces and line ends, or else 0.
int number_in(const std::string& text, int min, int max) {
  const std::vector<std::string> words = split(text, " \r\n");
  return words.size() == 1 ? parse_integer(words[0], min, max).value_or(0) : 0;
}

/// ~HI gives the model, the firmware and the dots per millimetre: "LP2844-Z,V45.11.7Z,8,8192KB".
Answer ask_in_zpl(const std::string& uri) {
  const std::vector<std::string> fields =
      split(after('\x02', query_socket(uri, "~HI\r\n", '\x03')), ",");
  if (fields.size() < 3) {
    return {};
  }
  const double dpi = number_in(fields[2], 6, 24) * millimetres_per_inch;
  return {words_of(fields[0]), nominal_dpi(static_cast<int>(dpi))};
}

Answer ask_in_tspl(const std::string& uri) {
  const std::string reply =
      query_socket(uri, "OUT GETSETTING$(\"SYSTEM\",\"INFORMATION\",\"DPI\")\r\n", '\n');
  return {{}, nominal_dpi(number_in(reply, 100, 1200))};
}

/// GS I 67 gives the model's name.
Answer ask_in_escpos(const std::string& uri) {
  return {words_of(after('_', query_socket(uri, "\x1DIC", '\0'))), 0};
}

}  // namespace

// A TSPL clone may feed blanks on a command that it lacks, and an ESC/POS clone may answer with the
// name of the Epson that it imitates.
Answer inquire(const std::string& uri, const Identity& printer) {
  const auto is_made_by = [&](std::string_view maker) {
    return has(printer.manufacturer, maker) || has(printer.model, maker);
  };
  const std::string language = printer.languages.empty() ? "" : printer.languages[0];
  if (language == "zpl") {
    return ask_in_zpl(uri);
  }
  if (language == "tspl" && is_made_by("tsc")) {
    return ask_in_tspl(uri);
  }
  if (language == "escpos" && is_made_by("epson")) {
    return ask_in_escpos(uri);
  }
  return {};
}

}  // namespace qrlabel::cli
