#pragma once

namespace qrlabel {

/// Spares a job most of its page faults, which would cost more than drawing its labels.
void prepare_heap();

}  // namespace qrlabel
