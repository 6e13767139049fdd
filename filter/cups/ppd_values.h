// What the tables of facts and of printer options are made of: the values that an entry may have,
// and the way from its text to a typed field.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/model.h"

namespace qrlabel {

using Names = std::vector<std::string_view>;

struct Values {
  std::string description;  ///< For messages and the manual.
  std::function<bool(std::string_view)> include;
};

Values whole_numbers(int min, int max);
Values lengths(Millimetres min, Millimetres max);
Values one_of(const Names& words);
Values on_or_off();

/// The languages that an entry belongs to. With none listed, it belongs to all.
struct Languages {
  Languages() = default;
  Languages(std::initializer_list<std::string_view> list) : names(list) {}

  [[nodiscard]] bool include(std::string_view language) const;

  Names names;
};

// Each returns false, and leaves the value alone, if the text is not of its type.
bool parse_value(std::string_view text, bool& value);
bool parse_value(std::string_view text, int& value);
bool parse_value(std::string_view text, double& value);
bool parse_value(std::string_view text, Dots& value);
bool parse_value(std::string_view text, Millimetres& value);
bool parse_value(std::string_view text, std::vector<std::string>& value);
bool parse_value(std::string_view text, CutterCommands& value);

template <typename T>
bool parse_value(std::string_view text, std::optional<T>& value) {
  T parsed{};
  const bool valid = parse_value(text, parsed);
  value = valid ? parsed : value;
  return valid;
}

/// Stores a text in one field of an Owner. False if the text is not of the field's type.
template <typename Owner>
using Store = std::function<bool(std::string_view, Owner&)>;

template <typename Owner, typename T>
Store<Owner> field(T Owner::*member) {
  return [member](std::string_view text, Owner& owner) { return parse_value(text, owner.*member); };
}

template <typename Enum>
using Words = std::vector<std::pair<std::string_view, Enum>>;

/// For a field that holds an enum, given the word for each of its values.
template <typename Owner, typename T, typename Enum>
Store<Owner> field(T Owner::*member, const Words<Enum>& words) {
  return [member, words](std::string_view text, Owner& owner) {
    const auto found = std::ranges::find(words, text, &std::pair<std::string_view, Enum>::first);
    if (found != words.end()) {
      owner.*member = found->second;
    }
    return found != words.end();
  };
}

}  // namespace qrlabel
