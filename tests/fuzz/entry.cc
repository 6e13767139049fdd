#include <qrlabel/encoder.h>

#include <cstdint>

#include "common/error.h"
#include "common/file.h"
#include "common/strings.h"
#include "fuzz/fuzz.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace qrlabel;
  try {
    test::fuzz({reinterpret_cast<const char*>(data), size});
  } catch (const JobError& error) {
    test::require(printable(sentence(error)) == sentence(error));
  } catch (const EncodeError& error) {
    test::require(printable(sentence(error)) == sentence(error));
  }
  return 0;
}

#ifndef QRLABEL_FUZZ
// Without libFuzzer a target replays the files that it is given.
int main(int argc, char** argv) {
  for (int i = 1; i < argc; ++i) {
    const std::string input = qrlabel::File::open_job(argv[i]).read_all();
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(input.data()), input.size());
  }
  return argc > 1 ? 0 : 1;
}
#endif
