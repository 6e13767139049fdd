#include "markup/request.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "markup/secret.h"

namespace qrlabel {
namespace {

/// The start of the payload. Of a secret only the scheme is shown, since its key can come next.
std::string name_of(const MarkupSpan& span, Notation notation) {
  const bool is_bytes = notation == Notation::Hex || notation == Notation::Base64;
  const std::size_t most_characters = is_bytes ? 4 : 12;  // Bytes may spell any secret.
  const std::u32string_view payload = trimmed(span.payload);
  std::u32string start(payload.substr(0, std::min(most_characters, payload.size() / 2)));
  std::erase(start, line_break);
  if (notation == Notation::Escaped) {  // So may escapes.
    start.resize(std::min(start.size(), start.find('\\')));
  }
  std::string shown = to_utf8(start);
  if (is_secret(payload)) {
    const std::string scheme = lower_case(shown.substr(0, shown.find(':') + 1));
    const bool known = scheme == "wifi:" || scheme == "otpauth:" || scheme.starts_with("http");
    shown.resize(known ? scheme.size() : 0);
  }
  return "[[qr:" + printable(shown) + "...]]";
}

void check_form(const MarkupSpan& span) {
  switch (span.fault) {
    case MarkupSpan::Fault::None: return;
    case MarkupSpan::Fault::NoColon:
      throw JobError("the markup has no colon before its payload; write [[qr:PAYLOAD]]");
    case MarkupSpan::Fault::Unclosed:
      if (span.payload.find_first_of(U"］】") != std::u32string_view::npos &&
          span.payload.find_first_of(U"［【") == std::u32string_view::npos) {
        throw JobError(
            "the markup never closes, since its last brackets are full-width; end it with ]]");
      }
      throw JobError(
          "the markup never closes; end it with ]], pair any brackets inside it, and see that no "
          "cell, tab, blank line or page edge cuts it off (a smaller font helps)");
    case MarkupSpan::Fault::TooLong:
      throw JobError("the markup is too long, over the limit of {} characters; shorten it",
                     limits::markup_characters);
  }
}

}  // namespace

ModuleRange Request::module_range(const Settings& settings) const {
  ModuleRange range = qrlabel::module_range(barcode, size, settings);
  if (!has_symbol()) {
    range.least = Dots{1};  // Nobody scans a crossed box.
  }
  if (max_module) {
    range.most = std::min(range.most, std::max(range.least, *max_module));
  }
  return range;
}

void Request::fail(std::string cause_and_remedy) {
  constexpr int side = 21;  // As large as the smallest QR code.
  problem = std::move(cause_and_remedy);
  barcode = {Bitmap(side, side), 1};
  size = QueueSize{};
  max_module.reset();
}

Request make_request(const MarkupSpan& span, const MarkupSettings& settings,
                     const PayloadReader& read_payload) {
  Request request;
  // If the options are bad, they may be the start of the payload, and the rest of it a password.
  request.name = "[[qr ...]]";
  try {
    MarkupOptions options = parse_markup_options(span.options);
    request.name =
        span.fault == MarkupSpan::Fault::NoColon ? request.name : name_of(span, options.notation);
    check_form(span);
    if (span.full_width) {
      request.warnings.emplace_back(
          "the markup has full-width characters, and any in its payload go into the code as they "
          "are; type [[qr:PAYLOAD]] with the keyboard set to half-width characters");
    }
    request.size = options.size;
    request.align = options.align;
    options.wrap = options.wrap ? options.wrap : settings.wrap;
    const std::u32string typed = read_payload(options, request);
    if (const std::optional<std::string> option = option_in_payload(typed)) {
      request.warnings.push_back(fmt::format(
          "the option {} stands in the payload, and so goes into the code; options go before the "
          "colon, as in [[qr ec=H size=20mm:PAYLOAD]]",
          *option));
    }
    Payload payload = decode_payload(to_utf8(trimmed(typed)), options);
    if (payload.bytes.empty()) {
      throw JobError("the payload is empty; put its text after the colon");
    }
    options.qr.level = options.qr.level ? options.qr.level : settings.level;
    request.qr = options.qr;
    request.barcode = make_qr_code(std::move(payload), options.qr);
  } catch (const JobError& error) {
    request.fail(error.what());
  } catch (const EncodeError& error) {
    request.fail(error.what());
  }
  return request;
}

}  // namespace qrlabel
