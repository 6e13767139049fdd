#include "decoders/decoders.h"
#include "decoders/reader.h"

namespace qrlabel::test {
namespace {

using namespace std::string_view_literals;

std::string unpacked(Reader packed) {
  std::string row;
  while (packed) {
    const int header = packed.number();
    row += header < 128 ? std::string(packed.take(header + 1))
                        : std::string(static_cast<std::size_t>(257 - header), packed.take(1)[0]);
  }
  return row;
}

std::string unmirrored(std::string_view row) {
  std::string result(row.size(), '\0');
  for (std::size_t bit = 0; bit < 8 * row.size(); ++bit) {
    if ((row[bit / 8] & 0x80 >> bit % 8) != 0) {
      char& byte = result[row.size() - 1 - bit / 8];
      byte = static_cast<char>(byte | 1 << bit % 8);
    }
  }
  return result;
}

std::string with_red(const std::string& black, std::string red, bool with_black) {
  expect(red.size() == black.size(), "a red row without its black one");
  for (std::size_t i = 0; i < red.size(); ++i) {
    expect((red[i] & black[i]) == 0, "a dot in both colours");
    red[i] = static_cast<char>(red[i] | (with_black ? black[i] : 0));
  }
  return red;
}

/// QL and P-touch. A label is as wide as the head.
Labels decode_colours(std::string_view stream, bool with_black) {
  Labels labels;
  Canvas canvas;
  bool packed = false;
  int rows_declared = -1;
  std::size_t row_bytes = 0;
  std::string last_row;
  const auto add_row = [&](std::string_view bytes) {
    const std::string row = packed ? unpacked(Reader(bytes)) : std::string(bytes);
    expect(row_bytes == 0 || row.size() == row_bytes, "rows of two widths");
    row_bytes = row.size();
    last_row = unmirrored(row);
    canvas.add_row(with_black ? last_row : "");
  };
  for (Reader reader(stream); reader;) {
    if (reader.skip("g\0"sv) || reader.skip("w\1")) {
      add_row(reader.take(reader.number()));
    } else if (reader.skip("G")) {
      add_row(reader.take(reader.number(2)));
    } else if (reader.skip("w\2")) {
      canvas.put(0, canvas.height() - 1,
                 with_red(last_row, unmirrored(reader.take(reader.number())), with_black));
    } else if (reader.skip("Z")) {
      expect(packed, "a blank row without PackBits");
      canvas.add_row("");
    } else if (reader.skip("M")) {
      packed = reader.number() == 2;
    } else if (reader.skip("\x1Biz")) {
      rows_declared = Reader(reader.take(10).substr(4)).number(4);
    } else if (reader.skip("\x0C") || reader.skip("\x1A")) {
      expect(rows_declared < 0 || rows_declared == canvas.height(), "other rows than declared");
      labels.push_back(canvas.bitmap());
      canvas = {};
    } else if (reader.skip("\x1B@")) {
      canvas = {};
    } else {
      reader.skip_setting({{"\0"sv, 0},
                           {"\x1BiS", 0},
                           {"\x1Bia", 1},
                           {"\x1BiM", 1},
                           {"\x1BiA", 1},
                           {"\x1BiK", 1},
                           {"\x1BiR", 1},
                           {"\x1Bid", 2}});
    }
  }
  expect(canvas.height() == 0, "a label is left in the printer");
  return labels;
}

}  // namespace

Labels decode_brother(std::string_view stream) { return decode_colours(stream, true); }
Labels decode_brother_red(std::string_view stream) { return decode_colours(stream, false); }

}  // namespace qrlabel::test
