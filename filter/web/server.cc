#include "web/server.h"

#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <list>

#include "web/exchange.h"
#include "web/limits.h"

namespace qrlabel::web {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

volatile std::sig_atomic_t awaited = 0;

void log(int status, std::string_view request) {
  write_all(STDERR_FILENO, fmt::format("{} {}\n", status, request));
}

Refusal cause_of_end(int status) {
  switch (static_cast<Wait>(WIFEXITED(status) ? WEXITSTATUS(status) : 0)) {
    case Wait::Cups: return {503, "the print service (CUPS) does not answer; restart it"};
    case Wait::Drawing:
      return {422,
              fmt::format("the job is over the limit of {} seconds; split it, or use qrlabel print",
                          limits::drawing_time.count())};
    default: break;
  }
  return {500, "the server failed on this request; try again, or with another file"};
}

struct Client {
  enum class Stage {
    SendingHead,
    AwaitingTurn,
    Served,
    Leaving,  ///< What it still sends is dropped. To close now could destroy the answer.
    Gone
  };

  File socket;
  Stage stage = Stage::SendingHead;
  Clock::time_point deadline = Clock::now() + limits::client_time;
  std::string received = {};
  pid_t process = 0;

  [[nodiscard]] bool is_heard() const {
    return stage == Stage::SendingHead || stage == Stage::Leaving;
  }

  void leave() {
    shutdown(socket.descriptor(), SHUT_WR);
    stage = Stage::Leaving;
    deadline = Clock::now() + 2s;
  }

  void refuse(const Refusal& refusal) {
    const Response response = refusal.response();
    const std::string bytes = to_bytes(response);
    send(socket.descriptor(), bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
    log(response.status, refusal.what());
    leave();
  }

  void receive() {
    std::array<char, limits::head_bytes> block{};
    const ssize_t count = recv(socket.descriptor(), block.data(), block.size(), MSG_DONTWAIT);
    if (count <= 0) {
      stage = Stage::Gone;
    } else if (stage == Stage::SendingHead) {
      received.append(block.data(), static_cast<std::size_t>(count));
      if (received.find("\n\r\n") != std::string::npos ||
          received.find("\n\n") != std::string::npos || received.size() > limits::head_bytes) {
        stage = Stage::AwaitingTurn;
        deadline = Clock::now() + limits::turn_time;
      }
    }
  }

  void time_out() {
    if (stage == Stage::AwaitingTurn) {
      refuse(Refusal::busy());
    } else if (stage == Stage::SendingHead && !received.empty()) {
      refuse({408, "the request comes too slowly; send it again"});
    } else if (stage != Stage::Served) {
      stage = Stage::Gone;
    }
  }
};

File take_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGCHLD, SIGINT, SIGTERM}) {
    (void)std::signal(signal, SIG_DFL);
    sigaddset(&signals, signal);
  }
  sigprocmask(SIG_BLOCK, &signals, nullptr);
  (void)std::signal(SIGPIPE, SIG_IGN);
  return File(signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK));
}

class Server {
 public:
  Server(File listener, const Service& service)
      : listener_(std::move(listener)), service_(service) {}

  void run() {
    Clock::time_point next_tidying = Clock::now();
    while (!stop_by_ || (serving() > 0 && Clock::now() < *stop_by_)) {
      if (Clock::now() >= next_tidying) {
        service_.tidy();
        next_tidying = Clock::now() + 10min;
      }
      wait_and_receive();
      for (Client& client : clients_) {
        if (client.stage == Client::Stage::AwaitingTurn && serving() < limits::requests_at_once) {
          start(client);
        } else if (Clock::now() > client.deadline) {
          client.time_out();
        }
      }
      forget_gone();
    }
  }

 private:
  [[nodiscard]] std::size_t serving() const {
    return static_cast<std::size_t>(
        std::ranges::count(clients_, Client::Stage::Served, &Client::stage));
  }

