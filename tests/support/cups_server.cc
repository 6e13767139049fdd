#include "support/cups_server.h"

#include <csignal>
#include <cstdlib>

#include "common/strings.h"

namespace qrlabel::test {

CupsServer::CupsServer()
    : daemon_({{source_path("packaging/private-cups"), folder_.path(), build_path("")}}) {
  wait_until("cupsd to start", [&] {
    return contains(run(client({"lpstat", "-r"})).out, "is running");
  });
}

void CupsServer::stop() {
  daemon_.signal(SIGTERM);
  daemon_.wait();
}

Invocation CupsServer::client(std::vector<std::string> words, std::string input) const {
  const char* path = std::getenv("PATH");
  return {std::move(words),
          std::move(input),
          {{"CUPS_SERVER", folder_ / "private/socket"},
           {"HOME", folder_ / "private"},
           {"LC_ALL", "C.UTF-8"},
           {"PATH",
            build_path("").string() + ':' + (path != nullptr ? path : "/usr/bin") + ":/usr/sbin"}}};
}

std::string CupsServer::file_uri(const std::string& queue) const {
  const fs::path file = folder_ / ("private/" + queue + ".out");
  if (!fs::exists(file)) {
    write_file(file, "");  // CUPS 2.4.18 prints only to a file that is there.
  }
  return "file://" + file.string();
}

void CupsServer::add_queue(const std::string& name, const fs::path& ppd,
                           const std::string& uri) const {
  output_of(
      client({"lpadmin", "-p", name, "-E", "-v", uri.empty() ? file_uri(name) : uri, "-P", ppd}));
}

std::string CupsServer::submit(const std::string& queue, const std::string& job,
                               const std::vector<std::string>& lp_arguments) const {
  std::vector<std::string> words{"lp", "-d", queue};
  words.insert(words.end(), lp_arguments.begin(), lp_arguments.end());
  const std::string reply = output_of(client(words, job));  // "request id is NAME (0 file(s))"
  const std::size_t start = reply.find(queue + '-');
  return reply.substr(start, reply.find(' ', start) - start);
}

CupsServer::Result CupsServer::result_of(const std::string& queue) const {
  wait_until("the job to end", [&] {
    return output_of(client({"lpstat", "-o", queue})).empty() &&
           !contains(output_of(client({"lpstat", "-p", queue})), "now printing");
  });
  // The latest job starts at the line with the highest number, and has indented lines after it.
  std::map<int, std::string> jobs{{0, "Alerts: job-completed-successfully"}};
  int id = 0;
  for (const std::string& line :
       split(output_of(client({"lpstat", "-l", "-W", "completed", "-o", queue})), "\n")) {
    id = line.starts_with(queue + '-') ? std::stoi(line.substr(queue.size() + 1)) : id;
    jobs[id] += line + '\n';
  }
  const std::string& state = jobs.rbegin()->second;
  // CUPS leaves the second reason on some jobs that it has completed.
  const bool printed =
      contains(state, "job-completed-successfully") || contains(state, "processing-to-stop-point");
  const fs::path file = folder_ / ("private/" + queue + ".out");
  Result result{printed, state, fs::exists(file) ? read_file(file) : ""};
  write_file(file, "");
  return result;
}

CupsServer::Result CupsServer::print(const std::string& queue, const std::string& job,
                                     const std::vector<std::string>& lp_arguments) const {
  (void)submit(queue, job, lp_arguments);
  return result_of(queue);
}

}  // namespace qrlabel::test
