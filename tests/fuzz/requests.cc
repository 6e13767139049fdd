// The bytes that a client sends, through all that reads them before a job is drawn.
#include <sys/socket.h>

#include <array>

#include "common/error.h"
#include "fuzz/fuzz.h"
#include "web/access.h"
#include "web/exchange.h"
#include "web/order.h"

void qrlabel::test::fuzz(std::string_view input) {
  std::array<int, 2> ends{};
  require(socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0);
  const File client(ends[0]);
  const File server(ends[1]);
  shutdown(client.descriptor(), SHUT_WR);
  const int status = web::exchange(server.descriptor(), input, [](const web::Request& request) {
    web::require_access(request, request.header("authorization") ? "token" : "");
    const web::Order order(request, request.read_body());
    return web::Response{};
  });
  require(status != 500);
  if (status != 200) {
    throw JobError("the request is refused with {}; correct it", status);
  }
}
