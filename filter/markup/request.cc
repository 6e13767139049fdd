#include "markup/request.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

std::string name_of(const MarkupSpan& span) {
  constexpr std::size_t most_characters = 12;
  const std::u32string_view payload = trimmed(span.payload);
  std::u32string start(payload.substr(0, std::min(most_characters, payload.size() / 2)));
  std::erase(start, line_break);
  // A Wi-Fi key can come first, so nothing after the scheme is shown.
  if (lower_case(to_utf8(start)).starts_with("wifi:")) {
    start.resize(5);
  }
  return "[[qr:" + printable(to_utf8(start)) + "...]]";
}

void check_form(const MarkupSpan& span) {
  switch (span.fault) {
    case MarkupSpan::Fault::None: return;
    case MarkupSpan::Fault::NoColon:
      throw JobError("the markup has no colon before its payload; write [[qr:PAYLOAD]]");
    case MarkupSpan::Fault::Unclosed:
      throw JobError(
          "the markup never closes; end it with ]], pair any brackets inside it, and see that no "
          "cell, tab or page edge cuts it off (a smaller font helps)");
    case MarkupSpan::Fault::TooLong:
      throw JobError("the markup is too long, over the limit of {} characters; shorten it",
                     limits::markup_characters);
  }
}

}  // namespace

Request make_request(const MarkupSpan& span, const MarkupSettings& settings,
                     const PayloadReader& read_payload) {
  Request request;
  request.name = name_of(span);
  try {
    check_form(span);
    request.options = parse_markup_options(span.options);
    const std::u32string typed = read_payload(request.options);
    request.payload = decode_payload(to_utf8(trimmed(typed)), request.options);
    if (request.payload.bytes.empty()) {
      throw JobError("the payload is empty; put its text after the colon");
    }
    request.symbol = encode_payload(request.payload, request.options, settings.level);
  } catch (const JobError& error) {
    request.problem = error.what();
  } catch (const EncodeError& error) {
    request.problem = error.what();
  }
  if (!request.symbol) {
    request.options.size = QueueSize{};
    request.options.quiet = 1;
  }
  return request;
}

}  // namespace qrlabel
