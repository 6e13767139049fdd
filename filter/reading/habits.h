// What each application is known to do to the text that it sets. The defaults are those of an
// unknown one, which may do anything.
#pragma once

#include <string_view>

namespace qrlabel {

struct Habits {
  /// What becomes of the space at which a line wraps.
  enum class WrappedSpace {
    MayBeDropped,
    KeptIfRoom,  ///< In text that is flush left, unless the line is full without it.
    Kept,        ///< Except in justified text.
  };
  enum class Words {
    MayBeBroken,
    BrokenIfTooLong,  ///< For a line of their own.
    NeverBroken,      ///< Except with a hyphen.
  };
  enum class Lines {
    MayBeBalanced,
    Filled,             ///< Each with as many words as it holds.
    FilledToTheMargin,  ///< It has no boxes, so the page is the cell of every line.
  };
  enum class Hyphens {
    MayBeAdded,
    AddedByDefault,
    MayBeAddedInProse,  ///< Unless it has kept a space at a wrap, as Pango does.
    Typed,              ///< It adds none, or the file shows which.
    Soft,               ///< It reports those that it adds, and no others, as soft hyphens.
  };
  /// What a gap between two glyphs is, if it is as wide as a space.
  enum class Gaps { Spaces, Doubtful, NotSpaces };

  std::string_view name = "an unknown application";
  WrappedSpace wrapped_space = WrappedSpace::MayBeDropped;
  Words words = Words::MayBeBroken;
  Lines lines = Lines::MayBeBalanced;
  Hyphens hyphens = Hyphens::MayBeAdded;
  Gaps gaps = Gaps::Spaces;
  bool tags_typed_lines = false;   ///< In its tagged PDFs a typed line break starts a new node.
  bool restyles_marks = false;     ///< It sets a typed ' as ’, and -- as a dash.
  bool garbles_ligatures = false;  ///< It reports some of them as another letter.
};

/// `names` are the Producer and the Creator that the file states.
Habits habits_of(std::string_view names);

}  // namespace qrlabel
