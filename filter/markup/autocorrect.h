// A word processor replaces some characters as they are typed, and few people notice.
#pragma once

#include <string_view>

#include "markup/request.h"

namespace qrlabel {

/// Throws JobError if AutoCorrect has surely ruined the payload, as in "WIFI↓".
void refuse_ruined_scheme(std::u32string_view payload);

/// Warns of characters that AutoCorrect may have put into the payload, and quotes no others.
/// Refuses a ruined scheme too.
void check_autocorrect(std::u32string_view payload, Request& request);

}  // namespace qrlabel
