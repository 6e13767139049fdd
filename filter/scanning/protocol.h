// What passes between Scanner and the program qrlabel-reader, which are always built together.
#pragma once

#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <cstddef>

namespace qrlabel {

enum class Search {
  Linear,      ///< In a picture of one row.
  LoneMatrix,  ///< One matrix code, upright, with nothing beside it. This is quick.
  Matrix,      ///< Matrix codes among other ink.
  Stacked,     ///< PDF417. Looking for a lone one, zxing-cpp 1.4 writes beyond its memory.
  Anything,    ///< The first code of any kind, in any direction.
};

namespace protocol {

/// Followed by a byte for each pixel. The answer is a count, and that many of `Found`.
struct Question {
  Search search;
  int width;
  int height;
};

/// Followed by the code's bytes.
struct Found {
  std::array<char, 32> format;     ///< As zxing-cpp names it.
  std::array<char, 8> identifier;  ///< Of ISO/IEC 15424, which tells GS1 data from other.
  std::array<int, 4> x;            ///< Of the corners, clockwise from the code's top left.
  std::array<int, 4> y;
  std::size_t size;
};

/// Both return false if the other end has gone.
inline bool send_all(int socket, const void* bytes, std::size_t size) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count =
        send(socket, static_cast<const char*>(bytes) + done, size - done, MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) {
      return false;
    }
    done += count < 0 ? 0 : static_cast<std::size_t>(count);
  }
  return true;
}

inline bool receive_all(int socket, void* bytes, std::size_t size) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = recv(socket, static_cast<char*>(bytes) + done, size - done, MSG_WAITALL);
    if (count == 0 || (count < 0 && errno != EINTR)) {
      return false;
    }
    done += count < 0 ? 0 : static_cast<std::size_t>(count);
  }
  return true;
}

}  // namespace protocol
}  // namespace qrlabel
