// Symbols at level H from fresh random bytes, each library choosing the mask, in one thread.
#include <fmt/core.h>
#include <qrencode.h>
#include <qrlabel/encoder.h>
#include <zint.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <iostream>
#include <qrcodegen/qrcodegen.hpp>

#include "common/handle.h"
#include "support/random.h"

namespace {

using namespace qrlabel;

const unsigned char* data_of(const std::string& payload) {
  return reinterpret_cast<const unsigned char*>(payload.data());
}

// Each returns the symbol's size.
int ours(const std::string& payload) { return encode(payload, {.level = Level::H}).size(); }

int libqrencode(const std::string& payload) {
  const Handle<QRcode, QRcode_free> code(
      QRcode_encodeData(static_cast<int>(payload.size()), data_of(payload), 0, QR_ECLEVEL_H));
  return code->width;
}

int zint(const std::string& payload) {
  const Handle<zint_symbol, ZBarcode_Delete> symbol(ZBarcode_Create());
  symbol->symbology = BARCODE_QRCODE;
  symbol->option_1 = 4;
  ZBarcode_Encode(symbol.get(), data_of(payload), static_cast<int>(payload.size()));
  return symbol->width;
}

int nayuki(const std::string& payload) {
  return qrcodegen::QrCode::encodeBinary({payload.begin(), payload.end()},
                                         qrcodegen::QrCode::Ecc::HIGH)
      .getSize();
}

double microseconds_each(int (*encoder)(const std::string&), int bytes, int count, int version,
                         test::Random& random) {
  std::vector<std::string> payloads(static_cast<std::size_t>(count));
  std::ranges::generate(payloads, [&] { return random.bytes(bytes); });
  const auto start = std::chrono::steady_clock::now();
  for (const std::string& payload : payloads) {
    if (encoder(payload) != 17 + 4 * version) {
      throw std::runtime_error("an encoder chose another version");
    }
  }
  return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start)
             .count() /
         count;
}

void compare() {
  constexpr std::array encoders{ours, libqrencode, zint, nayuki};
  constexpr std::size_t rounds = 9;
  test::Random random(1);
  fmt::print(
      "| Version | Bytes | qrlabel | libqrencode | zint | Nayuki |\n|---|---|---|---|---|---|\n");
  for (const auto& [version, bytes] : {std::pair{3, 24}, {10, 119}, {40, 1273}}) {
    // Taking turns gives each the same share of the machine's noise.
    std::array<std::array<double, rounds>, encoders.size()> times{};
    for (std::size_t round = 0; round < rounds; ++round) {
      for (std::size_t i = 0; i < encoders.size(); ++i) {
        times[i][round] = microseconds_each(encoders[i], bytes, (i == 0 ? 200'000 : 10'000) / bytes,
                                            version, random);
      }
    }
    fmt::print("| {} | {} |", version, bytes);
    for (auto& time : times) {
      std::ranges::sort(time);
      const double median = time[rounds / 2];
      fmt::print(
          " {:.1f} µs{} |", median,
          &time == times.data() ? "" : fmt::format(" ({:.0f}×)", median / times[0][rounds / 2]));
    }
    fmt::print("\n");
  }
}

}  // namespace

int main() {
  try {
    compare();
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
