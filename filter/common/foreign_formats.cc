#include "common/foreign_formats.h"

#include <array>

namespace qrlabel {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::size_t offset;
  std::string_view bytes;
  std::string_view name;
  std::string_view remedy;
};

constexpr std::string_view as_png = "save it as PNG or JPEG";
constexpr std::string_view as_pdf = "print it from its application, or export it as PDF";

// ppd/qrlabel.types keeps CUPS from sending these to the printer as they are.
constexpr auto signatures = std::to_array<Signature>({
    {8, "WEBPVP8", "a WebP picture", as_png},
    {4, "ftyphei", "a HEIC picture", as_png},
    {4, "ftypmif1", "a HEIC picture", as_png},
    {4, "ftypavif", "an AVIF picture", as_png},
    {4, "JXL \r\n", "a JPEG XL picture", as_png},
    {4, "jP  \r\n", "a JPEG 2000 picture", as_png},
    {0, "8BPS\0"sv, "a Photoshop picture", as_png},
    {0, "PK\3\4", "an office document or a ZIP archive", as_pdf},
    {0, "\xD0\xCF\x11\xE0", "an office document", as_pdf},
});

}  // namespace

JobError source_code_error(std::string_view language, std::string_view application) {
  return JobError(
      "the job is {} source, which this printer does not draw; open it in {} and print from there",
      language, application);
}

JobError unknown_format_error(std::string_view start) {
  for (const auto& [offset, bytes, name, remedy] : signatures) {
    if (start.size() > offset && start.substr(offset).starts_with(bytes)) {
      return JobError("the job is {}, and so in no format that this printer takes; {}", name,
                      remedy);
    }
  }
  return JobError(
      "the job is in no format that this printer takes; send PDF, PostScript, plain text or a "
      "picture, or printer commands with lp -o raw");
}

}  // namespace qrlabel
