#include "job/heap.h"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

#include "common/limits.h"

namespace qrlabel {
namespace {

/// Makes the heap go on in huge pages, where the kernel has them: one fault in place of 512.
/// Returns the block that fills it up to the first of them.
void* go_on_in_huge_pages() {
  constexpr std::size_t huge_page = 2 * limits::mebibyte;
  auto* block = static_cast<char*>(std::malloc(3 * huge_page));
  if (block == nullptr) {
    return nullptr;
  }
  const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
  madvise(block + gap, 2 * huge_page, MADV_HUGEPAGE);
  return std::realloc(block, gap);
}

}  // namespace

void prepare_heap() {
  // Each label needs the same large blocks again, so they are kept.
  mallopt(M_MMAP_THRESHOLD, 16 * limits::mebibyte);
  mallopt(M_TRIM_THRESHOLD, 32 * limits::mebibyte);
  [[maybe_unused]] static void* volatile filler = go_on_in_huge_pages();
}

}  // namespace qrlabel
