#include <unistd.h>

#include "cli/command.h"
#include "cli/output.h"
#include "cli/pictures.h"
#include "common/choice.h"
#include "common/levels.h"
#include "common/limits.h"
#include "markup/notation.h"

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
  options.add_options()("ec", text("LEVEL"),
                        "error correction: L, M (the default), Q, H, or auto for M raised while "
                        "the version stays the same")                                    //
      ("min-version", text("N"), "at least this version, 1 to 40")                       //
      ("mask", text("N"), "this mask, 0 to 7, and not the one with the lowest penalty")  //
      ("format", text("FORMAT"),
       "terminal, png, svg or matrix; by default as the output's name ends, or terminal")  //
      ("output", text("FILE"), "write here, and not to standard output")                   //
      ("scale", text("N"), "pixels to a module in png and svg; by default 8")              //
      ("quiet", text("N"), "quiet zone in modules; by default 4, and none in matrix")      //
      ("escape", R"(read \n \r \t \s \\ \[ \] \xNN \u{N} in the text)")                    //
      ("hex", "the text is bytes in hex")                                                  //
      ("base64", "the text is bytes in base64")                                            //
      ("binary", "store the input's bytes as they are, with no character set")             //
      ("gs1", "the text is GS1 data: (01)...(10)...")                                      //
      ("charset", text("NAME"), "store the text as utf8, latin1 or sjis")                  //
      ("eci", text("on|off"), "whether the symbol declares its character set");
}

Call read_call(const po::variables_map& arguments) {
  Call call;
  for (const char* name : {"mask", "quiet", "escape", "hex", "base64", "gs1", "charset", "eci"}) {
    if (arguments.count(name) != 0) {
      set_markup_option(call.options, name, text_of(arguments, name));
    }
  }
  set_markup_option(call.options, "version", text_of(arguments, "min-version", "1"));
  call.options.qr.level = choose_level_or_auto("ec", text_of(arguments, "ec", "M"));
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
    throw JobError("the input is far too long for a QR code, which holds 2953 bytes; shorten it");
  }
  std::string text = input.read_all();
  if (options.qr.gs1) {
    text.erase(text.find_last_not_of("\r\n") + 1);
  }
  return text;
}

Bitmap draw(const Barcode& symbol, int scale) {
  const int quiet = symbol.quiet_zone;
  const int side = symbol.square_side() * scale;
  Bitmap dots(side, side);
  for (int y = 0; y < symbol.rows(); ++y) {
    for (int x = 0; x < symbol.columns(); ++x) {
      dots.fill(DotRect{0, 0, scale, scale}.moved((x + quiet) * scale, (y + quiet) * scale),
                symbol.modules.black(x, y));
    }
  }
  return dots;
}

std::string to_matrix(const Barcode& symbol) {
  std::string text;
  for (int y = 0; y < symbol.rows(); ++y) {
    for (int x = 0; x < symbol.columns(); ++x) {
      text += symbol.modules.black(x, y) ? '1' : '0';
    }
    text += '\n';
  }
  return text;
}

std::string to_svg(const Barcode& symbol, int scale) {
  const int quiet = symbol.quiet_zone;
  std::string path;
  for (int y = 0; y < symbol.rows(); ++y) {
    for (int x = 0; x < symbol.columns(); ++x) {
      const int start = x;
      while (x < symbol.columns() && symbol.modules.black(x, y)) {
        ++x;
      }
      path +=
          x > start ? fmt::format("M{0} {1}h{2}v1h-{2}z", start + quiet, y + quiet, x - start) : "";
    }
  }
  const int side = symbol.square_side();
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{1}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{0}\" "
      "shape-rendering=\"crispEdges\">\n<rect width=\"{0}\" height=\"{0}\" fill=\"#fff\"/>\n"
      "<path fill=\"#000\" d=\"{2}\"/>\n</svg>\n",
      side, side * scale, path);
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
  const Barcode symbol = make_qr_code(std::move(payload), call.options.qr);
  const std::string path = text_of(arguments, "output", "-");
  Output output(path);
  switch (call.format) {
    case Format::Terminal:
      output.write(to_half_blocks(draw(symbol, 1), path == "-" && isatty(STDOUT_FILENO) != 0));
      break;
    case Format::Png:
      output.refuse_terminal();
      output.write(to_png(draw(symbol, call.scale)));
      break;
    case Format::Svg: output.write(to_svg(symbol, call.scale)); break;
    case Format::Matrix: output.write(to_matrix(symbol)); break;
  }
  return 0;
}

}  // namespace

const Command encode_command{"encode",
                             "[TEXT]",
                             "make one QR code from text or standard input",
                             "qrlabel encode --ec Q --output code.png https://example.com/a/42",
                             describe,
                             run};

}  // namespace qrlabel::cli
