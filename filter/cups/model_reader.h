// Reads a PPD's facts into a Model, by the table in facts.cc. Installed queues keep their PPDs, so
// a missing fact takes its default, and an unknown one is ignored.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "common/model.h"
#include "cups/ppd_file.h"

namespace qrlabel {

// Our attributes in a PPD.
constexpr const char* language_attribute = "qrlabelLanguage";
constexpr const char* facts_attribute = "qrlabelFacts";
constexpr const char* media_attribute = "qrlabelMedia";  // Followed by the name of a size.
constexpr const char* vendor_filter_attribute = "qrlabelVendorFilter";

using StatedFacts = std::multimap<std::string, std::string, std::less<>>;

/// The words "Name=value" of every attribute with this key, in the file's order for each name. A
/// name alone has the value "On".
StatedFacts stated_facts(const Ppd& ppd, const std::string& key);

/// Adds a warning for each value that is not valid. Throws JobError for another driver's PPD.
Model read_model(const Ppd& ppd, std::vector<std::string>& warnings);

/// Of any size, listed in the PPD or not. Also warns of a default that is a guess.
MediaFacts read_media_facts(const Ppd& ppd, const Model& model, const Ppd::PaperSize& size,
                            std::vector<std::string>& warnings);

}  // namespace qrlabel
