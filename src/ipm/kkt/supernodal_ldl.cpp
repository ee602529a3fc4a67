#include "ipm/kkt/supernodal_ldl.h"

#include <algorithm>
#include <thread>
#include <utility>

namespace linprog::core {
namespace {

// A smaller update is done in scalar code, straight into its target.
constexpr Index kSmallestBlockUpdate = 48;
// In a solve, a narrower panel works on the vector in place.
constexpr Index kNarrowestGathered = 4;
// The monitor is asked after this many entries of L: every few milliseconds.
constexpr std::int64_t kEntriesBetweenPolls = 200'000;

}  // namespace

SupernodalLdl::SupernodalLdl(Supernodes supernodes, BadPivot bad_pivot, int threads)
    : pivots_(supernodes.order.size()),
      panels_(std::move(supernodes)),
      bad_pivot_(bad_pivot),
      values_(new double[panels_.value_count()]),
      gathered_(panels_.tallest()),
      team_(threads),
      workspaces_(team_.size(), {Indices(pivots_.size()), Indices(panels_.tallest()),
                                 KernelWorkspace(panels_.tallest())}),
      finished_(panels_.count()) {
  if (team_.size() > 1) {
    tasks_ = panels_.schedule(team_.size(), subtree_tasks_);
  } else {
    tasks_ = {{0, panels_.count()}};
    subtree_tasks_ = 1;
  }
}

bool SupernodalLdl::factorize(const ReducedMatrix& matrix, Monitor& monitor) {
  next_task_ = 0;
  abandoned_ = false;
  for (auto& flag : finished_) flag.store(false, std::memory_order_relaxed);
  team_.run([&](int member) {
    try {
      work(matrix, workspaces_[member], member == 0 ? &monitor : nullptr);
    } catch (...) {
      abandoned_ = true;
      throw;
    }
  });
  return true;
}

void SupernodalLdl::work(const ReducedMatrix& matrix, Workspace& workspace, Monitor* monitor) {
  std::int64_t entries = 0;
  for (Index task = next_task_++; task < size_of(tasks_); task = next_task_++) {
    for (Index p = tasks_[task].begin; p < tasks_[task].end; ++p) {
      compute_panel(p, matrix, task >= subtree_tasks_, workspace);
      entries += std::int64_t{panels_[p].width} * panels_[p].height;
      if (entries < kEntriesBetweenPolls) continue;
      entries = 0;
      if (monitor != nullptr) monitor->poll("factorization");
      if (abandoned_) return;
    }
  }
}

void SupernodalLdl::compute_panel(Index p, const ReducedMatrix& matrix, bool must_wait,
                                  Workspace& workspace) {
  const Panel& panel = panels_[p];
  const Index* rows = panels_.rows(panel);
  double* block = values(panel);
  for (Index i = 0; i < panel.height; ++i) workspace.position[rows[i]] = i;
  for (std::ptrdiff_t j = 0; j < panel.width; ++j) {
    const auto pivot = static_cast<Index>(panel.first + j);
    std::fill_n(block + j * panel.height, panel.height, 0.0);
    matrix.add_column(pivot, workspace.position.data(), block + j * panel.height);
    pivots_[pivot] = matrix.diagonal(pivot);
  }
  for (const PanelUpdate& update : panels_.updates(p)) {
    if (must_wait && !wait_for(update.source)) return;
    apply(update, panel, workspace);
  }
  factorize_panel(block, panel.height, panel.width, &pivots_[panel.first], bad_pivot_,
                  workspace.kernels);
  finished_[p].store(true, std::memory_order_release);
}

bool SupernodalLdl::wait_for(Index p) const {
  while (!finished_[p].load(std::memory_order_acquire)) {
    if (abandoned_) return false;
    std::this_thread::yield();
  }
  return true;
}

inline void SupernodalLdl::apply(const PanelUpdate& update, const Panel& target,
                                 Workspace& workspace) {
  const Panel& source = panels_[update.source];
  const Index* rows = panels_.rows(source) + update.first_row;
  const Index height = source.height - update.first_row;
  const double* from = values(source) + update.first_row;
  const double* pivots = &pivots_[source.first];
  const Index* position = workspace.position.data();
  double* block = values(target);

  if (source.width > 1 &&
      std::int64_t{source.width} * update.count * height >= kSmallestBlockUpdate) {
    for (Index i = 0; i < height; ++i) workspace.place[i] = position[rows[i]];
    return subtract_update({from, source.height, height, source.width, pivots}, update.count,
                           workspace.place.data(), block, target.height, workspace.kernels);
  }
  for (Index k = 0; k < source.width; ++k, from += source.height) {
    for (Index j = 0; j < update.count; ++j) {
      double* __restrict column = block + std::ptrdiff_t{rows[j] - target.first} * target.height;
      const double factor = from[j] * pivots[k];
      for (Index i = j; i < height; ++i) column[position[rows[i]]] -= factor * from[i];
    }
  }
}

void SupernodalLdl::solve(Vector& right_side) {
  double* x = right_side.data();
  for (Index p = 0; p < panels_.count(); ++p) solve_forward(panels_[p], x);
  for (Index i = 0; i < size_of(pivots_); ++i) x[i] /= pivots_[i];
  for (Index p = panels_.count() - 1; p >= 0; --p) solve_backward(panels_[p], x);
}

inline void SupernodalLdl::solve_forward(const Panel& panel, double* x) {
  const Index* rows = panels_.rows(panel);
  const double* column = values(panel);
  if (panel.width < kNarrowestGathered) {
    for (Index j = 0; j < panel.width; ++j, column += panel.height) {
      const double known = x[panel.first + j];
      for (Index i = j + 1; i < panel.height; ++i) x[rows[i]] -= column[i] * known;
    }
    return;
  }
  for (Index i = 0; i < panel.height; ++i) gathered_[i] = x[rows[i]];
  forward_substitute(column, panel.height, panel.width, gathered_.data());
  for (Index i = 0; i < panel.height; ++i) x[rows[i]] = gathered_[i];
}

inline void SupernodalLdl::solve_backward(const Panel& panel, double* x) {
  const Index* rows = panels_.rows(panel);
  if (panel.width < kNarrowestGathered) {
    for (Index j = panel.width - 1; j >= 0; --j) {
      const double* column = values(panel) + std::ptrdiff_t{j} * panel.height;
      double sum = 0;
      for (Index i = panel.height - 1; i > j; --i) sum += column[i] * x[rows[i]];
      x[panel.first + j] -= sum;
    }
    return;
  }
  for (Index i = 0; i < panel.height; ++i) gathered_[i] = x[rows[i]];
  backward_substitute(values(panel), panel.height, panel.width, gathered_.data());
  std::copy_n(gathered_.begin(), panel.width, x + panel.first);
}

}  // namespace linprog::core
