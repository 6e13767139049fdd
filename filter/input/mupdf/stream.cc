#include "input/mupdf/stream.h"

#include <unistd.h>

#include <array>
#include <cerrno>

namespace qrlabel {
namespace {

struct State {
  int descriptor;
  std::int64_t size;
  std::array<unsigned char, 4096> buffer;
};

int refill(fz_context* context, fz_stream* stream, std::size_t /*wanted*/) {
  auto& state = *static_cast<State*>(stream->state);
  ssize_t count = 0;
  do {
    count = pread(state.descriptor, state.buffer.data(), state.buffer.size(), stream->pos);
  } while (count < 0 && errno == EINTR);
  if (count < 0) {
    fz_throw(context, FZ_ERROR_GENERIC, "read error");
  }
  stream->rp = state.buffer.data();
  stream->wp = stream->rp + count;
  stream->pos += count;
  return count == 0 ? EOF : *stream->rp++;
}

// MuPDF turns SEEK_CUR into SEEK_SET before it comes here.
void seek(fz_context* /*context*/, fz_stream* stream, std::int64_t offset, int whence) {
  auto& state = *static_cast<State*>(stream->state);
  stream->pos = whence == SEEK_END ? state.size + offset : offset;
  stream->rp = stream->wp = state.buffer.data();
}

}  // namespace

Owned<fz_stream> open_stream(Mupdf& mupdf, const File& file) {
  const auto size = static_cast<std::int64_t>(file.size());
  auto* state = static_cast<State*>(mupdf.call(fz_malloc, sizeof(State)));
  *state = {file.descriptor(), size, {}};
  Owned<fz_stream> stream = mupdf.own(
      mupdf.call(fz_new_stream, static_cast<void*>(state), refill, fz_free), fz_drop_stream);
  stream->seek = seek;
  return stream;
}

}  // namespace qrlabel
