// Jobs in the CUPS server, as a client sees them. Every function throws JobError.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "common/file.h"
#include "cups/options.h"

namespace qrlabel {

/// Returns the job's number, which `created` gets before anything can print. The job reaches the
/// filter as it is, whatever CUPS would take it for.
int submit_job(const std::string& queue, const std::string& title, const File& job,
               const JobOptions& options, const std::function<void(int)>& created = {});

struct Job {
  int id = 0;
  std::string queue;
  std::string state;  ///< IPP's keyword, such as "pending" or "completed".
  std::string message;
  int printed = 0;
  bool is_ours = false;  ///< Whether this user sent it.
  bool has_document = false;
};

std::optional<Job> find_job(int id);

/// False if it had already ended.
bool cancel_job(int id);

}  // namespace qrlabel
