#include "job/batch/fields.h"

#include <algorithm>

#include "common/strings.h"
#include "job/batch/batch_document.h"
#include "job/worker.h"

namespace qrlabel {

std::vector<TemplateField> fields_of(std::span<const Placeholder> placeholders) {
  std::vector<TemplateField> fields;
  std::map<std::string, std::size_t> places;
  for (const Placeholder& placeholder : placeholders) {
    if (!placeholder.is_built_in()) {
      const auto [place, is_new] = places.emplace(placeholder.key, fields.size());
      if (is_new) {
        fields.push_back({placeholder.name});
      }
      fields[place->second].required |= !placeholder.fallback;
    }
  }
  return fields;
}

std::vector<TemplateField> fields_of_template(const File& design, const Settings& settings) {
  // The first byte of a message says what the rest is.
  enum Kind : char { Required, Optional, Error, End };
  const auto work = [&](Worker::Link& link) {
    try {
      for (const TemplateField& field : fields_of(placeholders_in(design, settings))) {
        link.send(static_cast<char>(field.required ? Required : Optional) + field.name);
      }
      link.send(std::string(1, End));
    } catch (const JobError& error) {
      link.send(static_cast<char>(Error) + std::string(error.what()));
    }
  };
  Worker worker(work, {});
  std::vector<TemplateField> fields;
  for (std::string message = worker.receive(); message.at(0) != End; message = worker.receive()) {
    if (message[0] == Error) {
      throw JobError("{}", message.substr(1));
    }
    fields.push_back({message.substr(1), message[0] == Required});
  }
  return fields;
}

}  // namespace qrlabel
