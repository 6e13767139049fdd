#pragma once

#include <exception>
#include <span>

namespace qrlabel {

/// Reports the error and ends the job that cupsd has started the filter for, with these arguments.
void fail_job(std::span<char*> arguments, const std::exception& error);

}  // namespace qrlabel
