#include "markup/request.h"

#include <algorithm>
#include <cmath>

#include "common/error.h"
#include "common/strings.h"
#include "markup/payload_pattern.h"
#include "markup/secret.h"
#include "markup/variants.h"
#include "symbols/shapes.h"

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
  return fmt::format("[[{}:{}...]]", facts_of(span.type).tag, printable(shown));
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

/// How wide a caption may be and still look a part of its symbol, whatever the payload is.
Points caption_width(const Request& request, const MarkupSettings& settings) {
  if (const auto* width = std::get_if<SymbolWidth>(&request.size)) {
    return to_points(width->length);
  }
  const Size label = settings.label;
  const Barcode& barcode = request.barcode;
  const bool fills = std::holds_alternative<FillSpace>(request.size) || !settings.size;
  const bool oblong = barcode.facts().is_linear() || barcode.encoding.type == SymbolType::Pdf417 ||
                      barcode.encoding.type == SymbolType::Rmqr || !barcode.parts.empty();
  if (oblong) {
    return {0.75 *
            std::min(std::max(label.width, label.height), to_points(Millimetres{100}).value)};
  }
  return {std::min(
      {label.width, label.height, fills ? HUGE_VAL : 1.2 * to_points(*settings.size).value})};
}

}  // namespace

BarRange Request::bar_range(Dots module, int dpi) const {
  BarRange range = qrlabel::bar_range(barcode, module, bar_height, dpi);
  range.usual = std::max(range.least, std::min(range.usual, max_bar_height.value_or(range.usual)));
  return range;
}

void Request::encode(Payload payload, bool with_caption, const MarkupSettings& settings) {
  Variants all{make_shapes(std::move(payload), options), {{}}};
  variants.reset();
  caption = {};
  if (all.shapes.size() == 1 && !with_caption) {
    barcode = std::move(all.shapes.front());
    return;
  }
  barcode = all.shapes.front();
  if (with_caption) {
    all.captions = caption_choices(barcode.encoding, caption_width(*this, settings),
                                   {std::min(settings.label.width, settings.label.height)});
    all.captions.resize(is_retail(options.type) ? 1 : all.captions.size());
    caption = all.captions.front();
  }
  variants = std::make_shared<const Variants>(std::move(all));
}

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
  barcode = {Bitmap(side, side), QuietZone::all_round(1)};
  caption = {};
  variants.reset();
  size = QueueSize{};
  max_module.reset();
}

void Request::set_payload(std::string_view written, const MarkupOptions& markup,
                          const MarkupSettings& settings) {
  Payload payload = decode_payload(written, markup);
  if (payload.bytes.empty()) {
    throw JobError("the payload is empty; put its text after the colon");
  }
  if (std::optional<std::string> warning = misreading_warning(payload, options.type)) {
    warnings.push_back(std::move(*warning));
  }
  encode(std::move(payload), markup.wants_caption(), settings);
}

void Request::fail_on_error(const std::function<void()>& work) {
  try {
    work();
  } catch (const JobError& error) {
    fail(error.what());
  } catch (const EncodeError& error) {
    fail(error.what());
  }
}

Request make_request(const MarkupSpan& span, const MarkupSettings& settings,
                     const PayloadReader& read_payload) {
  Request request;
  // If the options are bad, they may be the start of the payload, and the rest of it a password.
  const std::string_view tag = facts_of(span.type).tag;
  request.name = fmt::format("[[{} ...]]", tag);
  request.fail_on_error([&] {
    if (settings.is_template && span.options.find(U"{{") != std::u32string_view::npos) {
      throw JobError(
          "a placeholder stands among the options, and a value is never an option; put it after "
          "the colon");
    }
    MarkupOptions options = parse_markup_options(span.options, span.type);
    request.name =
        span.fault == MarkupSpan::Fault::NoColon ? request.name : name_of(span, options.notation);
    check_form(span);
    if (span.full_width) {
      request.warnings.push_back(fmt::format(
          "the markup has full-width characters, and any in its payload go into the code as they "
          "are; type [[{}:PAYLOAD]] with the keyboard set to half-width characters",
          tag));
    }
    request.size = options.size;
    request.bar_height = options.bar_height;
    request.align = options.align;
    options.wrap = options.wrap ? options.wrap : settings.wrap;
    const std::u32string typed = read_payload(options, request);
    if (const std::optional<std::string> option = option_in_payload(typed, span.type)) {
      request.warnings.push_back(fmt::format(
          "the option {} stands in the payload, and so goes into the code; options go before the "
          "colon, as in [[qr ec=H size=20mm:PAYLOAD]]",
          *option));
    }
    request.options = options.symbol;
    if (!request.options.level) {
      request.options.level = level_for(span.type, settings.level);
    }
    const std::u32string_view payload = trimmed(typed);
    if (settings.is_template && payload.find(U"{{") != std::u32string_view::npos) {
      request.pattern = std::make_shared<const PayloadPattern>(
          PayloadPattern{options, std::u32string(payload), find_placeholders(payload)});
    } else {
      request.set_payload(to_utf8(payload), options, settings);
    }
  });
  return request;
}

}  // namespace qrlabel
