#include "cups/printer_state.h"

#include <array>
#include <cstdlib>
#include <string>

#include "common/error.h"
#include "cups/status_lines.h"

namespace qrlabel {
namespace {

struct Reason {
  bool Faults::*fault;
  const char* keyword;
  const char* advice;
};

constexpr auto reasons = std::to_array<Reason>({
    {&Faults::paper_out, "media-empty-error", "The printer is out of labels; load a roll."},
    {&Faults::head_open, "cover-open-error", "The printer's head or cover is open; close it."},
    {&Faults::ribbon_out, "marker-supply-empty-error", "The printer is out of ribbon; load one."},
    {&Faults::wrong_media, "media-needed-error", "The printer holds the wrong roll; change it."},
    {&Faults::jam, "media-jam-error", "The printer or its cutter is jammed; clear it."},
    {&Faults::busy, "other-warning",
     "The printer is busy, or locked by another computer; waiting."},
    {&Faults::other, "other-error", "The printer reports an error; see its lamp or display."},
});

}  // namespace

void report_faults(const Faults& faults) {
  for (const Reason& reason : reasons) {
    status_line("STATE", (faults.*reason.fault ? '+' : '-') + std::string(reason.keyword));
    if (faults.*reason.fault) {
      status_line("WARNING", reason.advice);
    }
  }
  if (!faults.media_advice.empty()) {
    status_line("WARNING", sentence(0, faults.media_advice));
  }
}

void forget_earlier_faults() {
  const char* earlier = std::getenv("PRINTER_STATE_REASONS");
  for (const Reason& reason : reasons) {
    if (earlier != nullptr && std::string_view(earlier).find(reason.keyword) != std::string::npos) {
      status_line("STATE", '-' + std::string(reason.keyword));
    }
  }
}

}  // namespace qrlabel
