// The answers about templates and labels. Each function throws Refusal.
#pragma once

#include "web/message.h"
#include "web/site.h"

namespace qrlabel::web {

Response answer_templates(const Site& site);
Response answer_check(const Request& request, const Site& site);
Response answer_preview(const Request& request, const Site& site);
Response answer_print(const Request& request, const Site& site);
Response answer_fields(const Request& request, const Site& site);

}  // namespace qrlabel::web
