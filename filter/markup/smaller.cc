#include "markup/smaller.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace qrlabel {
namespace {

/// The request, made anew with other options. Nothing if they cannot hold its payload.
std::optional<Request> encoded_with(Request request, const SymbolOptions& options,
                                    const Settings& settings) {
  try {
    request.options = options;
    request.encode(request.barcode.encoding.payload, !request.caption.lines.empty(),
                   settings.markup);
    return request;
  } catch (const EncodeError&) {
    return std::nullopt;
  }
}

std::optional<std::string> smaller_size(Request request, const Settings& settings,
                                        const RoomFinder& find_room) {
  const bool by_module = std::holds_alternative<ModuleWidth>(request.size);
  if (!by_module && !std::holds_alternative<SymbolWidth>(request.size)) {
    return std::nullopt;
  }
  request.size = FillSpace{};
  const std::optional<Dots> module = find_room(request);
  if (!module) {
    return std::nullopt;
  }
  const Dots width{module->value * request.barcode.first_symbol().width()};
  return by_module
             ? fmt::format("module={}", module->value)
             : fmt::format("size={}mm", millimetres_to_allow(width, settings.printer.resolution.x));
}

std::optional<std::string> lower_bars(Request request, const RoomFinder& find_room) {
  for (int height = static_cast<int>(request.bar_height.value_or(Millimetres{}).value); height >= 3;
       height -= 1 + height / 20) {
    request.bar_height = Millimetres{1.0 * height};
    if (find_room(request)) {
      return fmt::format("height={}mm", height);
    }
  }
  return std::nullopt;
}

std::optional<std::string> no_caption(Request request, const Settings& settings,
                                      const RoomFinder& find_room) {
  if (std::exchange(request.caption, {}).lines.empty()) {
    return std::nullopt;
  }
  const std::optional<Request> bare = encoded_with(request, request.options, settings);
  return bare && find_room(*bare) ? std::optional<std::string>("caption=off") : std::nullopt;
}

/// For QR Code only. The others have less to spare, or do not scan without all of it.
std::optional<std::string> narrower_quiet_zone(const Request& request, const Settings& settings,
                                               const RoomFinder& find_room) {
  SymbolOptions options = request.options;
  for (int quiet = request.barcode.quiet_zone.left; options.type == SymbolType::Qr && quiet > 1;) {
    options.quiet_zone = quiet = std::min(quiet - 1, request.barcode.facts().quiet_zone.left);
    if (const auto other = encoded_with(request, options, settings); other && find_room(*other)) {
      return fmt::format("quiet={}", quiet);
    }
  }
  return std::nullopt;
}

/// One request for each lower level of error correction that saves modules, the highest first.
std::vector<Request> at_lower_levels(const Request& request, const Settings& settings) {
  std::vector<Request> lower;
  SymbolOptions options = request.options;
  const bool has_levels = options.level || !request.barcode.encoding.level.empty();
  for (const Level level : {Level::Q, Level::M, Level::L}) {
    options.level = level;
    const auto area = [](const Request& of) { return of.barcode.columns() * of.barcode.rows(); };
    if (has_levels && level < request.options.level.value_or(Level::M)) {
      std::optional<Request> other = encoded_with(request, options, settings);
      if (other && area(*other) < area(lower.empty() ? request : lower.back())) {
        lower.push_back(std::move(*other));
      }
    }
  }
  return lower;
}

/// Each entry, such as "quiet=2" or "ec=L quiet=1", is enough alone, and gives up as little as it
/// can.
std::vector<std::string> options_that_fit(const Request& request, const Settings& settings,
                                          const RoomFinder& find_room) {
  std::vector<std::string> options;
  for (const auto& option :
       {smaller_size(request, settings, find_room), lower_bars(request, find_room),
        no_caption(request, settings, find_room),
        narrower_quiet_zone(request, settings, find_room)}) {
    if (option) {
      options.push_back(*option);
    }
  }
  const std::vector<Request> lower = at_lower_levels(request, settings);
  if (const auto fitting = std::ranges::find_if(
          lower, [&](const Request& other) { return find_room(other).has_value(); });
      fitting != lower.end()) {
    options.push_back("ec=" + fitting->barcode.encoding.level);
  }
  if (options.empty() && !lower.empty()) {
    if (const auto quiet = narrower_quiet_zone(lower.back(), settings, find_room)) {
      options.push_back(fmt::format("ec={} {}", lower.back().barcode.encoding.level, *quiet));
    }
  }
  return options;
}

/// For a QR code, as "Micro QR (the tag microqr)".
std::vector<std::string> types_that_fit(const Request& request, const Settings& settings,
                                        const RoomFinder& find_room) {
  std::vector<std::string> types;
  for (const SymbolType type : {SymbolType::MicroQr, SymbolType::Rmqr, SymbolType::DataMatrix}) {
    SymbolOptions options;
    options.type = type;
    options.level = level_for(type, settings.markup.level);
    options.gs1 = request.options.gs1;
    options.charset = request.options.charset;
    options.eci = request.options.eci;
    if (request.options.type == SymbolType::Qr &&
        (!options.gs1 || type == SymbolType::DataMatrix)) {
      if (const auto other = encoded_with(request, options, settings); other && find_room(*other)) {
        const SymbolOptions& own = request.options;
        const bool plain = own.level == settings.markup.level && own.min_version == 1 &&
                           !own.mask && own.parts == 1 && !own.quiet_zone;
        types.push_back(fmt::format("{} (the tag {}{})", facts_of(type).name, facts_of(type).tag,
                                    plain ? "" : ", without the options of QR Code"));
      }
    }
  }
  return types;
}

/// The narrowest tape that has this width to print on, if the one in use has not.
std::string larger_media(Points needed, const Media& media) {
  if (!media.continuous || needed.value <= media.printable.width()) {
    return "a larger label";
  }
  const Tape* best = nullptr;
  for (const Tape& tape : media.tapes) {
    if (tape.printable_width >= needed &&
        (best == nullptr || tape.printable_width < best->printable_width)) {
      best = &tape;
    }
  }
  const char* kind = is_narrow(Points{media.size.width}) ? "tape" : "roll";
  return fmt::format("a wider {}{}", kind, best != nullptr ? " (media=" + best->name + ')' : "");
}

std::string remedies_that_fit(Request request, const Settings& settings,
                              const RoomFinder& find_room) {
  request.max_module.reset();
  request.max_bar_height.reset();
  const RoomFinder in_any_variant = [&](Request other) {
    return choose_variant(other, settings, find_room);
  };
  std::vector<std::string> ways;
  for (const std::string& option : options_that_fit(request, settings, in_any_variant)) {
    ways.push_back("with " + option);
  }
  for (const std::string& type : types_that_fit(request, settings, in_any_variant)) {
    ways.push_back("as " + type);
  }
  return ways.empty() ? "" : fmt::format("it fits {}, or else ", fmt::join(ways, " or "));
}

}  // namespace

