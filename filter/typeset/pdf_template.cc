#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

#include "input/pdf/pdf_document.h"
#include "layout/page_fit.h"
#include "layout/sharing.h"
#include "layout/survey.h"
#include "typeset/label_template.h"
#include "typeset/line_filler.h"

namespace qrlabel {
namespace {

class FilledPage : public Page {
 public:
  FilledPage(Page& design, FilledLines lines, std::vector<Request> requests,
             std::vector<std::string> warnings, int row, Mupdf& mupdf)
      : design_(design),
        ink_(std::move(lines.ink)),
        requests_(std::move(requests)),
        warnings_(std::move(warnings)),
        artwork_(design.artwork()),
        row_(row),
        mupdf_(mupdf) {
    std::ranges::move(lines.warnings, std::back_inserter(warnings_));
    const auto is_toned = [](const ColouredGlyphs& run) {
      return run.colour.rgb != Colour{}.rgb || run.colour.alpha != 1;
    };
    if (std::ranges::any_of(ink_, is_toned)) {
      artwork_.toned.insert(artwork_.toned.end(), lines.areas.begin(), lines.areas.end());
    }
  }

  [[nodiscard]] Kind kind() const override { return Kind::Document; }
  [[nodiscard]] int row() const override { return row_; }
  Size size() override { return design_.size(); }
  const Artwork& artwork() override { return artwork_; }
  std::vector<Request> requests() override { return requests_; }
  std::vector<std::string> warnings() override { return warnings_; }

  void draw(const Transform& to_dots, const DotRect& clip, GreyImage& image) override {
    design_.draw(to_dots, clip, image);
    for (const auto& [colour, glyphs, rules] : ink_) {
      for (const PageRect& rule : rules) {
        draw_rule(to_dots(rule), clip,
                  static_cast<std::uint8_t>(85 * (colour.rgb[0] + colour.rgb[1] + colour.rgb[2])),
                  image);
      }

      draw_glyphs(mupdf_, glyphs, to_dots, clip, image, colour);
    }
  }

 private:
  Page& design_;
  std::vector<ColouredGlyphs> ink_;
  std::vector<Request> requests_;
  std::vector<std::string> warnings_;
  Artwork artwork_;
  int row_;
  Mupdf& mupdf_;
};

/// Whether the page prints as it is, so that its places are known in the label's own dots.
bool has_own_label(Page& page, const Settings& settings) {
  return matches_label(page.size(), settings.media) && settings.number_up == 1 &&
         settings.zoom == 1;
}

Obstacles obstacles_on(Page& page, const Settings& settings) {
  const PageRect paper = rect_of(page.size());
  Obstacles obstacles;
  if (has_own_label(page, settings)) {
    const std::array<PageShape, 1> shape{{{paper}}};
    const LabelFit fit = fit_pages(shape, settings);
    obstacles = {GreyImage(fit.width.value, fit.height.value), fit.pages[0].to_dots};
  } else {
    const double scale = std::min(settings.printer.resolution.x / points_per_inch,
                                  std::sqrt(most_survey_pixels / paper.width() / paper.height()));
    const Transform to_pixels = Transform::scale(scale, scale);
    const DotRect bounds = to_dot_rect(to_pixels(paper)).joined({0, 0, 1, 1});
    obstacles = {GreyImage(bounds.right, bounds.bottom), to_pixels};
  }
  page.draw(obstacles.to_pixels, obstacles.image.bounds(), obstacles.image);
  return obstacles;
}

/// One page of the template.
class Design {
 public:
  Design(std::unique_ptr<Page> page, std::map<std::string, Fonts>& fonts, const Settings& settings,
         Mupdf& mupdf)
      : owner_(std::move(page)),
        page_(dynamic_cast<TemplatePage&>(*owner_)),
        settings_(settings),
        mupdf_(mupdf),
        obstacles_(obstacles_on(page_, settings)),
        filler_(page_, obstacles_, fonts, mupdf),
        symbols_(page_.requests()),
        warnings_(page_.warnings()) {}

  [[nodiscard]] const std::vector<Request>& symbols() const { return symbols_; }
  [[nodiscard]] const std::vector<PlaceholderLine>& lines() const {
    return page_.placeholder_lines();
  }

  void warn(std::string message) { warnings_.push_back(std::move(message)); }

  /// Gives each symbol its place before any value is set, so that text yields to it. Returns their
  /// modules.
  std::vector<std::optional<Dots>> reserve(const Row& typical, std::span<const Request> symbols) {
    std::vector<Request> pushed(symbols.begin(), symbols.end());
    for (Request& request : pushed) {
      const Point push = filler_.push_on(request.lines.front(), typical);
      request.lines.front() = request.lines.front().moved(push.x, push.y);
    }
    place({symbols.begin(), symbols.end()});
    const std::vector<std::optional<Placement>> unpushed = places_;
    place(std::move(pushed));
    for (std::size_t i = 0; i < places_.size(); ++i) {
      if (module_of(places_[i]) < module_of(unpushed[i])) {
        places_ = unpushed;
      }
    }
    std::vector<std::optional<Dots>> modules;
    obstacles_.symbols.clear();
    for (const std::optional<Placement>& place : places_) {
      modules.push_back(module_of(place));
      if (place) {
        obstacles_.symbols.push_back(
            obstacles_.to_pixels.inverse()(to_page_rect(place->with_quiet_zone)));
      }
    }
    return modules;
  }

