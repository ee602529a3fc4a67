#pragma once

#include <vector>

#include "ipm/kkt/panels.h"
#include "sparse/ranges.h"

namespace linprog::core {

// How threads share a factorisation: they take the tasks in order, and a task waits only for
// earlier ones. Whole subtrees come first, then the panels above them one by one.
//
// A small panel may take a large part of all updates, as the linking rows of a long model do. It
// takes them in batches, which are summed apart. Those do not depend on the number of threads.
struct FactorSchedule {
  struct Batch {
    Index panel;
    Range updates;
    std::int64_t offset;  // of its sums: one for each entry of the panel, and one for each pivot
  };
  struct Task {
    Range panels;
    Index batch = -1;  // in place of panels
    bool may_wait = true;
  };

  FactorSchedule(const Panels& panels, int threads);

  Range batches_of(Index panel) const;

  std::vector<Batch> batches;
  std::int64_t sum_count = 0;
  std::vector<Task> tasks;
  int threads_wanted = 1;

 private:
  void form_batches(const Panels& panels, const Vector& own_work, double total_work);
  void form_tasks(const Panels& panels, const Vector& own_work, double share);
};

}  // namespace linprog::core
