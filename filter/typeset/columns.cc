#include "typeset/columns.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "common/strings.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

bool is_blank(Text line, std::size_t column) {
  return column >= line.size() || line[column] == ' ';
}

/// Whether a word that was pushed along with spaces starts or ends where one of the other line
/// does.
bool pads_to(Text line, Text other) {
  for (std::size_t end = line.find_first_not_of(' '); end != Text::npos;) {
    const std::size_t start = line.find_first_not_of(' ', line.find(U"  ", end));
    if (start == Text::npos) {
      break;
    }
    end = std::min(line.find(' ', start), line.size());
    if ((is_blank(other, start - 1) && !is_blank(other, start)) ||
        (!is_blank(other, end - 1) && is_blank(other, end))) {
      return true;
    }
  }
  return false;
}

bool has_inner_tab(const DraftLine& line) {
  return line.runs.size() == 1 && trimmed(line.runs[0].text).find('\t') != Text::npos;
}

bool stand_in_one_table(const DraftLine& upper, const DraftLine& lower) {
  return upper.kind == lower.kind && upper.columns == lower.columns &&
         (upper.kind != DraftLine::Kind::Text || (has_inner_tab(upper) && has_inner_tab(lower)));
}

/// Each column starts at the stop that its widest neighbour on the left leads to. People type two
/// tabs after a short word to get there, so a run of tabs is one step if the rows then agree.
void line_up_tabs(std::span<Paragraph> rows) {
  struct Cursor {
    std::vector<double> widths;
    std::vector<double> stops = {};
  };
  std::vector<Cursor> cursors;
  std::set<std::ptrdiff_t> filled_cells;
  for (const Paragraph& row : rows) {
    cursors.push_back({row.cell_widths()});
    const std::vector<double>& widths = cursors.back().widths;
    filled_cells.insert(
        std::count_if(widths.begin() + 1, widths.end(), [](double width) { return width > 0; }));
  }
  for (std::vector<Cursor*> moved{nullptr}; !moved.empty();) {
    moved.clear();
    double column = 0;
    for (Cursor& cursor : cursors) {
      auto& [widths, stops] = cursor;
      for (bool first = true; stops.size() + 1 < widths.size() &&
                              (first || (filled_cells.size() == 1 && widths[stops.size()] == 0));
           first = false) {
        stops.push_back(
            Paragraph::next_tab_stop((stops.empty() ? 0 : stops.back()) + widths[stops.size()]));
        column = std::max(column, stops.back());
        moved.push_back(&cursor);
      }
    }
    for (Cursor* cursor : moved) {
      cursor->stops.back() = column;
    }
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].set_tab_stops(cursors[i].stops);
    rows[i].style.has_columns = true;
  }
}

void line_up_list(std::span<Paragraph> items) {
  for (Paragraph& item : items) {
    item.style.hanging = 0.45 * std::ceil(item.cell_widths().front() / 0.45 + 0.7);
    item.set_tab_stops({&item.style.hanging, 1});
  }
  // A further line of an item has no bullet, and starts under the item's text.
  for (std::size_t i = 1; i < items.size(); ++i) {
    if (items[i].cell_widths().front() == 0) {
      items[i].style.hanging = items[i - 1].style.hanging;
      items[i].set_tab_stops({&items[i].style.hanging, 1});
    }
  }
}

void line_up_table(std::span<Paragraph> rows, std::span<const Align> columns) {
  constexpr double gap = 0.8;
  std::vector<double> widest(columns.size());
  for (const Paragraph& row : rows) {
    const std::vector<double> widths = row.cell_widths();
    for (std::size_t i = 0; i < columns.size() && !row.style.left_out; ++i) {
      widest[i] = std::max(widest[i], widths.at(i + 1));
    }
  }
  for (Paragraph& row : rows) {
    const std::vector<double> widths = row.cell_widths();
    std::vector<double> stops;
    for (double left = 0; stops.size() < columns.size(); left += widest[stops.size() - 1] + gap) {
      const std::size_t i = stops.size();
      stops.push_back(left + (widest[i] - widths.at(i + 1)) * static_cast<int>(columns[i]) / 2);
    }
    row.set_tab_stops(stops);
    row.style.has_columns = true;
    row.style.hanging = columns.back() == Align::Left ? stops.back() : 0;
  }
}

}  // namespace

void line_up_columns(std::span<const DraftLine> lines, std::span<Paragraph> paragraphs) {
  for (std::size_t first = 0, end = 1; first < lines.size(); first = end++) {
    while (end < lines.size() && stand_in_one_table(lines[end - 1], lines[end])) {
      ++end;
    }
    const std::span<Paragraph> rows = paragraphs.subspan(first, end - first);
    if (lines[first].kind == DraftLine::Kind::TableRow) {
      line_up_table(rows, lines[first].columns);
    } else if (lines[first].kind == DraftLine::Kind::ListItem) {
      line_up_list(rows);
    } else if (rows.size() > 1) {
      line_up_tabs(rows);
    }
  }
}

bool has_columns(std::span<const std::u32string> lines) {
  return std::ranges::adjacent_find(lines, [](Text upper, Text lower) {
           return pads_to(upper, lower) || pads_to(lower, upper);
         }) != lines.end();
}

}  // namespace qrlabel
