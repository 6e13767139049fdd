#include <cups/http.h>
#include <zlib.h>

#include <boost/algorithm/hex.hpp>
#include <map>
#include <set>
#include <utility>

#include "decoders/decoders.h"
#include "decoders/reader.h"

namespace qrlabel::test {
namespace {

unsigned crc16(std::string_view text) {
  unsigned crc = 0;
  for (const char c : text) {
    crc ^= static_cast<unsigned>(c) << 8U;
    for (int bit = 0; bit < 8; ++bit) {
      crc = (crc << 1U ^ ((crc & 0x8000U) != 0 ? 0x1021U : 0U)) & 0xFFFFU;
    }
  }
  return crc;
}

std::string inflate(Reader text, int size) {
  const std::string base64 = text.until(":");
  expect(crc16(base64) == std::stoul(std::string(text.rest()), nullptr, 16), "wrong CRC");
  std::string packed(base64.size() + 1, '\0');
  auto packed_size = static_cast<int>(packed.size());
  httpDecode64_2(packed.data(), &packed_size, base64.c_str());
  std::string bytes(static_cast<std::size_t>(size), '\0');
  uLongf length = bytes.size();
  expect(uncompress(reinterpret_cast<Bytef*>(bytes.data()), &length,
                    reinterpret_cast<const Bytef*>(packed.data()),
                    static_cast<uLong>(packed_size)) == Z_OK,
         "bad zlib data");
  return bytes.substr(0, length);
}

std::string expand_runs(std::string_view text, std::size_t row_digits) {
  std::string digits;
  std::size_t count = 0;
  for (const char c : text) {
    if (c >= 'G' && c <= 'Y') {
      count += static_cast<std::size_t>(c - 'F');
    } else if (c >= 'g' && c <= 'z') {
      count += 20 * static_cast<std::size_t>(c - 'f');
    } else if (c == ',') {
      digits.append(row_digits - digits.size() % row_digits, '0');
    } else if (c == ':') {
      expect(!digits.empty() && digits.size() % row_digits == 0, "a repeat of no whole row");
      digits += digits.substr(digits.size() - row_digits);
    } else {
      digits.append(std::max<std::size_t>(std::exchange(count, 0), 1), c);
    }
  }
  return boost::algorithm::unhex(digits);
}

struct Graphic {
  std::string bytes;
  int row_bytes = 0;
};

/// "size,bytes per row,data"
Graphic read_graphic(Reader& arguments) {
  const int size = std::stoi(arguments.until(","));
  const int row_bytes = std::stoi(arguments.until(","));
  std::string bytes = arguments.skip(":Z64:")
                          ? inflate(arguments, size)
                          : expand_runs(arguments.rest(), 2 * static_cast<std::size_t>(row_bytes));
  expect(std::ssize(bytes) == size, "a graphic of another size than declared");
  return {std::move(bytes), row_bytes};
}

class Zebra {
 public:
  void run(const std::string& name, Reader arguments) {
    const auto number = [&] { return std::stoi(std::string(arguments.rest())); };
    if (name == "XA") {
      expect(!std::exchange(in_format_, true), "a format inside a format");
      canvas_ = {};
      copies_ = 1;
    } else if (name == "XZ") {
      expect(std::exchange(in_format_, false), "the end of no format");
      labels.insert(labels.end(), canvas_.height() > 0 ? copies_ : 0,
                    canvas_.bitmap(width_, height_));
    } else if (name == "PW" || name == "LL") {
      (name == "PW" ? width_ : height_) = number();
    } else if (name == "PQ") {
      copies_ = static_cast<std::size_t>(number());
    } else if (name == "FO") {
      x_ = std::stoi(arguments.until(","));
      y_ = number();
    } else if (name == "GF") {
      expect(arguments.skip("A,") && std::stoi(arguments.until(",")) <= 99'999, "a bad ^GF");
      place(read_graphic(arguments));
    } else if (name == "DG") {
      const std::string key = arguments.until(",");
      stored_[key] = read_graphic(arguments);
    } else if (name == "XG") {
      place(stored_.at(arguments.until(",")));
    } else {
      static const std::set<std::string> settings{"FS", "LH", "LS", "LT", "PO", "PM", "LR",
                                                  "MN", "MT", "MM", "PR", "SD", "MD", "TA",
                                                  "ID", "HQ", "HS", "MC", "JM", "MU"};
      expect(settings.contains(name), "the unknown command " + name);
    }
  }

  [[nodiscard]] bool is_ready() const { return !in_format_; }

  Labels labels;

 private:
  void place(const Graphic& graphic) {
    canvas_.put_block(x_, y_, graphic.bytes, graphic.row_bytes);
  }

  Canvas canvas_;
  std::map<std::string, Graphic> stored_;
  bool in_format_ = false;
  int width_ = 0;
  int height_ = 0;
  int x_ = 0;
  int y_ = 0;
  std::size_t copies_ = 1;
};

}  // namespace

Labels decode_zpl(std::string_view stream) {
  std::string text(stream);
  std::erase_if(text, [](char c) { return c == '\n' || c == '\r'; });
  text += '^';
  Reader reader(text);
  expect(reader.until("^~").empty(), "text before the first command");
  Zebra zebra;
  while (reader) {
    const std::string name(reader.take(2));
    const std::string arguments = reader.until("^~");
    zebra.run(name, Reader(arguments));
  }
  expect(zebra.is_ready(), "a format does not end");
  return zebra.labels;
}

}  // namespace qrlabel::test
