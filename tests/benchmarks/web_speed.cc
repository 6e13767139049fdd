// A preview over HTTP beside CUPS's own chain, and the server under load.
#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <fstream>
#include <future>
#include <set>

#include "support/stock_chain.h"
#include "support/web_server.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

using Clock = std::chrono::steady_clock;

std::string request_for(const std::string& action, const std::string& job,
                        const std::string& key = "") {
  return fmt::format(
      "POST /api/queues/labels/{} HTTP/1.1\r\nHost: localhost\r\nIdempotency-Key: "
      "{}\r\nContent-Length: {}\r\n\r\n{}",
      action, key, job.size(), job);
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

void compare(const WebServer& web, const fs::path& job) {
  const StockChain stock;
  const std::string request = request_for("preview", read_file(job));
  std::vector<double> ours;
  std::vector<double> theirs;
  for (int i = 0; i < 31; ++i) {
    const Clock::time_point start = Clock::now();
    const Reply reply = reply_on(web.open(request));
    ours.push_back(std::chrono::duration<double>(Clock::now() - start).count());
    const Outcome chain = run(stock.call(job, "PageSize=w288h144"));
    theirs.push_back(chain.seconds);
    if (reply.status != 200 || chain.status != 0) {
      throw std::runtime_error(reply.body + chain.err);
    }
  }
  fmt::print("preview of {}: {:.1f} ms; stock {:.1f} ms; {:.2f} of its time\n",
             job.filename().string(), 1000 * median(ours), 1000 * median(theirs),
             median(ours) / median(theirs));
}

std::string resident_memory(pid_t process) {
  std::ifstream status(fmt::format("/proc/{}/status", process));
  std::string word;
  while (status >> word && word != "VmRSS:") {
  }
  status >> word;
  return word + " kB";
}

void send_until_taken(WebServer& web, const std::string& request, std::atomic<int>& refusals) {
  for (Reply reply = reply_on(web.open(request)); reply.status != 202;
       reply = reply_on(web.open(request))) {
    if (reply.status != 503 || ++refusals > 10'000) {
      throw std::runtime_error(reply.head + reply.body);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
  }
}

void load(const PrintRoom& room, WebServer& web) {
  constexpr int clients = 8;
  constexpr int jobs_each = 100;
  std::atomic<int> refusals = 0;
  const auto send = [&](int first, int end, int client) {
    for (int job = first; job < end; ++job) {
      const std::string key = fmt::format("{}-{}", client, job);
      const std::string request = request_for("print", "[[qr:" + key + "]]", key);
      if (job % 3 == 0) {
        (void)web.open(request);  // As if the answer were lost.
      }
      send_until_taken(web, request, refusals);
      if (job % 3 == 1) {
        send_until_taken(web, request, refusals);
      }
    }
  };
  for (int first = 0; first < jobs_each; first += jobs_each / 4) {
    std::vector<std::future<void>> running;
    running.reserve(clients);
    for (int client = 0; client < clients; ++client) {
      running.push_back(std::async(std::launch::async, send, first, first + jobs_each / 4, client));
    }
    std::ranges::for_each(running, &std::future<void>::get);
    fmt::print("after {} jobs the server has {}\n", clients * (first + jobs_each / 4),
               resident_memory(web.process().id()));
  }
  while (!output_of(room.client({"lpstat", "-o"})).empty()) {
    std::this_thread::sleep_for(std::chrono::seconds(1));
  }
  const std::vector<std::string> labels = room.payloads();
  const std::set<std::string> payloads(labels.begin(), labels.end());
  fmt::print("{} labels printed, {} of them different; {} answers were 503\n", labels.size(),
             payloads.size(), refusals.load());
  if (std::ssize(labels) != clients * jobs_each || payloads.size() != labels.size()) {
    throw std::runtime_error("labels were lost or printed twice");
  }
}

}  // namespace

int main() {
  (void)std::setvbuf(stdout, nullptr, _IOLBF, 0);
  try {
    const PrintRoom room;
    WebServer web(room);
    const TemporaryFolder work;
    write_file(work / "typed.txt", "Shelf 4B\nRye flour, 1 kg\n[[qr:https://example.com/a/42]]\n");
    compare(web, work / "typed.txt");
    compare(web, source_path("tests/jobs/writer-simple.pdf"));
    load(room, web);
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "web_speed: {}\n", error.what());
    return 1;
  }
}