  std::unique_ptr<Page> page_for(const Row& row, int number, std::span<const Request> symbols) {
    std::vector<Request> requests(symbols.begin(), symbols.end());
    for (std::size_t i = 0; i < places_.size() && has_own_label(page_, settings_); ++i) {
      const std::optional<Placement>& place = places_[i];
      if (place && requests[i].has_symbol()) {
        requests[i].lines = {obstacles_.to_pixels.inverse()(to_page_rect(place->ink))};
        requests[i].max_module = place->module;
        requests[i].max_bar_height = place->bar_height;
      }
    }
    FilledLines lines = filler_.fill(row, obstacles_);
    return std::make_unique<FilledPage>(page_, std::move(lines), std::move(requests),
                                        std::exchange(warnings_, {}), number, mupdf_);
  }

 private:
  void place(std::vector<Request> requests) {
    GreyImage image = obstacles_.image;
    for (const PageRect& area : filler_.placeholder_areas()) {
      const DotRect dots = to_dot_rect(obstacles_.to_pixels(area)).within(image.bounds());
      for (int y = dots.top; y < dots.bottom && !dots.empty(); ++y) {
        // Each dot differs from the next, so that this is no background of any tone.
        for (int x = dots.left; x < dots.right; ++x) {
          image.row(y)[static_cast<std::size_t>(x)] = (x + y) % 2 == 0 ? 0 : 128;
        }
      }
    }
    std::vector<PlacementSearch> searches;
    searches.reserve(requests.size());
    for (Request& request : requests) {
      searches.push_back(search_for(request, obstacles_.to_pixels, image, settings_));
    }
    places_ = place_symbols(searches);
  }

  std::unique_ptr<Page> owner_;
  TemplatePage& page_;
  const Settings& settings_;
  Mupdf& mupdf_;
  Obstacles obstacles_;
  LineFiller filler_;
  std::vector<Request> symbols_;
  std::vector<std::string> warnings_;  ///< For its first label only.
  std::vector<std::optional<Placement>> places_;
};

class PdfTemplate : public LabelTemplate {
 public:
  PdfTemplate(const File& file, const Settings& settings, Mupdf& mupdf)
      : settings_(settings), document_(open_pdf(file, settings, mupdf)) {
    require_pages_within_limit(document_->page_count().value_or(0));
    if (document_->page_count() == 0) {
      throw JobError("the template has no page; export it again");
    }
    while (std::unique_ptr<Page> page = document_->next_page()) {
      designs_.push_back(std::make_unique<Design>(std::move(page), fonts_, settings, mupdf));
    }
  }

  [[nodiscard]] int pages_in_row() const override { return static_cast<int>(designs_.size()); }

  [[nodiscard]] std::vector<Placeholder> placeholders() const override {
    std::vector<Placeholder> all;
    for (const auto& design : designs_) {
      for (const PlaceholderLine& line : design->lines()) {
        for (const PlaceholderLine::Piece& piece : line.pieces) {
          if (piece.placeholder) {
            all.push_back(*piece.placeholder);
          }
        }
      }
    }
    return all;
  }

  [[nodiscard]] std::vector<Request> symbols() const override {
    std::vector<Request> all;
    for (const auto& design : designs_) {
      all.insert(all.end(), design->symbols().begin(), design->symbols().end());
    }
    return all;
  }

  void warn(std::string cause_and_remedy) override {
    designs_.front()->warn(std::move(cause_and_remedy));
  }

  Room lay_out(const Row& typical, std::span<const Request> symbols) override {
    Room room = Room::Enough;
    for (const auto& design : designs_) {
      for (const std::optional<Dots> module :
           design->reserve(typical, symbols.first(design->symbols().size()))) {
        room = std::min(room, module ? room_with(symbols.front(), *module, settings_) : Room::None);
        symbols = symbols.subspan(1);
      }
    }
    return room;
  }

  Pages pages_for(const Row& row, int number, std::span<const Request> symbols) override {
    Pages pages;
    for (const auto& design : designs_) {
      pages.push_back(design->page_for(row, number, symbols.first(design->symbols().size())));
      symbols = symbols.subspan(design->symbols().size());
    }
    return pages;
  }

 private:
  const Settings& settings_;
  std::unique_ptr<Document> document_;
  std::map<std::string, Fonts> fonts_;
  std::vector<std::unique_ptr<Design>> designs_;
};

}  // namespace

std::unique_ptr<LabelTemplate> open_pdf_template(const File& file, const Settings& settings,
                                                 Mupdf& mupdf) {
  return std::make_unique<PdfTemplate>(file, settings, mupdf);
}

}  // namespace qrlabel
