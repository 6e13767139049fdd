// Markup in a template, whose payload waits for a row's values.
#pragma once

#include "markup/placeholder.h"
#include "markup/request.h"

namespace qrlabel {

struct PayloadPattern {
  MarkupOptions options;
  std::u32string text;
  std::vector<Placeholder> placeholders;
};

/// The request with its symbol, or with a problem. A value goes into the payload as it is.
Request filled(Request request, const Row& row, const MarkupSettings& settings);

}  // namespace qrlabel
