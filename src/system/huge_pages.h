#pragma once

#include <cstddef>

namespace linprog::core {

// Asks for large pages under an array that has not been written yet and will be used whole. That
// saves page faults and misses in the address cache. Where the system has none it does nothing.
void prefer_huge_pages(void* array, std::size_t bytes);

}  // namespace linprog::core
