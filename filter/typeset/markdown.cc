// Markdown to a draft, through md4c. Markup and placeholders are taken out first, and marks stand
// in for them, so that nothing in them is read as Markdown.
#include <md4c.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <exception>
#include <utility>

#include "common/strings.h"
#include "markup/placeholder.h"
#include "typeset/draft.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

// A mark is one of the first two, a number, and the third. Unicode keeps them for such use.
constexpr char32_t symbol_mark = 0xFDD0;
constexpr char32_t placeholder_mark = 0xFDD1;
constexpr char32_t mark_end = 0xFDD2;

bool is_mark(char32_t c) { return c >= symbol_mark && c <= mark_end; }

std::u32string mark(char32_t kind, std::size_t number) {
  return kind + from_utf8(std::to_string(number)) + mark_end;
}

std::u32string character_of(std::string_view entity) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 10> named{{{"&amp;", '&'},
                                                                         {"&lt;", '<'},
                                                                         {"&gt;", '>'},
                                                                         {"&quot;", '"'},
                                                                         {"&nbsp;", 0xA0},
                                                                         {"&euro;", U'€'},
                                                                         {"&copy;", U'©'},
                                                                         {"&deg;", U'°'},
                                                                         {"&times;", U'×'},
                                                                         {"&middot;", U'·'}}};
  for (const auto& [name, c] : named) {
    if (entity == name) {
      return {c};
    }
  }
  const bool hex = entity.starts_with("&#x") || entity.starts_with("&#X");
  unsigned code = 0;
  if (entity.starts_with("&#")) {
    std::from_chars(entity.data() + (hex ? 3 : 2), entity.data() + entity.size(), code,
                    hex ? 16 : 10);
  }
  const bool valid =
      code >= ' ' && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) && !is_mark(code);
  return valid ? std::u32string{code} : from_utf8(entity);
}

/// md4c before 0.5 takes "|-|-:|" for text, and every version a table straight under a line of it.
std::u32string with_plain_tables(Text source) {
  const std::vector<std::u32string> lines = lines_of(source);
  const auto underlines_header = [&](std::size_t i) {
    return i > 0 && i < lines.size() && lines[i].find_first_not_of(U"|-: ") == Text::npos &&
           lines[i].find('-') != Text::npos && lines[i].find('|') != Text::npos &&
           lines[i - 1].find('|') != Text::npos;
  };
  std::u32string text;
  bool in_table = false;
  bool in_code = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    in_code = in_code != trimmed(lines[i]).starts_with(U"```");
    const bool is_underline = !in_code && !in_table && underlines_header(i);
    text += !in_code && !in_table && underlines_header(i + 1) ? U"\n" : U"";
    for (const char32_t c : lines[i]) {
      text.append(is_underline && c == '-' ? 3 : 1, c);
    }
    text += '\n';
    in_table = is_underline || (in_table && !trimmed(lines[i]).empty());
  }
  return text;
}

/// Gives the lines, and an outline of the text for group_captions: in that, a line is one
/// character, and a symbol is a span.
class Converter {
 public:
  Converter(std::vector<std::u32string> placeholders, std::size_t symbols)
      : placeholders_(std::move(placeholders)), seen_(symbols) {}

  Draft convert(const std::string& source, std::vector<Request> requests) {
    const MD_PARSER parser{0,
                           MD_FLAG_TABLES | MD_FLAG_NOHTML | MD_FLAG_NOINDENTEDCODEBLOCKS,
                           [](MD_BLOCKTYPE type, void* detail, void* self) {
                             return shield(self, [&](Converter& c) { c.enter(type, detail); });
                           },
                           [](MD_BLOCKTYPE type, void*, void* self) {
                             return shield(self, [&](Converter& c) { c.leave(type); });
                           },
                           [](MD_SPANTYPE type, void*, void* self) {
                             return shield(self, [&](Converter& c) { c.nest(type, 1); });
                           },
                           [](MD_SPANTYPE type, void*, void* self) {
                             return shield(self, [&](Converter& c) { c.nest(type, -1); });
                           },
                           [](MD_TEXTTYPE type, const char* text, MD_SIZE size, void* self) {
                             return shield(self, [&](Converter& c) { c.add(type, {text, size}); });
                           },
                           nullptr,
                           nullptr};
    if (md_parse(source.data(), static_cast<MD_SIZE>(source.size()), &parser, this) != 0) {
      std::rethrow_exception(failure_ ? failure_ : std::make_exception_ptr(std::bad_alloc()));
    }
    for (std::size_t number = 0; number < seen_.size(); ++number) {
      add_symbol(number);  // One in the target of a link, say, is not to be lost.
    }
    end_line();

    std::vector<Request> in_order;
    in_order.reserve(order_.size());
    for (const std::size_t number : order_) {
      in_order.push_back(std::move(requests[number]));
    }
    Draft draft =
        group_captions(outline_, spans_, std::move(in_order), [&](Text piece, DraftBlock& block) {
          for (const char32_t c : piece) {
            if (c >= first_line) {
              block.text.push_back(std::move(lines_[c - first_line]));
            }
          }
        });
    if (has_picture_) {
      draft.warnings.emplace_back(
          "a picture in Markdown is not drawn, only its description; make the label as a PDF");
    }
    return draft;
  }

