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
    const std::string stream = File::open_job(argv[2]).read_all();
    const test::Labels labels = test::decode(argv[1], stream);
    const bool has_red =
        std::string_view(argv[1]) == "brother-ql" && stream.find("w\2") != std::string::npos;
    const test::Labels red =
        has_red ? test::decode_brother_red(stream) : test::Labels(labels.size());
    for (std::size_t i = 0; i < labels.size(); ++i) {
      const std::string name = fmt::format("{}-{}.png", argv[3], i + 1);
      cli::Output(name).write(to_png(labels[i], std::nullopt, red[i]));
      std::cout << name << '\n';
    }
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "stream-to-png: " << error.what() << '\n';
    return 1;
  }
}
