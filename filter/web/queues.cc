#include "web/queues.h"

#include <algorithm>
#include <array>
#include <climits>

#include "common/error.h"
#include "common/strings.h"
#include "common/usage_error.h"
#include "cups/model_reader.h"
#include "cups/ppd_text.h"
#include "web/json.h"
#include "web/server.h"

namespace qrlabel::web {
namespace {

template <typename Question>
auto ask_cups(Question question) {
  limit_time(Wait::Cups);
  try {
    return question();
  } catch (const JobError&) {
    throw Refusal(503, "the print service (CUPS) is not running, or does not answer; start it");
  }
}

/// CUPS's backends say so only in words.
bool is_out_of_reach(const Queue& queue) {
  constexpr std::array signs{"is unavailable", "is unreachable",      "is not responding",
                             "not connected",  "to become available", "Unable to locate"};
  return queue.printing && std::ranges::any_of(signs, [&](const char* sign) {
           return queue.message.find(sign) != std::string::npos;
         });
}

/// The gravest first.
std::string state_in_words(const Queue& queue) {
  constexpr auto words = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"media-empty", "out of labels"},
      {"cover-open", "cover open"},
      {"door-open", "cover open"},
      {"media-jam", "jammed"},
      {"marker-supply-empty", "out of ribbon"},
      {"media-needed", "wrong roll"},
      {"offline", "offline"},
      {"other-error", "printer error"},
  });
  for (const auto& entry : words) {
    if (std::ranges::any_of(queue.reasons, [&](const std::string& reason) {
          return reason.starts_with(entry.first);
        })) {
      return std::string(entry.second);
    }
  }
  return !queue.accepting                                                ? "not accepting jobs"
         : queue.paused                                                  ? "paused"
         : is_out_of_reach(queue)                                        ? "offline"
         : std::ranges::count(queue.reasons, "connecting-to-device") > 0 ? "connecting"
         : queue.printing                                                ? "printing"
                                                                         : "ready";
}

bool has_our_driver(const Queue& queue) {
  try {
    return !read_ppd(ppd_of_queue(queue.name).path()).attribute(language_attribute).empty();
  } catch (const JobError&) {
    return false;
  }
}

/// The PPD is looked at a second time only if something is wrong.
std::optional<Target> our_target(const Queue& queue, const JobOptions& options) {
  try {
    return queue_target(queue, options);
  } catch (const std::runtime_error& error) {
    if (has_our_driver(queue)) {
      throw Refusal(400, error.what());
    }
    return std::nullopt;
  }
}

Queue queue_named(const std::string& name) {
  try {
    return ask_cups([&] { return find_queue(name); });
  } catch (const UsageError& error) {
    throw Refusal(404, std::string(error.what()) + "; choose one that /api/queues lists");
  }
}

Target target_of(const Queue& queue, const JobOptions& options) {
  std::optional<Target> target = our_target(queue, options);
  if (!target) {
    throw Refusal(404, "the queue " + quote(queue.name, longest_queue_name) +
                           " has another driver; make one with qrlabel add-printer");
  }
  return std::move(*target);
}

Json summary_of(const Queue& queue, const Target& target) {
  return {{"name", queue.name},
          {"description", queue.description},
          {"model", target.ppd.nickname.substr(0, target.ppd.nickname.find(','))},
          {"media", page_size_choice(target.settings.media)},
          {"state", state_in_words(queue)}};
}

Job own_job(const std::string& id) {
  const std::optional<int> number = parse_integer(id, 1, INT_MAX);
  const std::optional<Job> job =
      ask_cups([&] { return number ? find_job(*number) : std::nullopt; });
  if (!job || !job->is_ours) {
    throw Refusal(404, "CUPS has no job " + quote(id) +
                           " from this server; give a number that print answered with");
  }
  return *job;
}

Response answer_with(const Job& job) {
  return {200, text_of({{"job", job.id},
                        {"queue", job.queue},
                        {"state", job.state},
                        {"message", job.message},
                        {"printed", job.printed}})};
}

}  // namespace

Target target_named(const std::string& queue, const JobOptions& options) {
  return target_of(queue_named(queue), options);
}

Response answer_queues() {
  Json list = Json::array();
  for (const Queue& queue : ask_cups(list_queues)) {
    try {
      if (const std::optional<Target> target = our_target(queue, {})) {
        list.push_back(summary_of(queue, *target));
        list.back()["default"] = queue.is_default;
      }
    } catch (const Refusal&) {  // Any request for its labels says which.
      list.push_back(
          {{"name", queue.name}, {"model", ""}, {"media", ""}, {"state", "bad saved option"}});
    }
  }
  return {200, text_of(list)};
}

Response answer_queue(const std::string& name) {
  const Queue queue = queue_named(name);
  const Target target = target_of(queue, {});
  Json answer = summary_of(queue, target);
  answer["custom_sizes"] = target.ppd.custom_sizes.has_value();
  for (const Ppd::Option& option : target.ppd.options) {
    Json choices = Json::array();
    for (std::size_t i = 0; i < option.choices.size(); ++i) {
      if (option.choices[i] != custom_choice) {
        choices.push_back({{"value", option.choices[i]}, {"text", option.choice_texts[i]}});
      }
    }
    answer["options"][option.name] = {
        {"value", target.options.find(option.name).value_or(option.default_choice)},
        {"choices", choices}};
  }
  return {200, text_of(answer)};
}

Response answer_job(const std::string& id) { return answer_with(own_job(id)); }

Response answer_cancel(const std::string& id) {
  const Job job = own_job(id);
  if (job.state != "canceled" && !ask_cups([&] { return cancel_job(job.id); })) {
    throw Refusal(409, "the job has already ended; there is nothing to cancel");
  }
  return answer_job(id);
}

}  // namespace qrlabel::web
