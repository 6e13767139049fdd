#pragma once

namespace qrlabel {

/// Whether part of a JPEG could not be decoded, in this thread and since the last call.
bool take_jpeg_data_loss();

}  // namespace qrlabel
