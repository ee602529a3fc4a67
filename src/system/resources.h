// How much of the machine this process may use.
#pragma once

#include <cstddef>

namespace linprog::core {

// The cores of the calling thread's affinity mask, but no more than a control group's quota.
int available_cores();

// The bytes of physical memory, or a control group's limit if that is less. Infinite if unknown.
double available_memory();

// Whether so many more bytes can be mapped under `ulimit -v` and `ulimit -d`.
bool has_address_space(std::size_t bytes);

}  // namespace linprog::core
