#include "web/labels.h"

#include "common/base64.h"
#include "common/error.h"
#include "common/strings.h"
#include "cups/jobs.h"
#include "job/batch/fields.h"
#include "job/labels.h"
#include "job/png.h"
#include "job/report.h"
#include "web/json.h"
#include "web/order.h"
#include "web/server.h"

namespace qrlabel::web {
namespace {

constexpr const char* picture_type = "application/vnd.qrlabel.preview+json";

/// The body comes first, so that a slow client holds no renderer.
struct Turn {
  Turn(const Request& request, const Site& site) : Turn(request, site, request.read_body()) {}
  Turn(const Request& request, const Site& site, File body)
      : renderer(site.state.take_renderer()), order(request, std::move(body)) {}

  File renderer;
  Order order;
};

/// A job, drawn as the filter will draw it.
struct Trial {
  Target target;
  JsonReport report{target.settings.printer.resolution};
  File job{-1};
  int labels = 0;
  bool would_print = true;
  std::optional<Label> kept = {};
  Json warnings = Json::array();  ///< The first few, for the answer to a print.

  void note_warning(int label, const std::string& warning) {
    constexpr std::size_t most = 10;
    if (warnings.size() < most) {
      warnings.push_back(
          {{"label", label == 0 ? Json() : Json(label)}, {"message", sentence(label, warning)}});
    }
  }

