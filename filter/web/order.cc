#include "web/order.h"

#include <algorithm>
#include <array>
#include <climits>

#include "common/error.h"
#include "common/strings.h"
#include "cups/converter.h"
#include "cups/digest.h"
#include "cups/queue_settings.h"
#include "job/batch/batch_file.h"
#include "web/form.h"
#include "web/json.h"
#include "web/queues.h"

namespace qrlabel::web {
namespace {

/// Those of the query that are not queue options.
constexpr std::array own_parameters{"template", "label", "count", "start", "copies-from"};

/// curl calls every body a form unless it is told otherwise. A real one has no raw line end.
bool is_form(const std::string& type, std::string_view body) {
  return (type.empty() || type.starts_with("application/x-www-form-urlencoded")) &&
         !body.starts_with('{') && !body.starts_with('[') &&
         body.find_first_of("\r\n") == std::string_view::npos;
}

std::string_view without_last_line_end(std::string_view text) {
  return text.substr(0, text.find_last_not_of("\r\n") + 1);
}

/// Not as a tree, which would hide a name that is given twice.
std::string as_json_object(const Pairs& values) {
  std::string members;
  for (const auto& [name, value] : values) {
    members += fmt::format("{}{}:{}", members.empty() ? "" : ",", text_of(name), text_of(value));
  }
  return '{' + members + '}';
}

JobOptions options_in(const Pairs& query) {
  JobOptions options;
  for (const auto& [name, value] : query) {
    if (std::ranges::count(own_parameters, name) > 0) {
      continue;
    }
    // Others of CUPS's own could add a banner, send mail or change whose job it is.
    const std::string key = lower_case(name);
    if (is_for_scheduler(key) && key != "job-hold-until" && key != "job-priority") {
      throw Refusal(400, "the option " + quote(name) + " cannot be set over HTTP; leave it out");
    }
    if (printable(value) != value) {
      throw Refusal(400, "the value of " + quote(name) + " is not plain UTF-8 text; correct it");
    }
    options.set(name, value);
  }
  return options;
}

}  // namespace

Order::Order(const Request& request, File body)
    : request_(request), template_name_(request.parameter("template")) {
  const std::string header = request.header("content-type").value_or("");
  const std::string type = lower_case(header);
  if (type.starts_with("multipart/form-data")) {
    read_parts(body, header);
  } else if (!template_name_) {
    job_ = {type.starts_with("text/markdown") ? "job.md" : "job", std::move(body)};
  } else if (const std::string text = body.read_all();
             text.empty() || is_form(type, without_last_line_end(text))) {
    values_ = read_urlencoded(without_last_line_end(text));
  } else {
    data_ = std::move(body);
  }
  for (const auto& [name, value] : values_) {
    if (to_utf8(from_utf8(name)) != name || to_utf8(from_utf8(value)) != value) {
      throw Refusal(400, "the field " + quote(name) + " is not UTF-8; send it in that encoding");
    }
  }
}

void Order::read_parts(const File& body, const std::string& type) {
  for (FormPart& part : read_multipart(body.read_all(), type)) {
    const bool is_data = template_name_ || part.name == "data";
    if (!part.file_name) {
      values_.emplace_back(std::move(part.name), std::move(part.content));
    } else if (is_data ? data_.has_value() : job_.has_value()) {
      throw Refusal(400, "the form has too many files; send one job, and at most one file of data");
    } else if (is_data) {
      data_ = File::temporary(part.content);
    } else {
      job_ = {*part.file_name, File::temporary(part.content)};
    }
  }
  if (!template_name_ && !job_) {
    throw Refusal(400, "the form has no job; add it as a file, or name a template with ?template=");
  }
}

std::string Order::digest() const {
  std::string digests = digest_of(request_.path[2]);
  for (Pairs pairs : {request_.query, values_}) {
    std::ranges::sort(pairs);
    for (const auto& [name, value] : pairs) {
      digests += digest_of(name) + digest_of(value);
    }
  }
  return digest_of(digests + digest_of(job_ ? job_->file.read_all() : "") +
                   digest_of(data_ ? data_->read_all() : ""));
}

Target Order::target() const {
  const JobOptions given = options_in(request_.query);
  Target target = target_named(request_.path[2], given);
  // The settings warn of an unknown option, and CUPS must not act on it.
  const std::vector<std::string> known = option_names(target.ppd);
  for (const auto& option : given.all()) {
    if (!is_for_scheduler(option.first) &&
        std::ranges::count(known, option.first, lower_case) == 0) {
      target.options.erase(option.first);
    }
  }
  return target;
}

File Order::take_design(const TemplateFolder& templates, Target& target) {
  NamedFile design = template_name_ ? templates.open(*template_name_) : std::move(*job_);
  take_style_from_name(design.name, target.settings);
  if (target.settings.text_style == TextStyle::Markdown) {
    target.options.set("TextStyle", "Markdown");
  }
  return converted(std::move(design.file), target);
}

File Order::take_job(const TemplateFolder& templates, Target& target) {
  const std::optional<int> count = request_.number("count", 1, limits::labels);
  const std::optional<int> start = request_.number("start", 0, INT_MAX);
  const std::optional<std::string> column = request_.parameter("copies-from");
  if (data_ ? count.has_value() : column.has_value()) {
    throw Refusal(400,
                  "\"count\" is for labels without data, and \"copies-from\" for labels with data; "
                  "leave one out");
  }
  File design = take_design(templates, target);
  if (!template_name_ && !data_ && values_.empty() && !count && !start) {
    return design;
  }
  // As a row of data, whose other columns do no harm: a webhook sends all that it knows.
  if (!data_ && !count && !values_.empty()) {
    data_ = File::temporary(as_json_object(std::exchange(values_, {})));
  }
  return write_batch({.design = std::move(design),
                      .data = std::move(data_),
                      .values = values_,
                      .count = count.value_or(1),
                      .start = start.value_or(1),
                      .copies_column = column.value_or(""),
                      .local_time = local_time()});
}

}  // namespace qrlabel::web