  void forget_gone() {
    clients_.remove_if([](const Client& client) { return client.stage == Client::Stage::Gone; });
  }

  void wait_and_receive() {
    std::vector<pollfd> watched{{signals_.descriptor(), POLLIN, 0},
                                {listener_.descriptor(), POLLIN, 0}};
    for (const Client& client : clients_) {
      watched.push_back({client.is_heard() ? client.socket.descriptor() : -1, POLLIN, 0});
    }
    poll(watched.data(), watched.size(), clients_.empty() ? 60'000 : 100);
    auto event = watched.begin() + 2;
    for (Client& client : clients_) {
      if (event++->revents != 0) {
        client.receive();
      }
    }
    forget_gone();  // Or they would count against the limit, and push a live client out.
    if (watched[1].revents != 0) {
      accept_client();
    }
    if (watched[0].revents != 0) {
      handle_signals();
    }
  }

  void accept_client() {
    Client client{File(accept4(listener_.descriptor(), nullptr, nullptr, SOCK_CLOEXEC))};
    if (client.socket.descriptor() < 0) {
      return;
    }
    if (clients_.size() >= limits::connections) {
      // The oldest that is idle gives way, so that idle connections cannot shut others out.
      const auto idle = std::ranges::find_if(clients_, &Client::is_heard);
      if (idle == clients_.end()) {
        client.refuse(Refusal::busy());
        return;
      }
      if (idle->stage == Client::Stage::SendingHead) {
        idle->refuse(Refusal::busy());
      }
      clients_.erase(idle);
    }
    clients_.push_back(std::move(client));
  }

  void handle_signals() {
    for (signalfd_siginfo signal{}; read(signals_.descriptor(), &signal, sizeof signal) > 0;) {
      if (signal.ssi_signo != SIGCHLD && !stop_by_) {
        listener_ = File(-1);
        stop_by_ = Clock::now() + limits::cups_time;
      }
    }
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (const auto client = std::ranges::find(clients_, ended, &Client::process);
          client != clients_.end()) {
        client->process = 0;
        status == 0 ? client->leave() : client->refuse(cause_of_end(status));
      }
    }
  }

  void start(Client& client) {
    const pid_t process = fork();
    if (process < 0) {
      client.refuse(Refusal::busy());
    } else if (process == 0) {
      answer(std::move(client));
    } else {
      client.process = process;
      client.stage = Client::Stage::Served;
    }
  }

  [[noreturn]] void answer(Client client) noexcept {
    clients_.clear();
    listener_ = File(-1);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setsid();  // Ctrl-C is for the server, and libcups must find no terminal to ask for a password.
    const rlimit none{0, 0};
    setrlimit(RLIMIT_CORE, &none);  // A core file would hold the token and the payloads.
    sigset_t no_signals;
    sigemptyset(&no_signals);
    sigprocmask(SIG_SETMASK, &no_signals, nullptr);
    (void)std::signal(SIGALRM, [](int /*signal*/) { _exit(awaited); });

    const Clock::time_point start = Clock::now();
    std::string note = "-";
    const int status =
        exchange(client.socket.descriptor(), client.received,
                 [&](const Request& request) { return service_.answer(request, note); });
    log(status, fmt::format("{} ({} ms)", note, (Clock::now() - start) / 1ms));
    _exit(0);
  }

  File listener_;
  const Service& service_;
  File signals_ = take_signals();
  std::list<Client> clients_;  ///< The oldest first.
  std::optional<Clock::time_point> stop_by_;
};

}  // namespace

void limit_time(Wait wait) {
  const std::chrono::seconds time = wait == Wait::Cups ? limits::cups_time : limits::drawing_time;
  alarm(static_cast<unsigned>(time.count()));
  awaited = static_cast<int>(wait);
}

void serve(Listener listener, const Service& service) {
  Server server(std::move(listener.socket), service);
  write_all(STDOUT_FILENO, fmt::format("The page is at http://{}/\n", listener.address));
  server.run();
}

}  // namespace qrlabel::web