  [[nodiscard]] Response response(int status) const {
    return {.status = status,
            .body = report.text(),
            .headers = {{"X-Label-Count", std::to_string(labels)}}};
  }
};

struct Wish {
  int label = 0;       ///< To keep.
  bool alone = false;  ///< Whether the report and the drawing are for that label only.
  std::function<bool()> given_up = {};
};

Trial try_job(Order& order, const Site& site, const Wish& wish) {
  struct Enough : std::exception {};
  Trial trial{order.target()};
  for (const std::string& warning : trial.target.settings.warnings) {
    trial.report.add_warning(0, sentence(0, warning));
    trial.note_warning(0, warning);
  }
  const auto poll = [&] {
    if (wish.given_up && wish.given_up()) {
      throw Refusal(400, "the client has closed the connection; keep it open for the answer");
    }
  };
  const auto take = [&](const Label& label) {
    const bool is_wanted = ++trial.labels == wish.label;
    trial.would_print &= label.errors.empty() || trial.target.settings.on_error == OnError::Mark;
    if (is_wanted || !wish.alone) {
      trial.report.add(label);
    }
    for (const std::string& warning : label.warnings) {
      trial.note_warning(label.number, warning);
    }
    if (is_wanted) {
      trial.kept = label;
    }
    if (is_wanted && wish.alone) {
      throw Enough();
    }
  };
  limit_time(Wait::Drawing);
  try {
    trial.job = order.take_job(site.templates, trial.target);
    Settings settings = trial.target.settings;
    settings.on_error = OnError::Mark;  // So that the first error does not hide the others.
    make_labels(trial.job, settings, {poll, take});
  } catch (const JobError& error) {
    trial.report.add_error(error.label(), sentence(error));
    trial.would_print = false;
  } catch (const Enough&) {
  }
  return trial;
}

/// The page asks anew at each key press and drops the old request, whose renderer is then freed.
/// Other clients may close their side and still wait.
std::function<bool()> given_up(const Request& request) {
  return request.header("sec-fetch-site") || request.header("origin") ? request.client_has_left
                                                                      : nullptr;
}

/// Where the dots lie on the label, and which way up it is read.
Json picture_of(const Label& label, const Settings& settings) {
  const Media& media = settings.media;
  const Resolution dpi = settings.printer.resolution;
  const auto across = [&](double points) { return nearest_dots(Points{points}, dpi.x).value; };
  const auto along = [&](double points) { return nearest_dots(Points{points}, dpi.y).value; };
  const int length = media.continuous
                         ? label.dots.height() + along(media.size.height - media.printable.height())
                         : along(media.size.height);
  return {{"png", to_base64(to_png(label.dots, dpi, label.red))},
          {"dpi", {dpi.x, dpi.y}},
          {"size", {across(media.size.width), length}},
          {"origin", {across(media.printable.left), along(media.printable.top)}},
          {"quarter_turns", label.quarter_turns},
          {"round", media.facts.diameter > 0},
          {"last", label.last}};
}

Response accepted(const Receipt& receipt) {
  return {.status = 202,
          .body = receipt.answer,
          .headers = {{"Location", fmt::format("/api/jobs/{}", receipt.job)}}};
}

/// For a request that ended while it gave CUPS the job. Half a job is withdrawn.
bool has_arrived(int id) {
  const std::optional<Job> job = find_job(id);
  if (!job) {
    throw Refusal(409,
                  "CUPS no longer knows whether the first request with this key printed; look at "
                  "the printer, and use a new key");
  }
  if (!job->has_document) {
    cancel_job(id);
  }
  return job->has_document;
}

}  // namespace

Response answer_templates(const Site& site) { return {200, text_of(site.templates.names())}; }

Response answer_check(const Request& request, const Site& site) {
  Turn turn(request, site);
  return try_job(turn.order, site, {.given_up = given_up(request)}).response(200);
}

Response answer_preview(const Request& request, const Site& site) {
  const int wanted = request.number("label", 1, limits::labels).value_or(1);
  const bool as_json = request.header("accept") == picture_type;
  Turn turn(request, site);
  const Trial trial = try_job(turn.order, site, {wanted, as_json, given_up(request)});
  if (!trial.would_print && !(as_json && trial.kept)) {
    return trial.response(422);
  }
  if (!trial.kept) {
    throw Refusal(
        404, fmt::format("the job has no label {}; choose one up to {}", wanted, trial.labels));
  }
  if (as_json) {
    Json answer = Json::parse(trial.report.text());
    answer["picture"] = picture_of(*trial.kept, trial.target.settings);
    return {200, text_of(answer), picture_type};
  }
  Response response = trial.response(200);
  response.body =
      to_png(trial.kept->dots, trial.target.settings.printer.resolution, trial.kept->red);
  response.type = "image/png";
  return response;
}

Response answer_print(const Request& request, const Site& site) {
  Turn turn(request, site);
  const std::string key = request.header("idempotency-key").value_or("");
  Receipt receipt = key.empty() ? Receipt(File(-1)) : site.state.receipt(key);
  const std::string digest = key.empty() ? "" : turn.order.digest();
  if (receipt.job != 0 && receipt.request != digest) {
    throw Refusal(409,
                  "this Idempotency-Key was used for another job, so nothing was printed; give "
                  "each job a key of its own");
  }
  if (!receipt.answer.empty()) {
    return accepted(receipt);
  }
  const Trial trial = try_job(turn.order, site, {});
  if (!trial.would_print) {
    return trial.response(422);
  }
  limit_time(Wait::Cups);
  try {
    if (receipt.job == 0 || !has_arrived(receipt.job)) {
      const Target& target = trial.target;
      submit_job(target.queue, "qrlabel web", trial.job, target.options, [&](int id) {
        receipt.request = digest;
        receipt.job = id;
        receipt.save();
      });
    }
  } catch (const JobError& error) {
    throw Refusal(503, error.what());
  }
  Json answer{{"job", receipt.job}, {"labels", trial.labels * trial.target.settings.copies}};
  if (!trial.warnings.empty()) {
    answer["warnings"] = trial.warnings;
  }
  receipt.answer = text_of(answer);
  receipt.save();
  return accepted(receipt);
}

Response answer_fields(const Request& request, const Site& site) {
  Turn turn(request, site);
  Target target = turn.order.target();
  limit_time(Wait::Drawing);
  Json list = Json::array();
  try {
    const File design = turn.order.take_design(site.templates, target);
    for (const TemplateField& field : fields_of_template(design, target.settings)) {
      list.push_back({{"name", field.name}, {"required", field.required}});
    }
  } catch (const JobError& error) {
    throw Refusal(422, error.what());
  }
  return {200, text_of(list)};
}

}  // namespace qrlabel::web
