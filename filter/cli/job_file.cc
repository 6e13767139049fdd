#include "cli/job_file.h"

#include <fmt/core.h>
#include <unistd.h>

#include <charconv>
#include <filesystem>

#include "common/limits.h"
#include "common/strings.h"
#include "cups/converter.h"
#include "cups/queue_settings.h"
#include "job/batch/batch_file.h"
#include "job/starters.h"

namespace qrlabel::cli {
namespace {

std::int64_t number_of(const po::variables_map& arguments, const std::string& flag,
                       std::int64_t least, std::int64_t most) {
  const std::string text = text_of(arguments, flag, "1");
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size() || number < least || number > most) {
    throw UsageError(fmt::format("--{} cannot be {}; give a whole number from {} to {}", flag,
                                 quote(text), least, most));
  }
  return number;
}

Batch batch_from(const po::variables_map& arguments) {
  const bool has_data = arguments.count("data") != 0;
  if (has_data && arguments.count("count") != 0) {
    throw UsageError(
        "--count is for labels with no data file, so leave it out, or use -o copies=N");
  }
  if (!has_data && arguments.count("copies-from") != 0) {
    throw UsageError("--copies-from names a column, so it needs --data");
  }
  if (text_of(arguments, "data") == "-" && text_of(arguments, "operand", "-") == "-") {
    throw UsageError(
        "the template and the data cannot both be standard input, so name a file for one");
  }
  Batch batch;
  batch.count = static_cast<int>(number_of(arguments, "count", 1, limits::labels));
  batch.start = number_of(arguments, "start", 0, limits::first_count);
  batch.copies_column = text_of(arguments, "copies-from");
  batch.local_time = local_time();
  for (const std::string& pair : arguments.count("set") != 0
                                     ? arguments["set"].as<std::vector<std::string>>()
                                     : std::vector<std::string>{}) {
    const std::size_t equals = pair.find('=');
    if (equals == 0 || equals == std::string::npos || to_utf8(from_utf8(pair)) != pair) {
      throw UsageError("--set takes NAME=VALUE, in UTF-8");
    }
    batch.values.emplace_back(pair.substr(0, equals), pair.substr(equals + 1));
  }
  if (has_data) {
    batch.data = File::open_job(text_of(arguments, "data"));
  }
  return batch;
}

}  // namespace

void describe_batch(po::options_description& options) {
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  options.add_options()  //
      ("data", text("FILE"),
       "the job is a template: a label for each row of this CSV, TSV or JSON file, or of standard "
       "input for -")  //
      ("set", po::value<std::vector<std::string>>()->value_name("NAME=VALUE"),
       "the value of {{NAME}} on every label")                        //
      ("count", text("N"), "so many labels, with no data file")       //
      ("start", text("N"), "the first value of {{n}}; by default 1")  //
      ("copies-from", text("COLUMN"), "how many labels each row gives");
}

File job_from(const po::variables_map& arguments, Target& target) {
  if (arguments.count("operand") == 0 && isatty(STDIN_FILENO) != 0) {
    throw UsageError("name the job's file, or send it on standard input");
  }
  const std::string path = text_of(arguments, "operand", "-");
  std::error_code ignored;
  const bool is_file =
      std::filesystem::exists(path, ignored) && !std::filesystem::is_directory(path, ignored);
  const std::optional<std::string_view> starter = is_file ? std::nullopt : find_starter(path);
  const auto given = [&](const char* flag) { return arguments.count(flag) != 0; };
  std::optional<Batch> batch;
  if (starter || given("data") || given("set") || given("count") || given("start") ||
      given("copies-from")) {
    batch = batch_from(arguments);
  }
  take_style_from_name(path, target.settings);
  if (starter) {
    target.settings.text_style = TextStyle::Markdown;
  }
  File job = converted(starter ? File::temporary(*starter) : File::open_job(path), target);
  if (batch) {
    batch->design = std::move(job);
    return write_batch(*batch);
  }
  return job;
}

}  // namespace qrlabel::cli
