// Two of our dependencies harm the host merely by being loaded, and this file prevents it.
//
// - OpenBLAS starts a thread for each core, with a buffer each. Under `ulimit -v` those that get
//   none retry for ever, and the process never ends.
// - With OMP_PROC_BIND set, the libgomp that CHOLMOD brings pins the loading thread to one core.
#pragma once

namespace linprog::core {

// To be called once, from a constructor, which runs after those of the dependencies.
void finish_loading();

}  // namespace linprog::core