 private:
  static constexpr char32_t first_line = 0x200000;

  /// No exception may pass md4c's frames.
  template <typename Work>
  static int shield(void* self, Work work) noexcept {
    Converter& converter = *static_cast<Converter*>(self);
    try {
      work(converter);
      return 0;
    } catch (...) {
      converter.failure_ = std::current_exception();
      return -1;
    }
  }

  void enter(MD_BLOCKTYPE type, void* detail) {
    switch (type) {
      case MD_BLOCK_H: {
        constexpr std::array<double, 3> scales{2, 1.5, 1.2};
        const unsigned level = static_cast<MD_BLOCK_H_DETAIL*>(detail)->level;
        start_block(0.25);
        start_group();
        scale_ = level <= scales.size() ? scales[level - 1] : 1;
        ++bold_;
        break;
      }
      case MD_BLOCK_HR:
        start_block(0);
        outline_ += U"\n\n";
        line_.style.is_rule = true;
        end_line();
        break;
      case MD_BLOCK_UL:
      case MD_BLOCK_OL:
        start_block(lists_.empty() ? 0.25 : 0);
        lists_.push_back(type == MD_BLOCK_OL
                             ? std::optional(static_cast<MD_BLOCK_OL_DETAIL*>(detail)->start)
                             : std::nullopt);
        break;
      case MD_BLOCK_LI:
        end_line();
        bullet_ = lists_.back() ? from_utf8(std::to_string((*lists_.back())++)) + U'.' : U"•";
        break;
      case MD_BLOCK_TH:
      case MD_BLOCK_TD: {
        const MD_ALIGN align = static_cast<MD_BLOCK_TD_DETAIL*>(detail)->align;
        line_.kind = DraftLine::Kind::TableRow;
        line_.columns.push_back(align == MD_ALIGN_RIGHT    ? Align::Right
                                : align == MD_ALIGN_CENTER ? Align::Center
                                                           : Align::Left);
        line_.runs.push_back({U"\t"});
        bold_ += type == MD_BLOCK_TH ? 1 : 0;
        break;
      }
      case MD_BLOCK_CODE: ++code_; [[fallthrough]];
      case MD_BLOCK_P:
      case MD_BLOCK_TABLE: start_block(after_heading_ || !lists_.empty() ? 0.1 : 0.4); break;
      case MD_BLOCK_QUOTE: ++italic_; break;
      default: break;
    }
  }

