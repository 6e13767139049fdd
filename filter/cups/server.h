// What a client asks of the CUPS server about its queues. Every function throws JobError.
#pragma once

#include <string>
#include <vector>

#include "common/file.h"
#include "cups/options.h"

namespace qrlabel {

constexpr std::size_t longest_queue_name = 127;  // CUPS's limit.

struct Queue {
  std::string name;
  std::string device_uri;
  std::string description = {};  ///< Clients know a shared queue by it.
  bool printing = false;
  bool paused = false;
  bool accepting = true;
  bool is_default = false;
  std::vector<std::string> reasons = {};  ///< IPP's keywords, such as "media-empty-error".
  std::string message = {};
};

struct Device {
  std::string uri;
  std::string id;  ///< IEEE 1284; may be empty.
  std::string description;
};

std::vector<Queue> list_queues();

/// Asks every backend, which takes some seconds.
std::vector<Device> list_devices();

/// Empty if there is none.
std::string default_queue();

File ppd_of_queue(const std::string& name);

/// Those that lp would add to a job: the server's, and the user's from lpoptions.
JobOptions saved_options(const std::string& queue);

/// Creates or replaces it, ready to print. A job that it is printing starts again.
/// `media` is what CUPS adds to a job that gives none: if empty nothing, and without a value as
/// before.
void put_queue(const Queue& queue, const File& ppd, const std::optional<std::string>& media);

/// Also makes cupsd read the queue's PPD again, if that has changed. Jobs print on.
void set_description(const Queue& queue);

}  // namespace qrlabel
