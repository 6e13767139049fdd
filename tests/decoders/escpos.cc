#include "decoders/decoders.h"
#include "decoders/reader.h"

namespace qrlabel::test {

/// A cut or a feed ends a label.
Labels decode_escpos(std::string_view stream) {
  Labels labels;
  Canvas canvas;
  for (Reader reader(stream); reader;) {
    if (reader.skip("\x1Dv0")) {
      expect(reader.number() == 0, "a scaled band");
      const int row_bytes = reader.number(2);
      const int rows = reader.number(2);
      expect(rows <= 255, "a band too tall for a small buffer");
      canvas.put_block(0, canvas.height(), reader.take(row_bytes * rows), row_bytes);
    } else if (reader.skip("\x1DVB") || reader.skip("\x1BJ")) {
      reader.take(1);
      canvas.end_label(labels);
    } else {
      reader.skip_setting({{"\x1B@", 0}, {"\x1D(K", 4}, {"\x10\x04", 1}});
    }
  }
  expect(canvas.height() == 0, "a receipt is left in the printer");
  return labels;
}

Labels decode_phomemo(std::string_view stream) {
  using namespace std::string_view_literals;
  Labels labels;
  Canvas canvas;
  bool takes_bands = false;  // Only the M02 series does.
  for (Reader reader(stream); reader;) {
    if (reader.skip("\x1Dv0\0"sv)) {
      const int row_bytes = reader.number(2);
      const int rows = reader.number(2);
      expect(takes_bands ? rows <= 255 : canvas.height() == 0, "blocks that do not suit the model");
      const std::string_view block = reader.take(row_bytes * rows);
      expect(!takes_bands || block.find('\n') == std::string_view::npos, "a line feed in the dots");
      canvas.put_block(0, canvas.height(), block, row_bytes);
    } else if (reader.skip("\x1F\x11\2\4")) {
      takes_bands = true;
    } else if (reader.skip("\x1F\xF0\5") || reader.skip("\033d")) {
      reader.take(1);
      canvas.end_label(labels);
    } else {
      reader.skip_setting({{"\033@", 0},
                           {"\033a", 1},
                           {"\033N", 2},
                           {"\x1F\x11\x24", 1},
                           {"\x1F\x11", 1},
                           {"\x1F\xF0\3", 1}});
    }
  }
  expect(canvas.height() == 0, "a label is left in the printer");
  return labels;
}

}  // namespace qrlabel::test
