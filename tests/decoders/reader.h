#pragma once

#include <algorithm>
#include <bit>
#include <boost/algorithm/hex.hpp>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "common/image.h"

namespace qrlabel::test {

inline void expect(bool condition, const std::string& otherwise) {
  if (!condition) {
    throw std::runtime_error("bad printer stream: " + otherwise);
  }
}

class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  explicit operator bool() const { return !rest_.empty(); }
  [[nodiscard]] std::string_view rest() const { return rest_; }

  std::string_view take(int count) {
    expect(count >= 0 && count <= std::ssize(rest_), "it ends inside a command");
    const std::string_view taken = rest_.substr(0, static_cast<std::size_t>(count));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  /// Little-endian.
  int number(int bytes = 1) {
    int value = 0;
    for (int i = 0; i < bytes; ++i) {
      value |= static_cast<unsigned char>(take(1)[0]) << (8 * i);
    }
    return value;
  }

  bool skip(std::string_view prefix) {
    const bool found = rest_.starts_with(prefix);
    rest_.remove_prefix(found ? prefix.size() : 0);
    return found;
  }

  /// One of these commands must come next, with this many bytes after it.
  void skip_setting(std::initializer_list<std::pair<std::string_view, int>> commands) {
    for (const auto& [prefix, size] : commands) {
      if (skip(prefix)) {
        take(size);
        return;
      }
    }
    expect(false, "the unknown command " + boost::algorithm::hex(std::string(rest_.substr(0, 4))));
  }

  /// The text before the next of these characters, which is taken too.
  std::string until(std::string_view delimiters) {
    const std::size_t end = rest_.find_first_of(delimiters);
    expect(end != std::string_view::npos, "a line does not end");
    std::string text(take(static_cast<int>(end)));
    take(1);
    return text;
  }

 private:
  std::string_view rest_;
};

/// A label that grows as rows of packed dots are laid on it.
class Canvas {
 public:
  void put(int x_byte, int y, std::string_view bytes) {
    rows_.resize(std::max(rows_.size(), static_cast<std::size_t>(y) + 1));
    std::string& row = rows_[static_cast<std::size_t>(y)];
    row.resize(std::max(row.size(), static_cast<std::size_t>(x_byte) + bytes.size()));
    row.replace(static_cast<std::size_t>(x_byte), bytes.size(), bytes);
  }

  void put_block(int x, int y, std::string_view bytes, int row_bytes) {
    expect(x % 8 == 0 && row_bytes > 0, "a block that does not start on a byte");
    for (Reader block(bytes); block; ++y) {
      put(x / 8, y, block.take(row_bytes));
    }
  }

  void add_row(std::string_view bytes) { put(0, height(), bytes); }
  [[nodiscard]] int height() const { return static_cast<int>(rows_.size()); }

  /// Moves what lies on it, if anything, to the labels.
  void end_label(std::vector<Bitmap>& labels) {
    if (height() > 0) {
      labels.push_back(bitmap());
    }
    rows_.clear();
  }

  /// Without a size, as large as what was laid on it. No ink may lie outside.
  [[nodiscard]] Bitmap bitmap(int width = 0, int height = 0) const {
    const auto widest = std::ranges::max_element(rows_, {}, &std::string::size);
    const int inked_width = widest == rows_.end() ? 8 : 8 * static_cast<int>(widest->size());
    Bitmap dots(width > 0 ? width : inked_width, height > 0 ? height : this->height());
    for (int y = 0; y < this->height(); ++y) {
      const std::string& row = rows_[static_cast<std::size_t>(y)];
      for (std::size_t i = row.find_first_not_of('\0'); i < row.size();
           i = row.find_first_not_of('\0', i + 1)) {
        const auto byte = static_cast<std::uint8_t>(row[i]);
        const int rightmost = 8 * static_cast<int>(i) + 7 - std::countr_zero(byte);
        expect(rightmost < dots.width() && y < dots.height(), "ink outside the label");
        dots.row(y)[i] = byte;
      }
    }
    return dots;
  }

 private:
  std::vector<std::string> rows_;
};

}  // namespace qrlabel::test
