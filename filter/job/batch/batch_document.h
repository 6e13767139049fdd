#pragma once

#include "common/file.h"
#include "input/engine.h"
#include "layout/page.h"
#include "markup/placeholder.h"

namespace qrlabel {

/// The labels of a template, for each row of its data.
std::unique_ptr<Document> open_batch(const File& job, const Settings& settings, Mupdf& mupdf,
                                     const Progress& progress);

/// Of a template, in its text and in its markup.
std::vector<Placeholder> placeholders_in(const File& design, const Settings& settings);

}  // namespace qrlabel
