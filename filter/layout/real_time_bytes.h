// A receipt printer obeys 10 04, 10 05 and 10 14 wherever they occur, even among dots. They can
// open the cash drawer or clear the buffer, and a clone that swallows them shifts the picture.
#pragma once

#include "layout/label.h"

namespace qrlabel {

/// The byte 10 is one lone dot, which this makes two dots wide where a command would follow. It
/// changes no symbol, and throws JobError if it would have to.
void remove_real_time_bytes(Label& label);

/// The same for the byte 0A, which a Phomemo M02 is said to take for a line feed: its two lone dots
/// are joined.
void remove_line_feed_bytes(Label& label);

}  // namespace qrlabel
