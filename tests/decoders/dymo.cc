#include "decoders/decoders.h"
#include "decoders/reader.h"

namespace qrlabel::test {
namespace {

std::string row_of_runs(Reader& reader, int row_bytes) {
  Bitmap row(8 * row_bytes, 1);
  for (int x = 0; x < row.width();) {
    const int run = reader.number();
    const int end = x + run % 128 + 1;
    expect(end <= row.width(), "runs that overrun their row");
    row.fill({x, 0, end, 1}, run >= 128);
    x = end;
  }
  return {row.row(0).begin(), row.row(0).end()};
}

}  // namespace

Labels decode_dymo450(std::string_view stream) {
  Labels labels;
  Canvas canvas;
  int row_bytes = 84;
  int indent = 0;
  for (Reader reader(stream); reader;) {
    if (reader.rest().starts_with("\033\033")) {
      reader.take(1);
    } else if (reader.skip("\033D")) {
      row_bytes = reader.number();
    } else if (reader.skip("\033B")) {
      indent = reader.number();
    } else if (reader.skip("\x16")) {
      canvas.put(indent, canvas.height(), reader.take(row_bytes));
    } else if (reader.skip("\x17")) {
      canvas.put(indent, canvas.height(), row_of_runs(reader, row_bytes));
    } else if (reader.skip("\033f\1")) {
      canvas.put(0, canvas.height() + reader.number() - 1, "");
    } else if (reader.skip("\033E") || reader.skip("\033G")) {
      canvas.end_label(labels);
    } else {
      reader.skip_setting({{"\033@", 0},
                           {"\033A", 0},
                           {"\033c", 0},
                           {"\033d", 0},
                           {"\033e", 0},
                           {"\033g", 0},
                           {"\033h", 0},
                           {"\033i", 0},
                           {"\033q", 1},
                           {"\033L", 2},
                           {"\033Q", 2}});
    }
  }
  expect(canvas.height() == 0, "a label is left in the printer");
  return labels;
}

/// A margin's worth of bare feed ends a label.
Labels decode_dymo_tape(std::string_view stream) {
  using namespace std::string_view_literals;
  constexpr int margin = 75;
  Labels labels;
  Canvas canvas;
  int row_bytes = 0;
  int indent = -1;  // Whatever an earlier job has left.
  int fed = 0;
  for (Reader reader(stream); reader;) {
    if (reader.skip("\033D")) {
      row_bytes = reader.number();
    } else if (reader.skip("\033B")) {
      indent = reader.number();
    } else if (row_bytes == 0 && reader.skip("\x16")) {
      if (++fed == margin) {
        canvas.end_label(labels);
      }
    } else if (reader.skip("\x16")) {
      expect(indent >= 0, "a row before its indent");
      canvas.put(indent, canvas.height() > 0 ? canvas.height() + fed : 0, reader.take(row_bytes));
      fed = 0;
    } else {
      reader.skip_setting({{"\0"sv, 0}, {"\033C", 1}, {"\033A", 0}, {"\033E", 0}});
    }
  }
  expect(canvas.height() == 0, "a label is left in the printer");
  return labels;
}

Labels decode_dymo550(std::string_view stream) {
  Labels labels;
  for (Reader reader(stream); reader;) {
    if (reader.skip("\033D\1\2")) {
      const int rows = reader.number(4);
      const int dots = reader.number(4);
      expect(dots % 8 == 0, "a row that is not whole bytes");
      Canvas canvas;
      canvas.put_block(0, 0, reader.take(rows * dots / 8), dots / 8);
      labels.push_back(canvas.bitmap());
    } else {
      reader.skip_setting({{"\033s", 4},
                           {"\033n", 2},
                           {"\033L", 2},
                           {"\033A", 1},
                           {"\033C", 1},
                           {"\033T", 1},
                           {"\033h", 0},
                           {"\033i", 0},
                           {"\033E", 0},
                           {"\033G", 0},
                           {"\033Q", 0}});
    }
  }
  expect(stream.empty() || stream.ends_with("\033E\033Q"), "the job does not end");
  return labels;
}

}  // namespace qrlabel::test
