// What a request for labels asks for, whichever way its body is encoded.
#pragma once

#include <optional>
#include <string>

#include "cups/target.h"
#include "web/message.h"
#include "web/template_folder.h"

namespace qrlabel::web {

class Order {
 public:
  /// Throws Refusal.
  Order(const Request& request, File body);

  /// The same for a request that is sent again, even with another boundary in its form.
  [[nodiscard]] std::string digest() const;

  /// The queue, with the options of the query. Throws Refusal.
  [[nodiscard]] Target target() const;

  /// The job or the template. It may settle the target's TextStyle. Throws Refusal or JobError.
  File take_design(const TemplateFolder& templates, Target& target);
  /// The same with its data, as CUPS is to get it.
  File take_job(const TemplateFolder& templates, Target& target);

 private:
  void read_parts(const File& body, const std::string& type);

  const Request& request_;
  std::optional<std::string> template_name_;
  std::optional<NamedFile> job_;
  std::optional<File> data_;
  Pairs values_;
};

}  // namespace qrlabel::web
