// Chooses the bytes that stand for a payload, and whether an ECI declares them (clause 7.4.2).
#pragma once

#include <qrlabel/encoder.h>

#include <string_view>
#include <vector>

#include "message.h"

namespace qrlabel::qr {

/// The messages that a scanner reads back as this payload, the most widely understood first.
std::vector<Message> candidate_messages(std::string_view payload, const Options& options);

}  // namespace qrlabel::qr
