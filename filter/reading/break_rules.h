// The rules that say what a line break inside markup stands for. docs/markup.md lists them, with
// an example of each, and tests/reading/break_rules_test.cc holds it to this list.
#pragma once

#include <bit>
#include <span>
#include <string_view>

#include "reading/wrapped_payload.h"

namespace qrlabel {

/// A set of the things that a line break may stand for.
class Readings {
 public:
  constexpr Readings() = default;
  constexpr explicit Readings(Wrap one) : bits_(1U << static_cast<unsigned>(one)) {}

  constexpr Readings operator|(Readings other) const { return Readings(bits_ | other.bits_); }
  constexpr Readings operator&(Readings other) const { return Readings(bits_ & other.bits_); }

  [[nodiscard]] constexpr int count() const { return std::popcount(bits_); }
  [[nodiscard]] constexpr bool has(Wrap one) const { return (*this & Readings(one)).count() > 0; }
  [[nodiscard]] constexpr Wrap first() const { return static_cast<Wrap>(std::countr_zero(bits_)); }

 private:
  constexpr explicit Readings(unsigned bits) : bits_(bits) {}

  unsigned bits_ = 0;
};

constexpr Readings any_reading =
    Readings(Wrap::Join) | Readings(Wrap::Space) | Readings(Wrap::Newline);

struct BreakRule {
  std::string_view name;
  /// The readings that it leaves: all if it does not apply, and none to refuse the markup.
  Readings (*leaves)(const WrappedPayload&, const Break&);
};

/// The value of a field or an annotation holds what was typed, so no other rule is tried.
constexpr std::string_view field_value_rule = "field-value";
constexpr std::string_view doubtful_hyphen_rule = "doubtful-hyphen";

/// They are tried in order, until fewer than two readings are left.
std::span<const BreakRule> break_rules();

}  // namespace qrlabel
