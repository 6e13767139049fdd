#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace qrlabel::cli {

/// A model that every installation has.
constexpr const char* reference_model = "generic-zpl-203";

/// The folder of PPD files that belongs to this program, installed or in its build folder.
std::filesystem::path model_folder();

/// Sorted.
std::vector<std::string> model_names(const std::filesystem::path& folder = model_folder());

/// A model's name, or the path of a PPD file. Throws UsageError.
std::filesystem::path ppd_of_model(const std::string& model);

}  // namespace qrlabel::cli
