// qrlabel-reader answers a Scanner with zxing-cpp. As a program of its own it costs a job without
// codes nothing, and a job outlives the assertions that some pictures trip in zxing-cpp.
#define ZX_USE_UTF8
#include <ZXing/ReadBarcode.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "scanning/protocol.h"

using namespace qrlabel;
using namespace qrlabel::protocol;

namespace {

#if __has_include(<ZXing/ReaderOptions.h>)  // From version 2.2.
using Options = ZXing::ReaderOptions;
#else
using Options = ZXing::DecodeHints;
#endif

auto read(const ZXing::ImageView& image, Search search, ZXing::Binarizer binarizer) {
  static const auto linear =
      ZXing::BarcodeFormatsFromString("Code128,Code39,Code93,Codabar,ITF,EAN13,EAN8,UPCA,UPCE");
  static const auto matrix = ZXing::BarcodeFormatsFromString("QRCode,MicroQRCode,DataMatrix,Aztec");
  static const auto stacked = ZXing::BarcodeFormatsFromString("PDF417");
  Options options;
  // Version 1.4 aborts when it compares linear codes that it has found in several rows or scales.
  options.setTryDownscale(false);
  options.setMinLineCount(search == Search::Linear ? 1 : 2);
  options.setMaxNumberOfSymbols(search == Search::LoneMatrix || search == Search::Anything ? 1
                                                                                           : 255);
  options.setBinarizer(binarizer);

  options.setTryRotate(search != Search::Linear);
  options.setIsPure(search == Search::LoneMatrix);
  if (search != Search::Anything) {
    options.setFormats(search == Search::Linear    ? linear
                       : search == Search::Stacked ? stacked
                                                   : matrix);
  }
  return ZXing::ReadBarcodes(image, options);
}

/// It is believed only if several rows have it.
auto read_databar(const std::vector<std::uint8_t>& row) {
  constexpr int rows = 3;
  std::vector<std::uint8_t> pixels;
  for (int i = 0; i < rows; ++i) {
    pixels.insert(pixels.end(), row.begin(), row.end());
  }
  Options options;
  options.setFormats(ZXing::BarcodeFormatsFromString("DataBar,DataBarExpanded"));
  options.setBinarizer(ZXing::Binarizer::FixedThreshold);
  options.setTryDownscale(false).setTryRotate(false).setMaxNumberOfSymbols(1);
  return ZXing::ReadBarcodes(
      {pixels.data(), static_cast<int>(row.size()), rows, ZXing::ImageFormat::Lum}, options);
}

template <typename Value>
void append(std::string& bytes, const Value& value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

std::string answer(const Question& question, const std::vector<std::uint8_t>& pixels) {
  const ZXing::ImageView image(pixels.data(), question.width, question.height,
                               ZXing::ImageFormat::Lum);
  auto results = read(image, question.search, ZXing::Binarizer::FixedThreshold);
  if (results.empty() && question.search != Search::LoneMatrix) {
    results = read(image, question.search, ZXing::Binarizer::LocalAverage);
  }
  // Version 1.4 misses some that stand on their head.
  const bool turned = results.empty() && question.search == Search::Stacked;
  if (turned) {
    results = read(image.rotated(180), question.search, ZXing::Binarizer::FixedThreshold);
  }
  if (results.empty() && question.search == Search::Linear) {
    results = read_databar(pixels);
  }
  std::string bytes;
  append(bytes, results.size());
  for (const auto& result : results) {
    Found found{};
    std::string(ZXing::ToString(result.format()))
        .copy(found.format.data(), found.format.size() - 1);
    result.symbologyIdentifier().copy(found.identifier.data(), found.identifier.size() - 1);
    for (std::size_t i = 0; i < found.x.size(); ++i) {
      const auto corner = result.position()[i];
      found.x[i] = turned ? question.width - 1 - corner.x : corner.x;
      found.y[i] = turned ? question.height - 1 - corner.y : corner.y;
    }
    found.size = result.bytes().size();
    append(bytes, found);
    bytes.append(result.bytes().begin(), result.bytes().end());
  }
  return bytes;
}

}  // namespace

int main() {
  constexpr unsigned seconds_for_a_picture = 4;
  std::vector<std::uint8_t> pixels;
  try {
    for (Question question{}; receive_all(STDIN_FILENO, &question, sizeof question);) {
      pixels.resize(static_cast<std::size_t>(question.width) *
                    static_cast<std::size_t>(question.height));
      if (!receive_all(STDIN_FILENO, pixels.data(), pixels.size())) {
        return 1;
      }
      alarm(seconds_for_a_picture);
      const std::string bytes = answer(question, pixels);
      alarm(0);
      send_all(STDOUT_FILENO, bytes.data(), bytes.size());
    }
  } catch (const std::exception&) {
    return 1;
  }
  return 0;
}
