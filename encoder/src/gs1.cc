#include "gs1.h"

#include <qrlabel/payload.h>

#include <string>

#include "gs1_identifiers.h"

namespace qrlabel::qr {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr std::string_view gs1_characters =
    "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!\"%&'()*+,-./:;<=>?_";

/// The digits of the "(nn)" that starts the text, or nothing. Other brackets are data.
std::string_view leading_identifier(std::string_view text) {
  if (!text.starts_with('(')) {
    return {};
  }
  const std::size_t end = text.substr(0, 6).find_first_not_of(digits, 1);
  const bool bracketed = end != std::string_view::npos && end >= 3 && text[end] == ')';
  return bracketed ? text.substr(1, end - 1) : std::string_view{};
}

void check_field(std::string_view identifier, std::string_view data) {
  const std::string field = "GS1 field (" + std::string(identifier) + ")";
  const Gs1Format* format = gs1_format(identifier);
  if (format == nullptr) {
    throw EncodeError(field + " is not a known application identifier; check its number");
  }
  if (data.find(' ') != std::string_view::npos) {
    throw EncodeError(field + " holds a space, a character that GS1 forbids; remove it");
  }
  if (data.size() < format->min_length || data.size() > format->max_length) {
    const std::string from =
        format->min_length == format->max_length ? "" : std::to_string(format->min_length) + " to ";
    throw EncodeError(field + " has a length of " + std::to_string(data.size()) + "; give it " +
                      from + std::to_string(format->max_length) + " characters");
  }
  if (data.substr(0, format->digits).find_first_not_of(digits) != std::string_view::npos) {
    throw EncodeError(field + " holds something other than a digit where only digits may stand");
  }
  const std::string allowed = std::string(gs1_characters) + (identifier == "8010" ? "#" : "");
  if (const std::size_t at = data.find_first_not_of(allowed); at != std::string_view::npos) {
    throw EncodeError(field + " holds a character that GS1 forbids, as its number " +
                      std::to_string(at + 1) + "; use letters, digits and " +
                      std::string(gs1_characters.substr(gs1_characters.find('!'))));
  }
  if (format->check_digit != 0) {
    const char expected = gs1_check_digit(data.substr(0, format->check_digit - 1));
    if (const char found = data[format->check_digit - 1]; found != expected) {
      throw EncodeError(field + " has the check digit " + found + ", but its digits give " +
                        expected + "; check the number");
    }
  }
}

}  // namespace

Message gs1_message(std::string_view element_strings) {
  const std::vector<Gs1Field> fields = gs1_fields(element_strings);
  std::string bytes;
  for (const Gs1Field& field : fields) {
    bytes.append(field.identifier).append(field.data);
    if (&field != &fields.back() && !has_predefined_length(field.identifier)) {
      bytes.push_back(group_separator);
    }
  }

  Message message = message_of_bytes(bytes);
  message.fnc1 = true;
  for (Character& character : message.characters) {
    if (character.code == group_separator) {
      character.modes |= only(Mode::Alphanumeric);
    } else if (character.code == '%') {
      // The standard allows "%%" in alphanumeric mode, but zxing-cpp 1.4 drops what follows it.
      character.modes = only(Mode::Byte);
    }
  }
  return message;
}

}  // namespace qrlabel::qr

namespace qrlabel {

char gs1_check_digit(std::string_view digits) {
  int sum = 0;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    sum += (digits[i] - '0') * ((digits.size() - i) % 2 == 1 ? 3 : 1);
  }
  return static_cast<char>('0' + (10 - sum % 10) % 10);
}

std::vector<Gs1Field> gs1_fields(std::string_view element_strings) {
  if (qr::leading_identifier(element_strings).empty()) {
    throw EncodeError("GS1 data must start with an identifier in brackets, such as (01)");
  }
  std::vector<Gs1Field> fields;
  for (std::string_view rest = element_strings; !rest.empty();) {
    const std::string_view identifier = qr::leading_identifier(rest);
    rest.remove_prefix(identifier.size() + 2);
    std::size_t length = 0;
    while (length < rest.size() && qr::leading_identifier(rest.substr(length)).empty()) {
      ++length;
    }
    qr::check_field(identifier, rest.substr(0, length));
    fields.push_back({std::string(identifier), std::string(rest.substr(0, length))});
    rest.remove_prefix(length);
  }
  return fields;
}

}  // namespace qrlabel
