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
      labels.push_back(canvas.bitmap());
      canvas = {};
    } else {
      reader.skip_setting({{"\x1B@", 0}, {"\x1D(K", 4}, {"\x10\x04", 1}});
    }
  }
  expect(canvas.height() == 0, "a receipt is left in the printer");
  return labels;
}

}  // namespace qrlabel::test
