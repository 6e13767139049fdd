// Runs the job function inside the test.
#pragma once

#include <boost/test/unit_test.hpp>
#include <ostream>
#include <string>
#include <vector>

#include "common/settings.h"
#include "layout/label.h"
#include "support/files.h"
#include "support/scanners.h"

namespace qrlabel {

inline std::ostream& operator<<(std::ostream& out, const DotRect& rect) {
  return out << rect.left << ',' << rect.top << " to " << rect.right << ',' << rect.bottom;
}

}  // namespace qrlabel

namespace qrlabel::test {

using Strings = std::vector<std::string>;

constexpr const char* default_model = "generic-zpl-203";

/// Options as for lp -o. On the default model the label is 4x2 in unless they say otherwise.
Settings settings_for(const std::string& options, const std::string& model = default_model);

std::vector<Label> labels_of(const std::string& job, const std::string& options = "",
                             const std::string& model = default_model);

/// The job's only label.
Bitmap dots_of(const std::string& job, const std::string& options = "",
               const std::string& model = default_model);

/// The bytes for the printer.
std::string stream_of(const std::string& job, const std::string& options = "",
                      const std::string& model = default_model);

/// The message with which the job is refused, or nothing.
std::string refusal_of(const std::string& job, const std::string& options = "",
                       const std::string& model = default_model);

/// A job as the command line makes it from a template, its data and --set.
std::string batch_of(const std::string& design, const std::optional<std::string>& data,
                     const std::vector<std::pair<std::string, std::string>>& values = {},
                     const std::string& copies_column = "");

/// A line each.
std::string warnings_on(const Label& label);

/// The runs of rows that have ink, outside the label's symbols, from top to bottom.
std::vector<DotRect> lines_of_ink(const Label& label);

/// What a scanner reads. Checks that each symbol has whole-dot modules and a clear quiet zone.
Strings payloads_on(const Bitmap& label, int rows_per_square = 1);

/// Those of each label, sorted and joined by '+'.
Strings payloads_by_label(const std::vector<Bitmap>& labels);

/// What a scanner reads of a symbol of any type. Checks that its modules are solid blocks of whole
/// dots. Nothing if this zxing-cpp lacks the type, which is then said aloud.
std::optional<Scan> scan_of(const StampedSymbol& symbol, const Bitmap& label,
                            int rows_per_square = 1);

/// The only symbol on a label.
PrintedSymbol symbol_on(const Bitmap& label);

int ink_beside_symbols(const Bitmap& label);

boost::test_tools::assertion_result mentions(const std::string& text, const std::string& part);

}  // namespace qrlabel::test

#define CHECK_LIST(actual, ...) \
  BOOST_TEST((actual) == (qrlabel::test::Strings __VA_ARGS__), boost::test_tools::per_element())
