// CSV and TSV as spreadsheets save them, through libcsv.
#include <csv.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <tuple>
#include <utility>

#include "common/strings.h"
#include "job/batch/table.h"

namespace qrlabel {
namespace {

using Cells = std::vector<std::string>;

constexpr char no_delimiter = '\x1F';
constexpr int last_header_row = 100;

bool is_blank(const std::string& cell) {
  return cell.find_first_not_of(" \t\n") == std::string::npos;
}

/// Without the blank ones at its end.
std::size_t width_of(const Cells& cells) {
  return static_cast<std::size_t>(std::find_if_not(cells.rbegin(), cells.rend(), is_blank).base() -
                                  cells.begin());
}

struct Dialect {
  char delimiter;
  std::uint64_t offset;  ///< Past any "sep=" line.
  bool strict = false;   ///< Of quotation marks.
};

class Parser {
 public:
  enum class End { Whole, Stopped, BadQuotes };

  explicit Parser(const Dialect& dialect) : dialect_(dialect) {
    csv_init(&parser_, dialect.strict ? CSV_REPALL_NL | CSV_STRICT : CSV_REPALL_NL);
    csv_set_delim(&parser_, static_cast<unsigned char>(dialect.delimiter));
  }
  ~Parser() { csv_free(&parser_); }
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;

  /// Goes on while `take` returns true.
  End run(const File& text, const Progress& progress,
          const std::function<bool(int number, Cells&)>& take) {
    constexpr std::size_t block_size = 16384;
    std::size_t bytes_in_row = 0;
    for (std::uint64_t offset = dialect_.offset;; offset += block_size) {
      progress();
      const bool last = offset >= text.size();
      // A line end closes the last row, unless a quotation mark is still open.
      const std::string block = last ? "\n" : text.read(offset, block_size);
      const bool parsed =
          csv_parse(&parser_, block.data(), block.size(), add_cell, end_row, this) == block.size();
      bytes_in_row = rows_.size() > 1 ? 0 : bytes_in_row + block.size();
      if (!parsed || (last && rows_.size() == 1) || bytes_in_row > limits::row_bytes) {
        number_ += static_cast<int>(rows_.size());
        return End::BadQuotes;
      }
      for (Cells& row : std::span(rows_).first(rows_.size() - 1)) {
        if (!take(++number_, row)) {
          return End::Stopped;
        }
      }
      rows_.erase(rows_.begin(), rows_.end() - 1);
      if (last) {
        return End::Whole;
      }
    }
  }

  [[nodiscard]] int row_number() const { return number_; }

 private:
  static void add_cell(void* bytes, std::size_t size, void* self) noexcept {
    static_cast<Parser*>(self)->rows_.back().emplace_back(
        size == 0 ? "" : static_cast<const char*>(bytes), size);
  }
  static void end_row(int /*character*/, void* self) noexcept {
    static_cast<Parser*>(self)->rows_.emplace_back();
  }

  Dialect dialect_;
  csv_parser parser_{};
  std::vector<Cells> rows_{1};  ///< The last is still open.
  int number_ = 0;
};

struct Header {
  Dialect dialect;
  int number = 0;
  Cells names = {};
  std::ptrdiff_t missing = 0;  ///< Of the required columns.
  std::ptrdiff_t found = 0;

  /// The first row that holds the names. If none does, the likeliest, to list its columns.
  [[nodiscard]] auto rank() const {
    const auto width = static_cast<std::ptrdiff_t>(width_of(names));
    return std::tuple(missing, found == 0, missing == 0 && found > 0 ? number : 0, -found, -width,
                      number);
  }
};

Header find_header(const File& text, std::span<const WantedColumn> wanted,
                   const Progress& progress) {
  const std::string start = lower_case(text.read(0, 200));
  const std::size_t quoted = start.starts_with('"') ? 1 : 0;
  const bool named = start.substr(quoted).starts_with("sep=") && start.size() > quoted + 5 &&
                     start.find('\n') != std::string::npos;
  const std::uint64_t offset = named ? start.find('\n') + 1 : 0;
  std::optional<Header> best;
  for (const char delimiter : named ? start.substr(quoted + 4, 1) : ",;\t|") {
    Parser({delimiter, offset}).run(text, progress, [&](int number, Cells& cells) {
      Header header{{delimiter, offset}, number, std::move(cells)};
      Cells keys(header.names.size());
      std::ranges::transform(header.names, keys.begin(), comparable);
      for (const WantedColumn& column : wanted) {
        const bool there = std::ranges::count(keys, column.key) > 0;
        header.found += there ? 1 : 0;
        header.missing += !there && column.required ? 1 : 0;
      }
      if (width_of(header.names) > 0 && (!best || header.rank() < best->rank())) {
        best = std::move(header);
      }
      return number < last_header_row;
    });
  }
  // A lone column has no delimiter, so its cells may hold any.
  if (best && best->names.size() == 1 && !named) {
    best->dialect.delimiter = no_delimiter;
  }
  return best.value_or(Header{{',', offset}});
}

/// Excel keeps the zeros of ="0042".
std::string without_formula(std::string cell) {
  const bool is_formula =
      cell.size() >= 3 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1;
  return is_formula ? cell.substr(2, cell.size() - 3) : std::move(cell);
}

}  // namespace

void read_csv(const File& text, Table& table, const Progress& progress) {
  Header header = find_header(text, table.wanted(), progress);
  table.set_columns(header.names);
  std::vector<std::size_t> places;
  for (const WantedColumn& column : table.wanted()) {
    if (std::ranges::count(header.names, column.key, comparable) > 1) {
      throw JobError("the data has two columns called {}; rename one", quote(column.name, 40));
    }
    const auto place = std::ranges::find(header.names, column.key, comparable);
    places.push_back(place == header.names.end()
                         ? SIZE_MAX
                         : static_cast<std::size_t>(place - header.names.begin()));
  }

  // People write 14" without doubling the mark. But then a stray one may have swallowed whole rows.
  header.dialect.strict = true;
  header.dialect.strict = Parser(header.dialect).run(text, progress, [](int, Cells&) {
    return true;
  }) == Parser::End::Whole;
  const auto spans_lines = [&](const std::string& cell) {
    return cell.find('\n') != std::string::npos && cell.find('"') != std::string::npos;
  };

  Parser parser(header.dialect);
  const Parser::End end = parser.run(text, progress, [&](int number, Cells& cells) {
    if (number <= header.number || width_of(cells) == 0 || cells == header.names) {
      return true;
    }
    Table::Record record{number};
    if (width_of(cells) > header.names.size()) {
      record.problem = fmt::format(
          "it has {} cells, and the header {}; put quotation marks round a value that holds the "
          "separator",
          width_of(cells), header.names.size());
    } else if (!header.dialect.strict && std::ranges::any_of(cells, spans_lines)) {
      record.problem =
          "a quotation mark in it is not closed before the next row; close it, or save the file "
          "again as CSV";
    }
    for (const std::size_t place : places) {
      record.cells.push_back(place < cells.size() ? without_formula(std::move(cells[place])) : "");
    }
    table.add(record);
    return true;
  });
  if (end == Parser::End::BadQuotes) {
    throw JobError(
        "row {} of the data has a quotation mark that never closes, or is over the limit of 1 MiB; "
        "correct it, or save the file again as CSV",
        parser.row_number());
  }
}

}  // namespace qrlabel
