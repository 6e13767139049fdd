#include "decoders/decoders.h"
#include "decoders/reader.h"

namespace qrlabel::test {
namespace {

int big_endian_16(Reader& reader) {
  const int high = reader.number();
  return 256 * high + reader.number();
}

/// The rows of a page come in order, and leave none out.
void add_rows(int command, Reader data, Canvas& canvas) {
  expect(big_endian_16(data) == canvas.height(), "a row out of its turn");
  int counted = 0;
  if (command != 0x84) {
    const int first = data.number();
    const int second = data.number();
    const int third = data.number();
    counted = first + second + third;
  }
  const int repeats = data.number();
  std::string row(command == 0x85 ? data.rest() : "");
  while (command == 0x83 && data) {
    const auto x = static_cast<std::size_t>(big_endian_16(data));
    row.resize(std::max(row.size(), x / 8 + 1));
    row[x / 8] = static_cast<char>(row[x / 8] | 0x80 >> x % 8);
  }
  int black = 0;
  for (const char byte : row) {
    black += std::popcount(static_cast<unsigned char>(byte));
  }
  // A sum of 256 or more may come as two bytes, whose own sum is less by a multiple of 255.
  expect((black - counted) % 255 == 0, "a wrong count of dots");
  for (int i = 0; i < repeats; ++i) {
    canvas.add_row(row);
  }
}

}  // namespace

Labels decode_niimbot(std::string_view stream) {
  Labels labels;
  Canvas canvas;
  int rows = 0;
  int columns = 0;
  int copies = 1;
  bool has_job = false;
  for (Reader reader(stream); reader;) {
    reader.skip("\3");
    expect(reader.skip("UU"), "a frame without its head");
    const int command = reader.number();
    Reader data(reader.take(reader.number()));
    int sum = command ^ static_cast<int>(data.rest().size());
    for (const char byte : data.rest()) {
      sum ^= static_cast<unsigned char>(byte);
    }
    expect(reader.number() == sum && reader.skip("\xAA\xAA"), "a damaged frame");
    switch (command) {
      case 0x01: has_job = true; break;
      case 0x13:
        rows = big_endian_16(data);
        columns = big_endian_16(data);
        copies = data ? big_endian_16(data) : 1;
        break;
      case 0x15: copies = big_endian_16(data); break;
      case 0x83:
      case 0x84:
      case 0x85: add_rows(command, data, canvas); break;
      case 0xE3:
        expect(has_job && canvas.height() == rows, "other rows than declared");
        labels.insert(labels.end(), static_cast<std::size_t>(copies), canvas.bitmap(columns));
        canvas = {};
        break;
      case 0xDA: canvas = {}; [[fallthrough]];
      case 0xF3: has_job = false; break;
      default:
        expect(std::string_view("\x03\x20\x21\x23\x86\xA3\xC1").find(static_cast<char>(command)) !=
                   std::string_view::npos,
               "the unknown command " + std::to_string(command));
    }
  }
  expect(!has_job, "the job does not end");
  return labels;
}

}  // namespace qrlabel::test