  void leave(MD_BLOCKTYPE type) {
    bold_ -= type == MD_BLOCK_TH || type == MD_BLOCK_H ? 1 : 0;
    if (type != MD_BLOCK_TH && type != MD_BLOCK_TD) {
      end_line();
    }
    code_ -= type == MD_BLOCK_CODE ? 1 : 0;
    italic_ -= type == MD_BLOCK_QUOTE ? 1 : 0;
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
      lists_.pop_back();
    }
    scale_ = 1;
  }

  void nest(MD_SPANTYPE type, int step) {
    bold_ += type == MD_SPAN_STRONG ? step : 0;
    italic_ += type == MD_SPAN_EM ? step : 0;
    code_ += type == MD_SPAN_CODE ? step : 0;
    has_picture_ = has_picture_ || type == MD_SPAN_IMG;
  }

  /// On a label a line ends where it was typed to, so a soft break is a break too.
  void add(MD_TEXTTYPE type, std::string_view bytes) {
    const std::u32string text = type == MD_TEXT_ENTITY ? character_of(bytes) : from_utf8(bytes);
    for (const char32_t c : text) {
      if (c == mark_end) {
        const std::size_t number = std::stoul(to_utf8(mark_.substr(1)));
        mark_.front() == symbol_mark ? add_symbol(number) : append(placeholders_.at(number));
        mark_.clear();
      } else if (is_mark(c) || !mark_.empty()) {
        mark_.push_back(c);
      } else if (c == '\n') {
        end_line();
      } else {
        append(std::u32string{c == '\t' ? U' ' : c});
      }
    }
  }

  void append(Text text) {
    const Face face{code_ > 0, bold_ > 0, italic_ > 0};
    if (line_.runs.empty() && code_ == 0 && trimmed(text).empty() && text != U"\u00A0") {
      return;
    }
    if (line_.runs.empty() || line_.runs.back().face.number() != face.number()) {
      line_.runs.push_back({{}, face});
    }
    line_.runs.back().text += text;
  }

  /// It goes before its line or after it, whichever is nearer to where it was typed.
  void add_symbol(std::size_t number) {
    if (seen_.at(number)) {
      return;
    }
    seen_[number] = true;
    if (line_.runs.empty()) {
      write_symbol(number);
    } else {
      waiting_.push_back(number);
    }
  }

  void write_symbol(std::size_t number) {
    spans_.push_back({outline_.size(), outline_.size() + 1, {}, {}});
    outline_ += U'#';
    order_.push_back(number);
  }

  void start_block(double space) {
    end_line();
    space_ = after_rule_ ? 0 : std::max(space_, space);
  }

  /// A heading starts the caption of the next symbol, unless captions follow their symbols.
  void start_group() {
    if (spans_.empty() || spans_.front().begin > outline_.find_first_not_of(U'\n')) {
      outline_ += U"\n\n";
    }
  }

  void end_line() {
    DraftLine line = std::exchange(line_, {});
    const auto has_ink = [](const TextRun& run) {
      return run.text.find_first_not_of(U" \t") != Text::npos;
    };
    if (line.style.is_rule || std::ranges::any_of(line.runs, has_ink)) {
      if (!lists_.empty() && line.kind == DraftLine::Kind::Text) {
        line.kind = DraftLine::Kind::ListItem;
        const std::u32string indent(3 * std::min<std::size_t>(lists_.size() - 1, 8), ' ');
        line.runs.insert(line.runs.begin(), {indent + std::exchange(bullet_, {}) + U'\t'});
      }
      line.style.scale = scale_;
      line.style.space_above = std::exchange(space_, 0);
      after_heading_ = scale_ > 1;
      after_rule_ = line.style.is_rule;
      outline_ += static_cast<char32_t>(first_line + lines_.size());
      lines_.push_back(std::move(line));
    }
    for (const std::size_t number : std::exchange(waiting_, {})) {
      write_symbol(number);
    }
    outline_ += outline_.empty() || outline_.back() == '\n' ? U"" : U"\n";
  }

  std::vector<std::u32string> placeholders_;
  std::vector<bool> seen_;  ///< For each symbol.
  std::exception_ptr failure_;

  std::vector<DraftLine> lines_;
  std::u32string outline_;
  std::vector<MarkupSpan> spans_;
  std::vector<std::size_t> order_;
  bool has_picture_ = false;

  // Where the parser is.
  DraftLine line_;
  std::vector<std::size_t> waiting_;  ///< The symbols that follow the line's text.
  std::u32string mark_;
  std::vector<std::optional<unsigned>>
      lists_;  ///< The next number of each that is open, if it counts.
  std::u32string bullet_;
  double scale_ = 1;
  double space_ = 0;
  bool after_heading_ = false;
  bool after_rule_ = false;
  int bold_ = 0;
  int italic_ = 0;
  int code_ = 0;
};

}  // namespace

Draft read_markdown(Text text, std::span<const MarkupSpan> spans, std::vector<Request> requests,
                    bool is_template) {
  std::u32string source;
  std::vector<std::u32string> placeholders;
  const auto add_text = [&](Text typed) {
    std::u32string piece(typed);
    std::erase_if(piece, is_mark);
    std::size_t done = 0;
    for (const Placeholder& placeholder :
         is_template ? find_placeholders(piece) : std::vector<Placeholder>{}) {
      source += piece.substr(done, placeholder.begin - done) +
                mark(placeholder_mark, placeholders.size());
      placeholders.push_back(piece.substr(placeholder.begin, placeholder.end - placeholder.begin));
      done = placeholder.end;
    }
    source += piece.substr(done);
  };
  std::size_t done = 0;
  for (std::size_t number = 0; number < spans.size(); ++number) {
    add_text(text.substr(done, spans[number].begin - done));
    source += mark(symbol_mark, number);
    done = spans[number].end;
  }
  add_text(text.substr(done));
  return Converter(std::move(placeholders), spans.size())
      .convert(to_utf8(with_plain_tables(source)), std::move(requests));
}

}  // namespace qrlabel
