#include <qrlabel/encoder.h>

#include <cstdint>
#include <filesystem>

#include "common/error.h"
#include "common/file.h"
#include "fuzz/fuzz.h"
#include "support/plain_text.h"

namespace qrlabel::test {
namespace {

/// False if the input is refused.
bool accepts(std::string_view input) {
  try {
    fuzz(input);
    return true;
  } catch (const JobError& error) {
    require_fit_to_show(error.what());
  } catch (const EncodeError& error) {
    require_fit_to_show(error.what());
  }
  return false;
}

}  // namespace

void require_fit_to_show(std::string_view message) {
  constexpr std::size_t longest = 600;  // A status line is cut there, and would lose its remedy.
  const std::string shown = sentence(0, message);
  require(!message.empty() && shown.size() <= longest && is_plain_line(shown));
}

}  // namespace qrlabel::test

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  qrlabel::test::accepts({reinterpret_cast<const char*>(data), size});
  return 0;
}

#ifndef QRLABEL_FUZZ
// Without libFuzzer a target replays the files that it is given. Those whose names start with
// "refused" must be refused, and the others accepted.
int main(int argc, char** argv) {
  using namespace qrlabel;
  int status = argc > 1 ? 0 : 1;
  for (int i = 1; i < argc; ++i) {
    const bool accepted = test::accepts(File::open_job(argv[i]).read_all());
    if (accepted == std::filesystem::path(argv[i]).filename().string().starts_with("refused")) {
      (void)std::fprintf(stderr, "%s is %s\n", argv[i], accepted ? "accepted" : "refused");
      status = 1;
    }
  }
  return status;
}
#endif