std::string room_problem(const Request& request, const Settings& settings,
                         const RoomFinder& find_room) {
  const int dpi = settings.printer.resolution.x;
  const Dots module = request.module_range(settings).least;
  const DotRect block = request.figure(module, request.bar_range(module, dpi).least, dpi).block;
  const double width = millimetres_to_allow({block.width()}, dpi);
  const double height = millimetres_to_allow({block.height()}, dpi);

  // Half a dot less, since the printable area is rounded to dots.
  const Size needed{(block.width() - 0.5) * points_per_inch / dpi,
                    (block.height() - 0.5) * points_per_inch / dpi};
  const Size label = size_of(settings.media.printable);
  const bool continuous = settings.media.continuous;
  const Points across{continuous && is_narrow(Points{label.width}) ? needed.height : needed.width};
  const bool over_label = continuous ? across.value > label.width
                                     : !rect_of(label).contains(rect_of(needed)) &&
                                           !rect_of(label).contains(rect_of(needed.turned(1)));
  const bool fixed = (std::holds_alternative<SymbolWidth>(request.size) ||
                      std::holds_alternative<ModuleWidth>(request.size)) &&
                     module > smallest_module(settings.printer.resolution);
  std::vector<std::string> remedies;
  if (!over_label) {
    remedies.emplace_back("clear more space round the markup");
  }
  if (fixed || request.barcode.facts().digits == 0) {
    remedies.emplace_back(fixed ? "ask for a smaller size" : "shorten the payload");
  }
  return fmt::format(
      "there is no room for the symbol, which needs a free {} with its quiet zone{}; {}{}{}use {}",
      block.width() == block.height()
          ? fmt::format("square of {} mm", width)
          : fmt::format("area {} mm wide and {} mm high", width, height),
      request.caption.lines.empty() ? "" : " and its caption",
      remedies_that_fit(request, settings, find_room), fmt::join(remedies, ", "),
      remedies.empty() ? "" : " or ", larger_media(across, settings.media));
}

}  // namespace qrlabel
