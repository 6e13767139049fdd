#include "support/jobs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "common/error.h"
#include "cups/queue_settings.h"
#include "job/batch/batch_file.h"
#include "job/print.h"

namespace qrlabel::test {

Settings settings_for(const std::string& options, const std::string& model) {
  JobOptions parsed;
  parsed.parse(options);
  if (model == default_model && !parsed.find("media") && !parsed.find("PageSize")) {
    parsed.set("PageSize", "Custom.4x2in");
  }
  return make_settings(read_ppd(ppd_path(model)), parsed);
}

std::vector<Label> labels_of(const std::string& job, const std::string& options,
                             const std::string& model) {
  std::vector<Label> labels;
  make_labels(File::temporary(job), settings_for(options, model),
              {{}, [&](const Label& label) { labels.push_back(label); }});
  return labels;
}

Bitmap dots_of(const std::string& job, const std::string& options, const std::string& model) {
  const std::vector<Label> labels = labels_of(job, options, model);
  BOOST_TEST_REQUIRE(labels.size() == 1U);
  return labels[0].dots;
}

std::string stream_of(const std::string& job, const std::string& options,
                      const std::string& model) {
  struct Memory : Port {
    std::string bytes;
    void write(std::string_view more) override { bytes += more; }
  } port;
  PrintObserver nobody;
  print_job(File::temporary(job), settings_for(options, model), port, nobody);
  return port.bytes;
}

std::string refusal_of(const std::string& job, const std::string& options,
                       const std::string& model) {
  try {
    stream_of(job, options, model);
    return "";
  } catch (const JobError& error) {
    return sentence(error);
  }
}

Strings payloads_on(const Bitmap& label, int rows_per_square) {
  Strings payloads;
  for (const PrintedSymbol& symbol : scan_label(label, rows_per_square)) {
    BOOST_TEST_CONTEXT(symbol.text) {
      BOOST_TEST(symbol.version != 0);
      BOOST_TEST(symbol.module_height == symbol.module_width * rows_per_square);
      BOOST_TEST(symbol.quiet_zone_clear);
      BOOST_TEST(!symbol.mirrored);
    }
    payloads.push_back(symbol.text);
  }
  return payloads;
}

Strings payloads_by_label(const std::vector<Bitmap>& labels) {
  Strings all;
  for (const Bitmap& label : labels) {
    Strings payloads = payloads_on(label);
    std::ranges::sort(payloads);
    all.push_back(fmt::format("{}", fmt::join(payloads, "+")));
  }
  return all;
}

std::string batch_of(const std::string& design, const std::optional<std::string>& data,
                     const std::vector<std::pair<std::string, std::string>>& values,
                     const std::string& copies_column) {
  Batch batch;
  batch.design = File::temporary(design);
  if (data) {
    batch.data = File::temporary(*data);
  }
  batch.values = values;
  batch.copies_column = copies_column;
  batch.local_time = 1'801'353'600;  // 2027-01-31.
  return write_batch(batch).read_all();
}

std::string warnings_on(const Label& label) {
  return fmt::format("{}", fmt::join(label.warnings, "\n"));
}

std::vector<DotRect> lines_of_ink(const Label& label) {
  Bitmap text = label.dots;
  for (const StampedSymbol& symbol : label.symbols) {
    text.fill(symbol.with_quiet_zone, false);
  }
  std::vector<DotRect> lines;
  for (int top = 0, y = 0; y <= text.height(); ++y) {
    if (text.is_all({0, y, text.width(), y + 1}, false)) {
      if (y > top) {
        lines.push_back(inked_area(text, {0, top, text.width(), y}));
      }
      top = y + 1;
    }
  }
  return lines;
}

std::optional<Scan> scan_of(const StampedSymbol& symbol, const Bitmap& label, int rows_per_square) {
  const SymbolType type = symbol.encoding.type;
  const DotRect& area = symbol.area;
  // The bars of a linear code may end anywhere.
  const bool level = area.width() == symbol.width.value;
  const bool linear = facts_of(type).is_linear();
  const int width = linear && !level ? area.width() : symbol.module.value;
  const int height = linear && level ? area.height() : symbol.module.value * rows_per_square;
  bool solid = area.width() % width == 0 && area.height() % height == 0;
  for (int y = area.top; y < area.bottom; y += height) {
    for (int x = area.left; x < area.right; x += width) {
      solid = solid && label.is_all({x, y, x + width, y + height}, label.black(x, y));
    }
  }
  BOOST_TEST(solid);
  if (!can_scan(type)) {
    static const bool said =
        static_cast<bool>(std::cerr << "Not scanned: rMQR, which this zxing-cpp lacks.\n");
    (void)said;
    return std::nullopt;
  }
  const int quiet = linear ? 10 * symbol.module.value : 0;
  const DotRect with_ends = (level ? area.grown(quiet, 0) : area.grown(0, quiet * rows_per_square))
                                .within(symbol.with_quiet_zone);
  const std::optional<Scan> scan = scan_area(label, with_ends, type, rows_per_square);
  BOOST_TEST_REQUIRE(scan.has_value());
  return scan;
}

PrintedSymbol symbol_on(const Bitmap& label) {
  const std::vector<PrintedSymbol> symbols = scan_label(label);
  BOOST_TEST_REQUIRE(symbols.size() == 1U);
  return symbols[0];
}

int ink_beside_symbols(const Bitmap& label) {
  int ink = ink_on(label);
  for (const PrintedSymbol& symbol : scan_label(label)) {
    ink -= ink_in(label, symbol.area);
  }
  return ink;
}

boost::test_tools::assertion_result mentions(const std::string& text, const std::string& part) {
  boost::test_tools::assertion_result result(contains(text, part));
  result.message() << '"' << part << "\" in \"" << text.substr(0, 1000) << '"';
  return result;
}

}  // namespace qrlabel::test
