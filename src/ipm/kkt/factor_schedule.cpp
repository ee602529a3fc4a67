#include "ipm/kkt/factor_schedule.h"

#include <algorithm>
#include <numeric>

namespace linprog::core {
namespace {

// Work is counted in multiplications of a dense block. An indirect update of one entry takes as
// long as this many, and so does finding an update at all.
constexpr double kScatterWeight = 10, kUpdateWeight = 200;
// A thread pays for itself once it takes over this much.
constexpr double kWorkPerThread = 1.5e6;
// Enough tasks to even out what the estimate of their work gets wrong.
constexpr double kTasksPerThread = 12;

constexpr double kMostBatches = 128, kBatchWorkPerEntry = 500;
constexpr Index kLargestBatchedPanel = 32'768;

double work_of(const Panels& panels, const PanelUpdate& update) {
  const Panel& source = panels[update.source];
  return kUpdateWeight +
         (source.width + kScatterWeight) * update.count * (source.height - update.first_row);
}

}  // namespace

FactorSchedule::FactorSchedule(const Panels& panels, int threads) {
  Vector own_work(panels.count());
  for (Index p = 0; p < panels.count(); ++p) {
    const Panel& panel = panels[p];
    own_work[p] = kUpdateWeight + (panel.width + kScatterWeight) * panel.width * panel.height;
    for (const PanelUpdate& update : panels.updates(p)) own_work[p] += work_of(panels, update);
  }
  const double total = std::accumulate(own_work.begin(), own_work.end(), 0.0);
  if (total < 2 * kWorkPerThread) {
    tasks.push_back({.panels = {0, panels.count()}, .may_wait = false});
    return;
  }
  form_batches(panels, own_work, total);
  threads_wanted = static_cast<int>(std::min<double>(threads, total / kWorkPerThread));
  form_tasks(panels, own_work, total / (kTasksPerThread * threads_wanted));
}

void FactorSchedule::form_batches(const Panels& panels, const Vector& own_work, double total_work) {
  for (Index p = 0; p < panels.count(); ++p) {
    const std::int64_t entries = (panels[p].height + std::int64_t{1}) * panels[p].width;
    const double batch_work = std::max({kWorkPerThread / 4, total_work / kMostBatches,
                                        kBatchWorkPerEntry * static_cast<double>(entries)});
    if (entries > kLargestBatchedPanel || own_work[p] < 3 * batch_work) continue;
    const auto updates = panels.updates(p);
    for (Index begin = 0, end = 0; begin < size_of(updates); begin = end) {
      for (double work = 0; end < size_of(updates) && work < batch_work; ++end) {
        work += work_of(panels, updates[end]);
      }
      batches.push_back({p, {begin, end}, sum_count});
      sum_count += entries;
    }
  }
}

void FactorSchedule::form_tasks(const Panels& panels, const Vector& own_work, double share) {
  Vector subtree_work = own_work;
  for (const Batch& batch : batches) subtree_work[batch.panel] = kInfinity;
  for (Index p = 0; p < panels.count(); ++p) {
    if (panels.parent(p) >= 0) subtree_work[panels.parent(p)] += subtree_work[p];
  }
  std::vector<Task> top;
  double gathered = 0;
  bool is_open = false;
  for (Index p = 0; p < panels.count(); ++p) {
    if (subtree_work[p] > share) {
      const Range own = batches_of(p);
      for (Index b = own.begin; b < own.end; ++b) top.push_back({.panels = {0, 0}, .batch = b});
      top.push_back({.panels = {p, p + 1}});
      is_open = false;
      continue;
    }
    if (!is_open) {
      tasks.push_back({.panels = {p, p}, .may_wait = false});
      gathered = 0;
    }
    tasks.back().panels.end = p + 1;
    gathered += own_work[p];
    const bool ends_subtree = panels.parent(p) < 0 || subtree_work[panels.parent(p)] > share;
    is_open = !ends_subtree || gathered < share / 2;
  }
  // By their distance from the leaves, so that threads work on different branches.
  Indices depth(panels.count(), 0);
  for (Index p = 0; p < panels.count(); ++p) {
    const Index parent = panels.parent(p);
    if (parent >= 0 && subtree_work[p] > share)
      depth[parent] = std::max(depth[parent], depth[p] + 1);
  }
  const auto depth_of = [&](const Task& task) {
    return task.batch >= 0 ? 2 * depth[batches[task.batch].panel]
                           : 2 * depth[task.panels.begin] + 1;
  };
  std::stable_sort(top.begin(), top.end(),
                   [&](const Task& a, const Task& b) { return depth_of(a) < depth_of(b); });
  tasks.insert(tasks.end(), top.begin(), top.end());
}

Range FactorSchedule::batches_of(Index panel) const {
  const auto first_from = [this](Index least) {
    const auto is_earlier = [least](const Batch& batch) { return batch.panel < least; };
    return static_cast<Index>(std::partition_point(batches.begin(), batches.end(), is_earlier) -
                              batches.begin());
  };
  return {first_from(panel), first_from(panel + 1)};
}

}  // namespace linprog::core
