// What the clients of the web server may take. docs/web.md states the same.
#pragma once

#include <chrono>
#include <cstddef>

#include "common/limits.h"

namespace qrlabel::limits {

constexpr std::size_t head_bytes = 16 * 1024;  // Of a request's line and headers.
constexpr std::size_t body_bytes = 32 * mebibyte;
constexpr std::size_t form_fields = 1000;
constexpr std::size_t connections = 256;
constexpr std::size_t requests_at_once = 64;
constexpr int renderers_at_once = 4;

constexpr std::chrono::seconds turn_time{2};     // To wait for one of those two.
constexpr std::chrono::seconds client_time{10};  // For a head, and for any pause of a client.
constexpr std::size_t client_bytes_per_second = 20'000;  // The least, after client_time.
constexpr std::chrono::seconds cups_time{10};
constexpr std::chrono::seconds drawing_time{120};
constexpr std::chrono::hours key_time{24};

}  // namespace qrlabel::limits
