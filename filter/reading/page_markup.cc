#include "reading/page_markup.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "markup/near_miss.h"
#include "reading/centring.h"
#include "reading/covered_markup.h"
#include "reading/decorations.h"
#include "reading/fields.h"
#include "reading/keyboard_characters.h"
#include "reading/typed_payload.h"
#include "reading/unreadable_text.h"

namespace qrlabel {
namespace {

/// Where the markup has been turned inside out by a paragraph that runs from right to left: its
/// brackets are then swapped, or stand on the wrong side of the tag or of the payload's
/// punctuation.
std::optional<MarkupSpan> turned_markup_at(std::u32string_view text, std::size_t at,
                                           const TypeFacts& type) {
  const std::u32string_view before = text.substr(0, at);
  const std::size_t tag_end = at + type.tag.size();
  const std::u32string_view after = text.substr(tag_end);
  if (before.ends_with(':') && (after.starts_with(U"]]") || after.starts_with(U"[["))) {
    return MarkupSpan{at - 1, tag_end + 2, {}, {}, MarkupSpan::Fault::None, false, type.type};
  }
  const std::size_t end = before.find_last_not_of(U"/.,;!?=&#") + 1;
  const bool bracketed =
      before.substr(0, end).ends_with(U"]]") || before.substr(0, end).ends_with(U"[[");
  if (bracketed && (after.starts_with(':') ||
                    (after.starts_with(' ') && end == at && type.type == SymbolType::Qr))) {
    return MarkupSpan{end - 2, tag_end, {}, {}, MarkupSpan::Fault::None, false, type.type};
  }
  return std::nullopt;
}

template <typename Test>
bool any_glyph(std::span<const LinePart> parts, Test test) {
  return std::ranges::any_of(parts, [&](const LinePart& part) {
    return std::ranges::any_of(part.clusters, [&](const Cluster& c) { return test(*c.glyph); });
  });
}

/// Nothing but white space shares a line with the markup.
bool fills_its_lines(std::span<const LinePart> parts) {
  return std::ranges::all_of(parts, [](const LinePart& part) {
    const auto ink_in = [](const auto& clusters) {
      return std::ranges::count(clusters, false, &Cluster::is_space);
    };
    return ink_in(part.clusters) == ink_in(part.line->clusters);
  });
}

class Reader {
 public:
  Reader(DrawnPage& page, const MarkupSettings& settings, PageMarkup& result)
      : page_(page), settings_(settings), result_(result) {}

  void read() {
    if (drop_covered_markup(page_)) {
      result_.warnings.emplace_back(
          "markup is covered by something drawn over it, and makes no code; delete it, or bring "
          "it to the front");
    }
    restore_keyboard_characters(page_);
    for (std::size_t field = 0; settings_.enabled && field < page_.fields.size(); ++field) {
      if (std::vector<MarkupSpan> spans = find_markup(page_.fields[field].value); !spans.empty()) {
        read_field(field, FieldMarkup(page_, field, std::move(spans)));
      }
    }
    read_text(PageText(assemble_lines(page_.glyphs, page_.edges), page_));
    settle_markup_off_the_page();
  }

 private:
  void read_text(const PageText& text) {
    const std::vector<MarkupSpan> spans =
        settings_.enabled ? find_markup(text.text()) : std::vector<MarkupSpan>{};
    if (settings_.is_template) {
      read_placeholders(text, spans);
    }
    if (!settings_.enabled) {
      return;
    }
    for (const MarkupSpan& span : spans) {
      const std::vector<LinePart> parts = text.parts_of(span);
      const std::vector<std::size_t> stale = stale_fields_in(parts, page_);
      result_.stale_fields.insert(result_.stale_fields.end(), stale.begin(), stale.end());
      add(span, parts, [&](const MarkupOptions& options, Request& request) {
        if (!stale.empty()) {
          throw JobError(
              "a field inside the markup does not show its whole value; put all of the markup "
              "into the field");
        }
        if (!request.align && fills_its_lines(parts) &&
            is_centred(text, text.line_at(span.begin), text.line_at(span.end - 1), page_)) {
          request.align = Align::Center;
        }
        if (is_partly_struck(parts, page_.shapes)) {
          throw JobError(
              "part of the markup is struck out; delete it, or accept the tracked change");
        }
        return typed_payload(page_, text, span, options, request);
      });
    }
    for (const TypeFacts& type : symbol_types) {
      refuse_turned_markup(text, spans, type);
    }
    for (std::string& warning : near_miss_warnings(text.text(), spans)) {
      result_.warnings.push_back(std::move(warning));
    }
  }

  void read_placeholders(const PageText& text, std::span<const MarkupSpan> spans) {
    result_.placeholder_lines = find_placeholder_lines(text, spans, page_);
    for (const PlaceholderLine& line : result_.placeholder_lines) {
      for (const PlaceholderLine::Piece& piece : line.pieces) {
        result_.glyphs.insert(result_.glyphs.end(), piece.glyphs.begin(), piece.glyphs.end());
      }
      for (const PlaceholderLine::Stroke& stroke : line.strokes) {
        result_.shapes.push_back(stroke.shape);
      }
    }
  }

