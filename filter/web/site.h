#pragma once

#include <string>

#include "web/state_folder.h"
#include "web/template_folder.h"

namespace qrlabel::web {

/// What `qrlabel serve` was started with.
struct Site {
  std::string token;  ///< Empty if there is none.
  TemplateFolder templates;
  StateFolder state = {};
};

}  // namespace qrlabel::web
