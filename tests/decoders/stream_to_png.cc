// Draws the labels of a printer stream, for the demo and for looking into a fault.
#include <fmt/core.h>

#include <iostream>

#include "cli/output.h"
#include "decoders/decoders.h"
#include "job/png.h"

int main(int argc, char** argv) {
  using namespace qrlabel;
  if (argc != 4) {
    std::cerr << "Usage: stream-to-png LANGUAGE STREAM PREFIX\n";
    return 2;
  }
  try {
    const File stream = File::open_job(argv[2]);
    int number = 0;
    for (const Bitmap& label : test::decode(argv[1], stream.read_all())) {
      const std::string name = fmt::format("{}-{}.png", argv[3], ++number);
      cli::Output(name).write(to_png(label));
      std::cout << name << '\n';
    }
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "stream-to-png: " << error.what() << '\n';
    return 1;
  }
}
