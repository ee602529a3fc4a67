#include "system/huge_pages.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace linprog::core {

void prefer_huge_pages([[maybe_unused]] void* array, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  if (std::align(kHugePage, 2 * kHugePage, array, bytes) == nullptr) return;
  madvise(array, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace linprog::core
