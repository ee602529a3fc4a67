// A row locks a variable in a direction if moving that way can violate the row.
#pragma once

#include "presolve/workspace/workspace.h"

namespace linprog::core {

struct Locks {
  int count = 0;     // 2 stands for two or more
  LineEntry only{};  // if the count is 1
};

// `direction` is +1 or -1.
inline Locks find_locks(const Workspace& work, Index j, double direction) {
  Locks locks;
  for (const LineEntry& entry : work.column(j)) {
    const Interval sides = work.sides(entry.index);
    if (std::isinf(direction * entry.value > 0 ? sides.upper : sides.lower)) continue;
    locks.only = entry;
    if (++locks.count == 2) break;
  }
  return locks;
}

// A variable moves at no cost in `direction` until its only lock stops it, as no bound does. So
// that row may be made an equation.
void make_lock_tight(Workspace& work, const LineEntry& lock, double direction);

}  // namespace linprog::core
