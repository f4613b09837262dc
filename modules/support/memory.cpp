module;
#include <sys/mman.h>

module wakeseq.support.processor;

import wakeseq.std;

namespace wakeseq {

TableMemory::TableMemory(std::size_t bytes) : memory_(nullptr, std::free) {
  constexpr std::size_t huge_page = 2 << 20;
  const std::size_t unit = bytes >= huge_page / 2 ? huge_page : 64;
  bytes = (bytes / unit + 1) * unit;
  memory_.reset(std::aligned_alloc(unit, bytes));
  if (!memory_) throw std::bad_alloc();
  if (unit == huge_page) madvise(memory_.get(), bytes, MADV_HUGEPAGE);  // Only advice: it may be refused.
}

}  // namespace wakeseq
