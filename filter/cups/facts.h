// The table of every fact that a PPD can state. The reader of PPDs, the build's check of the models
// and the manual's list all follow it.
#pragma once

#include <variant>

#include "common/model.h"
#include "cups/ppd_file.h"
#include "cups/ppd_values.h"

namespace qrlabel {

/// What a default can be derived from. Facts are read in the table's order, the model's first, so
/// `model` and `media` hold those of the rows above.
struct KnownSoFar {
  const Ppd& ppd;
  const Model& model;
  const Ppd::PaperSize& size;  ///< Empty for a fact of the model, as is `media`.
  const MediaFacts& media;
};

/// The value of a fact that a PPD leaves out.
struct Default {
  std::string_view text;  ///< The value, or else how it is derived.
  int (*derive)(const KnownSoFar&) = nullptr;
  bool is_guess = false;  ///< It may be wrong: a job warns of it, and the build refuses it.
};

struct Fact {
  std::string_view name;
  std::variant<Store<Model>, Store<MediaFacts>> store;
  Values values;
  Languages languages;
  Default fallback;
  std::string_view meaning;

  [[nodiscard]] bool is_of_media() const {
    return std::holds_alternative<Store<MediaFacts>>(store);
  }
};

const std::vector<Fact>& all_facts();

}  // namespace qrlabel
