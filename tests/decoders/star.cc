#include "decoders/decoders.h"
#include "decoders/reader.h"

namespace qrlabel::test {

using namespace std::string_view_literals;

Labels decode_star_raster(std::string_view stream) {
  Labels labels;
  Canvas canvas;
  bool in_raster_mode = false;
  for (Reader reader(stream); reader;) {
    if (in_raster_mode && reader.skip("b")) {
      canvas.add_row(reader.take(reader.number(2)));
    } else if (reader.skip("\033\x0C\0"sv) || reader.skip("\033\x0C\4")) {
      canvas.end_label(labels);
    } else if (reader.skip("\033*rA")) {
      in_raster_mode = true;
    } else if (reader.skip("\033*rB")) {
      in_raster_mode = false;
      canvas.end_label(labels);
    } else if (reader.skip("\033*rP") || reader.skip("\033*rF") || reader.skip("\033*rE") ||
               reader.skip("\033*rY")) {
      expect(reader.until("\0"sv).find_first_not_of("0123456789") == std::string::npos,
             "a number that is not decimal");
    } else {
      reader.skip_setting({{"\033*rR", 0}, {"\033\036a", 1}, {"\033\6\1", 0}});
    }
  }
  expect(!in_raster_mode, "the printer is left in raster mode");
  return labels;
}

/// A cut or a feed ends a label.
Labels decode_starprnt(std::string_view stream) {
  Labels labels;
  Canvas canvas;
  for (Reader reader(stream); reader;) {
    if (reader.skip("\033\035S\1")) {
      const int row_bytes = reader.number(2);
      const int rows = reader.number(2);
      expect(reader.number() == 0, "a block in a second colour");
      canvas.put_block(0, canvas.height(), reader.take(row_bytes * rows), row_bytes);
    } else if (reader.skip("\033d") || reader.skip("\033J")) {
      reader.take(1);
      canvas.end_label(labels);
    } else {
      reader.skip_setting({{"\033@", 0},
                           {"\033\036a", 1},
                           // Those that set up text, which other programs send too.
                           {"\033\036F", 1},
                           {"\033 ", 1},
                           {"\033s", 2},
                           {"\0330", 0},
                           {"\022", 0},
                           {"\033-", 1},
                           {"\033F", 0},
                           {"\0335", 0},
                           {"\033i", 2},
                           {"\033l", 1},
                           {"\033Q", 1},
                           {"\033\035a", 1},
                           {"\033\035\3", 3}});
    }
  }
  expect(canvas.height() == 0, "a receipt is left in the printer");
  return labels;
}

}  // namespace qrlabel::test
