// An array of objects, or JSON Lines, read as a stream.
#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <utility>

#include "common/strings.h"
#include "job/batch/table.h"

namespace qrlabel {
namespace {

using Json = nlohmann::json;

/// The members are those that nlohmann's SAX interface asks for.
class RowHandler {
 public:
  RowHandler(Table& table, const Progress& progress) : table_(table), progress_(progress) {}

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  bool null() { return value(""); }
  bool boolean(bool truth) { return value(truth ? "true" : "false"); }
  bool number_integer(Json::number_integer_t number) { return value(std::to_string(number)); }
  bool number_unsigned(Json::number_unsigned_t number) { return value(std::to_string(number)); }
  /// As it was written, so that 12.50 keeps its zero.
  bool number_float(Json::number_float_t /*number*/, const std::string& text) {
    return value(text);
  }
  bool string(const std::string& text) { return value(text); }
  static bool binary(const Json::binary_t& /*bytes*/) { return false; }

  bool start_object(std::size_t /*size*/) {
    if (depth_ == 0) {
      progress_();
      record_ = {record_.number + 1, {}, std::vector<std::string>(table_.wanted().size())};
      given_.assign(table_.wanted().size(), false);
    }
    return nest();
  }

  bool end_object() {
    if (--depth_ > 0) {
      return true;
    }
    for (std::size_t i = 0; i < given_.size(); ++i) {
      if (!given_[i] && table_.wanted()[i].required) {
        record_.problem = fmt::format("it has no member {}; add it, as null if it has no value",
                                      quote(table_.wanted()[i].name, 40));
      }
    }
    table_.add(record_);
    return true;
  }

  bool start_array(std::size_t /*size*/) {
    if (depth_ == 0 && std::exchange(in_array_, true)) {
      reject_shape();
    }
    return depth_ == 0 || nest();
  }

  bool end_array() {
    depth_ == 0 ? (void)(in_array_ = false) : (void)--depth_;
    return true;
  }

  bool key(const std::string& name) {
    if (depth_ == 1) {
      const std::string key = comparable(name);
      column_ = static_cast<std::size_t>(
          std::ranges::find(table_.wanted(), key, &WantedColumn::key) - table_.wanted().begin());
      if ((names_.size() < 50 || column_ < given_.size()) &&
          std::ranges::count(names_, name) == 0) {
        names_.push_back(name);
      }
    }
    return true;
  }

  [[noreturn]] bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                                const Json::exception& /*error*/) const {
    throw JobError("row {} of the data is not valid JSON; correct it",
                   record_.number + (depth_ == 0 ? 1 : 0));
  }

 private:
  [[noreturn]] void reject_shape() const {
    throw JobError(
        "row {} of the data is not a JSON object; give an array of objects, or one object to a "
        "line",
        record_.number + 1);
  }

  bool nest() {
    if (++depth_ == 2 && column_ < given_.size()) {
      given_[column_] = true;
      record_.problem = fmt::format("its {} is a list or an object; give text or a number",
                                    quote(table_.wanted()[column_].name, 40));
    }
    return true;
  }

  bool value(const std::string& text) {
    if (depth_ == 0) {
      reject_shape();
    }
    if (depth_ == 1 && column_ < given_.size()) {
      if (given_[column_]) {
        record_.problem = fmt::format("it has two members called {}; keep one",
                                      quote(table_.wanted()[column_].name, 40));
      } else if (text.size() > limits::row_bytes) {
        record_.problem = "a value in it is over the limit of 1 MiB; shorten it";
      }
      given_[column_] = true;
      record_.cells[column_] = text.substr(0, record_.problem.empty() ? text.size() : 0);
    }
    return true;
  }

  Table& table_;
  const Progress& progress_;
  std::vector<std::string> names_;
  Table::Record record_;
  std::vector<bool> given_;
  std::size_t column_ = 0;
  int depth_ = 0;  ///< 1 among the members of a row.
  bool in_array_ = false;
};

}  // namespace

void read_json(const File& text, Table& table, const Progress& progress) {
  std::ifstream stream(text.path());
  RowHandler handler(table, progress);
  while (stream >> std::ws && stream.peek() != EOF) {
    Json::sax_parse(stream, &handler, Json::input_format_t::json, false);
  }
  table.set_columns(handler.names());
}

}  // namespace qrlabel
