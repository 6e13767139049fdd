// Carries what is a queue's own from its stored PPD over to a newer one.
#pragma once

#include <string>
#include <string_view>

namespace qrlabel {

/// `newer`, with the defaults of `stored`, and with the sizes and choices that only `stored` has.
/// `original` is the PPD that `stored` was copied from, or empty if that is unknown. With it, the
/// lines that an administrator has added or changed are kept too, and deleted facts stay deleted.
std::string merge_ppds(std::string_view newer, std::string_view stored, std::string_view original);

/// Whether `stored` began as a copy of `model`, and not of another version of it.
bool is_copy_of(std::string_view stored, std::string_view model);

}  // namespace qrlabel
