// EPL2, TSPL and CPCL: lines of text, with counted bytes of dots among them.

#include "decoders/decoders.h"
#include "decoders/reader.h"

namespace qrlabel::test {
namespace {

int next_number(Reader& reader, std::string_view delimiters) {
  return std::stoi(reader.until(delimiters));
}

std::string flipped(std::string_view bytes) {
  std::string result;
  for (const char byte : bytes) {
    result += static_cast<char>(~byte);
  }
  return result;
}

/// "x,y,bytes per row,rows", in EPL2 and TSPL, where 0 is black.
void read_block(Reader& reader, bool has_mode, Canvas& canvas) {
  const int x = next_number(reader, ",");
  const int y = next_number(reader, ",");
  const int row_bytes = next_number(reader, ",");
  const int rows = next_number(reader, ",\n");
  expect(!has_mode || reader.skip("1,"), "a bitmap in another mode than OR");
  canvas.put_block(x, y, flipped(reader.take(row_bytes * rows)), row_bytes);
}

void expect_one_of(const std::string& line, std::initializer_list<std::string_view> commands) {
  expect(line.empty() || std::ranges::any_of(commands, [&](auto c) { return line.starts_with(c); }),
         "the unknown command " + line.substr(0, 20));
}

std::string rest_of_line(Reader& reader) {
  std::string line = reader.until("\r");
  expect(reader.skip("\n"), "a line without its line feed");
  return line;
}

}  // namespace

Labels decode_epl2(std::string_view stream) {
  Labels labels;
  Canvas canvas;
  int width = 0;
  for (Reader reader(stream); reader;) {
    if (reader.skip("GW")) {
      read_block(reader, false, canvas);
      continue;
    }
    const std::string line = reader.until("\n");
    if (line == "N" || line.starts_with('q') || line.starts_with('Q')) {
      canvas = {};
      width = line[0] == 'q' ? std::stoi(line.substr(1)) : width;
    } else if (line.starts_with('P')) {
      labels.insert(labels.end(), std::stoul(line.substr(1)), canvas.bitmap(width));
    } else {
      expect_one_of(line, {"D", "S", "O", "C", "ZT", "ZB", "^ee"});
    }
  }
  return labels;
}

Labels decode_tspl(std::string_view stream) {
  Labels labels;
  Canvas canvas;
  for (Reader reader(stream); reader;) {
    if (reader.skip("BITMAP ")) {
      read_block(reader, true, canvas);
    } else if (reader.skip("PRINT ")) {
      const int sets = next_number(reader, ",");
      const int copies = sets * std::stoi(rest_of_line(reader));
      labels.insert(labels.end(), static_cast<std::size_t>(copies), canvas.bitmap());
    } else if (reader.skip("CLS")) {
      canvas = {};
    } else {
      expect_one_of(rest_of_line(reader), {"SIZE ", "GAP ", "BLINE ", "DIRECTION ", "REFERENCE ",
                                           "DENSITY ", "SPEED ", "OFFSET ", "SET ", "\x1B!?"});
    }
  }
  return labels;
}

Labels decode_cpcl(std::string_view stream) {
  Labels labels;
  Canvas canvas;
  int width = 0;
  int height = 0;
  std::size_t copies = 0;
  for (Reader reader(stream); reader;) {
    if (reader.skip("! 0 ")) {
      expect(copies == 0, "a label inside a label");
      reader.take(8);
      height = next_number(reader, " ");
      copies = std::stoul(rest_of_line(reader));
      expect(copies <= 1024, "too many copies");
      canvas = {};
    } else if (reader.skip("CG ")) {
      const int row_bytes = next_number(reader, " ");
      const int rows = next_number(reader, " ");
      const int x = next_number(reader, " ");
      const int y = next_number(reader, " ");
      canvas.put_block(x, y, reader.take(row_bytes * rows), row_bytes);
    } else if (reader.skip("PAGE-WIDTH ")) {
      width = std::stoi(rest_of_line(reader));
    } else if (reader.skip("PRINT\r\n")) {
      labels.insert(labels.end(), copies, canvas.bitmap(width, height));
      copies = 0;
    } else if (reader.skip("ABORT\r\n")) {
      copies = 0;
    } else if (reader.skip("\x1Bh")) {
      expect(copies == 0, "a status request inside a label");
    } else {
      expect(copies != 0, "a line outside a label, which feeds the paper");
      expect_one_of(rest_of_line(reader),
                    {"FORM", "CUT", "GAP-SENSE", "BAR-SENSE", "TONE ", "SPEED ", "PAGE-HEIGHT "});
    }
  }
  expect(copies == 0, "a label does not end");
  return labels;
}

}  // namespace qrlabel::test
