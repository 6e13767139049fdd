// Kinds of payload whose own form says where they can hold white space.
#pragma once

#include <optional>
#include <string_view>

namespace qrlabel {

enum class PayloadKind {
  Other,
  Address,  ///< A URL, with or without its scheme, or an e-mail address; with no white space.
  Record,   ///< WIFI: or MECARD:, which are fields such as "S:name;" on one line.
  Card,     ///< A vCard or a calendar event, which have a property to a line.
  Json,
};

PayloadKind kind_of_payload(std::u32string_view text);

bool starts_with_scheme(std::u32string_view text);
bool starts_with_card_property(std::u32string_view line);

// An offset is a place between two characters of the text.

bool is_inside_uuid(std::u32string_view text, std::size_t offset);

struct RecordField {
  std::u32string_view name;
  std::u32string_view value;
};

/// The field whose value has characters on both sides of the offset.
std::optional<RecordField> record_field_round(std::u32string_view record, std::size_t offset);

bool is_inside_json_string(std::u32string_view json, std::size_t offset);

/// It has no white space outside its strings, not even after a colon that stands inside a line.
bool is_compact_json(std::u32string_view json, std::size_t first_break);

}  // namespace qrlabel
