// What follows the colon of a placeholder: padding, and the escaping that a kind of payload needs.
#pragma once

#include <string>

#include "markup/placeholder.h"

namespace qrlabel {

/// Throws a JobError that lists the formats.
void require_known_format(const Placeholder& placeholder);

/// Throws JobError if the value cannot have the placeholder's format.
std::u32string formatted(std::u32string value, const Placeholder& placeholder);

}  // namespace qrlabel
