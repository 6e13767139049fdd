#include <unistd.h>

#include "cli/command.h"
#include "cli/output.h"
#include "cli/pictures.h"
#include "common/choice.h"
#include "common/levels.h"
#include "common/limits.h"
#include "job/png.h"
#include "job/symbol_picture.h"
#include "markup/notation.h"
#include "symbols/shapes.h"

namespace qrlabel::cli {
namespace {

enum class Format { Terminal, Png, Svg, Matrix };

struct Call {
  MarkupOptions options;
  Format format = Format::Terminal;
  int scale = 8;
};

void describe(po::options_description& options) {
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  options.add_options()("type", text("TAG"), ("by default qr; one of " + all_tags()).c_str())  //
      ("ec", text("LEVEL"),
       "error correction: L, M (the default), Q, H, or auto for M raised while "
       "the version stays the same")                                                     //
      ("min-version", text("N"), "at least this version, 1 to 40")                       //
      ("mask", text("N"), "this mask, 0 to 7, and not the one with the lowest penalty")  //
      ("format", text("FORMAT"),
       "terminal, png, svg or matrix; by default as the output's name ends, or terminal")  //
      ("output", text("FILE"), "write here, and not to standard output")                   //
      ("scale", text("N"), "pixels to a module in png and svg; by default 8")              //
      ("quiet", text("N"),
       "quiet zone in modules; by default the standard's, and none in matrix")     //
      ("escape", R"(read \n \r \t \s \\ \[ \] \xNN \u{N} in the text)")            //
      ("hex", "the text is bytes in hex")                                          //
      ("base64", "the text is bytes in base64")                                    //
      ("binary", "store the input's bytes as they are, with no character set")     //
      ("gs1", "the text is GS1 data: (01)...(10)...")                              //
      ("charset", text("NAME"), "store the text as utf8, latin1 or sjis")          //
      ("eci", text("on|off"), "whether the symbol declares its character set")     //
      ("split", text("N"), "spread the text over 2 to 16 QR codes, side by side")  //
      ("caption",
       "set the text under the symbol in png and svg, as EAN, UPC and ITF-14 have it")  //
      ("no-caption", "leave that out");
}

Call read_call(const po::variables_map& arguments) {
  Call call;
  const std::string tag = lower_case(text_of(arguments, "type", "qr"));
  const auto* type = std::ranges::find(symbol_types, tag, &TypeFacts::tag);
  if (type == symbol_types.end()) {
    reject_value("type", tag, "one of " + all_tags());
  }
  call.options.symbol.type = type->type;
  for (const char* name :
       {"mask", "quiet", "escape", "hex", "base64", "gs1", "charset", "eci", "split", "caption"}) {
    if (arguments.count(name) != 0) {
      set_markup_option(call.options, name, text_of(arguments, name));
    }
  }
  if (arguments.count("no-caption") != 0) {
    call.options.caption = false;
  }
  if (arguments.count("min-version") != 0) {
    set_markup_option(call.options, "version", text_of(arguments, "min-version"));
  }
  const std::string level = text_of(arguments, "ec", type->type == SymbolType::Qr ? "M" : "auto");
  if (choose_level_or_auto("ec", level)) {
    set_markup_option(call.options, "ec", level);
  }
  const std::string file = lower_case(text_of(arguments, "output"));
  const char* implied = file.ends_with(".png")   ? "png"
                        : file.ends_with(".svg") ? "svg"
                                                 : "terminal";
  call.format = choose<Format>("format", text_of(arguments, "format", implied),
                               {{"terminal", Format::Terminal},
                                {"png", Format::Png},
                                {"svg", Format::Svg},
                                {"matrix", Format::Matrix}});
  const std::optional<int> scale = parse_integer(text_of(arguments, "scale", "8"), 1, 100);
  if (!scale) {
    reject_value("scale", text_of(arguments, "scale"), "a whole number from 1 to 100");
  }
  call.scale = *scale;
  return call;
}

/// Standard input counts in full, with its last line end, unless that cannot be part of the data.
std::string read_text(const po::variables_map& arguments, const MarkupOptions& options) {
  if (arguments.count("operand") == 0 && isatty(STDIN_FILENO) != 0) {
    throw UsageError("give the text as an argument or on standard input");
  }
  if (std::string text = text_of(arguments, "operand", "-"); text != "-") {
    return text;
  }
  constexpr std::size_t most = 16 * limits::mebibyte;
  const File input = File::open_job("-");
  if (input.size() > most) {
    throw JobError(
        "the input is far too long for any symbol: a QR code holds 2953 bytes; shorten it");
  }
  std::string text = input.read_all();
  if (options.symbol.gs1 || facts_of(options.symbol.type).is_linear()) {
    text.erase(text.find_last_not_of("\r\n") + 1);
  }
  return text;
}

/// In pixels. The caption is as it would be on a label, whose modules are one or three points.
Figure figure_of(const Barcode& symbol, int scale, bool with_caption) {
  Caption caption;
  if (with_caption) {
    const double module = symbol.facts().is_linear() ? 1 : 3;
    const Points width{module * symbol.columns()};
    caption = caption_choices(symbol.encoding, width, Points{HUGE_VAL}).front();
    caption.size.value /= module;
  }
  const int bars = bar_range(symbol, Dots{4}, std::nullopt, 203).usual.value / 4;
  return make_figure(symbol, caption, Dots{scale}, Dots{bars * scale}, 72 * scale);
}

/// The parts of a split payload follow each other, with an empty line between.
std::string to_matrix(const Barcode& symbol) {
  std::vector<Barcode::Part> parts = symbol.parts;
  parts.resize(std::max<std::size_t>(parts.size(), 1), {{}, symbol.modules.bounds()});
  std::string text;
  for (const auto& [encoding, area] : parts) {
    text += text.empty() ? "" : "\n";
    for (int y = area.top; y < area.bottom; ++y) {
      for (int x = area.left; x < area.right; ++x) {
        text += symbol.modules.black(x, y) ? '1' : '0';
      }
      text += '\n';
    }
  }
  return text;
}

/// A rectangle for each run of black, as high as the rows below are alike.
std::string to_svg(const Bitmap& dots, int pixels_to_dot) {
  std::string path;
  for (int y = 0, height = 1; y < dots.height(); y += height) {
    for (height = 1;
         y + height < dots.height() && std::ranges::equal(dots.row(y), dots.row(y + height));) {
      ++height;
    }
    for (int x = 0; x < dots.width(); ++x) {
      const int start = x;
      while (x < dots.width() && dots.black(x, y)) {
        ++x;
      }
      path += x > start ? fmt::format("M{0} {1}h{2}v{3}h-{2}z", start, y, x - start, height) : "";
    }
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{2}\" height=\"{3}\" viewBox=\"0 0 {0} "
      "{1}\" shape-rendering=\"crispEdges\">\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n"
      "<path fill=\"#000\" d=\"{4}\"/>\n</svg>\n",
      dots.width(), dots.height(), dots.width() * pixels_to_dot, dots.height() * pixels_to_dot,
      path);
}

int run(const po::variables_map& arguments) {
  Call call;
  try {
    call = read_call(arguments);
  } catch (const JobError& error) {
    throw UsageError(error.what());
  }
  Payload payload = decode_payload(read_text(arguments, call.options), call.options);
  payload.is_text = payload.is_text && arguments.count("binary") == 0;
  if (payload.bytes.empty()) {
    throw JobError("the payload is empty; give some text");
  }
  const Barcode symbol = make_shapes(payload, call.options.symbol).front();
  if (const auto warning = misreading_warning(payload, call.options.symbol.type)) {
    complain("Warning: " + sentence(0, *warning));
  }
  const bool captioned = call.options.wants_caption();
  const auto draw = [&](int scale, bool with_caption) {
    return picture_of(symbol, figure_of(symbol, scale, with_caption));
  };
  const std::string path = text_of(arguments, "output", "-");
  Output output(path);
  switch (call.format) {
    case Format::Terminal:
      output.write(to_half_blocks(draw(1, false), path == "-" && isatty(STDOUT_FILENO) != 0));
      break;
    case Format::Png:
      output.refuse_terminal();
      output.write(to_png(draw(call.scale, captioned)));
      break;
    case Format::Svg:
      output.write(captioned ? to_svg(draw(call.scale, true), 1)
                             : to_svg(draw(1, false), call.scale));
      break;
    case Format::Matrix: output.write(to_matrix(symbol)); break;
  }
  return 0;
}

}  // namespace

const Command encode_command{"encode",
                             "[TEXT]",
                             "make one QR code, or another symbol, from text or standard input",
                             "qrlabel encode --ec Q --output code.png https://example.com/a/42",
                             describe,
                             run};

}  // namespace qrlabel::cli
