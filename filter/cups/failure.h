#pragma once

namespace qrlabel {

/// Call between the last message and a failing exit. If cupsd sees the exit first, it shows "Filter
/// failed" in place of the message.
void wait_until_error_is_read();

}  // namespace qrlabel
