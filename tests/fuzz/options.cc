// Lengths, the options of markup, and those of a job. The first byte chooses the model.
#include "markup/options.h"

#include <array>

#include "common/error.h"
#include "common/strings.h"
#include "cups/queue_settings.h"
#include "fuzz/fuzz.h"
#include "layout/page_fit.h"

void qrlabel::test::fuzz(std::string_view input) {
  static const std::array ppds{read_ppd(QRLABEL_BUILD "/ppd/generic-zpl-203.ppd"),
                               read_ppd(QRLABEL_BUILD "/ppd/brother-ql-820nwb.ppd"),
                               read_ppd(QRLABEL_BUILD "/ppd/brother-pt-p700.ppd"),
                               read_ppd(QRLABEL_BUILD "/ppd/dymo-lw-450.ppd")};
  const Ppd& ppd = ppds[input.empty() ? 0 : static_cast<unsigned char>(input[0]) % ppds.size()];
  input.remove_prefix(input.empty() ? 0 : 1);
  if (const auto length = parse_length(input)) {
    require(length->value > 0 && length->value <= 1000);
  }
  try {
    const SymbolType type = symbol_types[input.size() % symbol_types.size()].type;
    require(parse_markup_options(from_utf8(input), type).symbol.quiet().left >= 0);
  } catch (const JobError&) {
    // It may still be the options of a job.
  }
  JobOptions options;
  options.parse(std::string(input));
  const Settings settings = make_settings(ppd, options);
  const std::array<PageShape, 1> page{{{{0, 0, 288, 144}}}};
  const LabelFit fit = fit_pages(page, settings);
  require(fit.width.value > 0 && fit.width <= settings.printer.model.head_width &&
          fit.height.value > 0);
}