  void read_field(std::size_t field, const FieldMarkup& markup) {
    if (markup.is_stale()) {
      result_.stale_fields.push_back(field);
    }
    if (markup.shown().size() != markup.in_value().size()) {
      Request request =
          make_request(markup.in_value().front(), settings_, [](auto&, auto&) -> std::u32string {
            throw JobError("its field does not show the markup; make the field larger");
          });
      request.lines = {page_.fields[field].area};
      result_.requests.push_back(std::move(request));
      return;
    }
    for (std::size_t i = 0; i < markup.shown().size(); ++i) {
      const MarkupSpan& shown = markup.shown()[i];
      const MarkupSpan& exact = markup.in_value()[i];
      const PayloadReader reader = [&](const MarkupOptions&, Request& request) {
        return payload_in_field(exact.payload, shown.payload, request);
      };
      if (add(exact, markup.shown_text().parts_of(shown), reader) || page_.is_cropped) {
        continue;
      }
      // An appearance may miss its box, as that of MuPDF 1.28 does for letters beyond Latin-1.
      const PageRect& area = page_.fields[field].area;
      if (markup.is_all_hidden() && !area.grown(-2, -2).empty() &&
          rect_of(page_.size).contains(area)) {
        result_.requests.push_back(make_request(exact, settings_, reader));
        result_.requests.back().lines = {area};
      } else {
        result_.warnings.emplace_back(
            "markup lies beyond the edge of its field, and makes no code; make the field larger");
      }
    }
  }

  void refuse_turned_markup(const PageText& text, std::span<const MarkupSpan> spans,
                            const TypeFacts& type) {
    const std::u32string tag = from_utf8(type.tag);
    const std::u32string_view all = text.text();
    for (auto at = all.find(tag); at != std::u32string::npos; at = all.find(tag, at + 1)) {
      const std::optional<MarkupSpan> span = turned_markup_at(all, at, type);
      if (span && std::ranges::none_of(
                      spans, [&](const MarkupSpan& s) { return s.begin <= at && at < s.end; })) {
        add(*span, text.parts_of(*span), [](auto&, auto&) -> std::u32string {
          throw JobError(
              "the markup stands in a right-to-left paragraph, which reorders it; set that "
              "paragraph to run from left to right");
        });
      }
    }
  }

  /// Erases the markup, and asks for its symbol unless it is clipped away.
  bool add(const MarkupSpan& span, std::span<const LinePart> parts, const PayloadReader& reader) {
    erase(parts);
    // Browsers also draw a line on the page after its own, and clip it away there.
    if (!any_glyph(parts, [](const Glyph& glyph) { return !glyph.hidden; })) {
      return false;
    }
    require_symbols_within_limit(result_.requests.size() + off_the_page_.size() + 1);
    Request request = make_request(span, settings_, reader);
    request.direction = parts.front().line->direction;
    for (const LinePart& part : parts) {
      request.lines.push_back(part.box());
    }
    const bool on_the_page = any_glyph(parts, [&](const Glyph& glyph) {
      return rect_of(page_.size).contains(rect_at(glyph.centre()));
    });
    (on_the_page ? result_.requests : off_the_page_).push_back(std::move(request));
    return true;
  }

  void erase(std::span<const LinePart> parts) {
    const auto erase_glyph = [&](const Glyph* glyph) {
      if (glyph->shape >= 0) {
        result_.shapes.push_back(static_cast<std::size_t>(glyph->shape));
      } else {
        result_.glyphs.push_back(static_cast<std::size_t>(glyph->number));
      }
    };
    for (const LinePart& part : parts) {
      for (const Cluster& cluster : part.clusters) {
        erase_glyph(cluster.glyph);
        std::ranges::for_each(cluster.doubles, erase_glyph);
      }
    }
    for (const std::size_t shape : decorations_of(parts, page_.shapes)) {
      result_.shapes.push_back(shape);
    }
  }

  /// On a label that was cropped from a sheet, it is a neighbour's. Elsewhere it is a mistake.
  void settle_markup_off_the_page() {
    if (off_the_page_.empty() || (page_.is_cropped && !result_.requests.empty())) {
      return;
    }
    if (page_.is_cropped || !result_.requests.empty()) {
      result_.warnings.emplace_back(
          "markup lies outside the page, and makes no code; move it, or delete it");
    } else {
      result_.requests = std::move(off_the_page_);  // For the layout to refuse.
    }
  }

  DrawnPage& page_;
  const MarkupSettings& settings_;
  PageMarkup& result_;
  std::vector<Request> off_the_page_;
};

bool has_brackets(const DrawnPage& page) {
  const auto in = [](const std::u32string& text) {
    return std::ranges::any_of(text, may_hold_markup);
  };
  return std::ranges::any_of(page.glyphs, in, &Glyph::text) ||
         std::ranges::any_of(page.fields, in, &Field::value);
}

}  // namespace

PageMarkup read_markup(DrawnPage page, const MarkupSettings& settings) {
  PageMarkup result;
  if (!settings.enabled && !settings.is_template) {
    return result;
  }
  if (may_hide_markup(page.glyphs)) {
    result.warnings.emplace_back(
        "the filter could not read some of the text, as its font names no characters, and any "
        "markup in it is printed as text; use another font, or print a PDF straight from the "
        "application");
  }
  if (has_brackets(page)) {
    int number = 0;
    for (Glyph& glyph : page.glyphs) {
      glyph.number = number++;
    }
    Reader(page, settings, result).read();
  }
  return result;
}

}  // namespace qrlabel
