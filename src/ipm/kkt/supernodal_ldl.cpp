#include "ipm/kkt/supernodal_ldl.h"

#include <algorithm>
#include <thread>
#include <type_traits>
#include <utility>

#include "ipm/kkt/narrow_updates.h"
#include "system/huge_pages.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

// The monitor is asked after this many entries of L: every few milliseconds.
constexpr std::int64_t kEntriesBetweenPolls = 200'000;
// Beyond this and its inverse, a float lacks the range for a pivot's column.
constexpr float kSmallestFloatPivot = 1e-20F;

}  // namespace

template <class Real>
SupernodalLdl<Real>::SupernodalLdl(Supernodes supernodes, BadPivot bad_pivot, Workers& workers)
    : panels_(std::move(supernodes)),
      bad_pivot_(bad_pivot),
      pivots_(panels_.pivots()),
      values_(new Real[panels_.value_count()]),
      substitution_(panels_, values_.get(), pivots_, workers),
      workers_(workers),
      schedule_(panels_, workers.size()),
      batch_sums_(schedule_.sum_count),
      workspaces_(schedule_.threads_wanted, {Indices(pivots_.size()), Indices(panels_.tallest()),
                                             KernelWorkspace<Real>(panels_.tallest())}),
      finished_in_(panels_.count() + schedule_.batches.size()) {
  prefer_huge_pages(values_.get(), panels_.value_count() * sizeof(Real));
}

template <class Real>
bool SupernodalLdl<Real>::factorize(const ReducedMatrix& matrix, Monitor& monitor) {
  ++round_;
  next_task_ = 0;
  abandoned_ = false;
  has_border_ = matrix.has_border();
  workers_.run(size_of(workspaces_), [&](int member) {
    try {
      work(matrix, workspaces_[member], member == 0 ? &monitor : nullptr);
    } catch (...) {
      abandoned_ = true;
      throw;
    }
  });
  const auto is_in_range = [](Real pivot) {
    return std::abs(pivot) > kSmallestFloatPivot && std::abs(pivot) < 1 / kSmallestFloatPivot;
  };
  return std::is_same_v<Real, double> || std::ranges::all_of(pivots_, is_in_range);
}

template <class Real>
void SupernodalLdl<Real>::work(const ReducedMatrix& matrix, Workspace& workspace,
                               Monitor* monitor) {
  std::int64_t entries = 0;
  for (Index t = next_task_++; t < size_of(schedule_.tasks) && !abandoned_; t = next_task_++) {
    const FactorSchedule::Task& task = schedule_.tasks[t];
    if (task.batch >= 0) compute_batch(task.batch, matrix, workspace);
    for (Index p = task.panels.begin; p < task.panels.end; ++p) {
      compute_panel(p, matrix, task.may_wait, workspace);
      entries += std::int64_t{panels_[p].width} * panels_[p].height;
      if (entries < kEntriesBetweenPolls) continue;
      entries = 0;
      if (monitor != nullptr) monitor->poll("factorization");
      if (abandoned_) return;
    }
  }
}

template <class Real>
void SupernodalLdl<Real>::compute_panel(Index p, const ReducedMatrix& matrix, bool may_wait,
                                        Workspace& workspace) {
  const Panel& panel = panels_[p];
  const Index* rows = panels_.rows(panel);
  const Target target{panel, values(panel), &pivots_[panel.first]};
  for (Index i = 0; i < panel.height; ++i) workspace.position[rows[i]] = i;
  std::fill_n(target.entries, std::ptrdiff_t{panel.width} * panel.height, Real{0});
  for (Index j = 0; j < panel.width; ++j) {
    Real* column = target.entries + std::ptrdiff_t{j} * panel.height;
    matrix.add_column(panel.first + j, workspace.position.data(), column);
    target.scales[j] = column[j];
  }
  const Range batches = may_wait ? schedule_.batches_of(p) : Range{0, 0};
  const bool is_updated = batches.begin < batches.end
                              ? add_batches(batches, target)
                              : apply(panels_.updates(p), target, may_wait, workspace);
  if (!is_updated) return;
  factorize_panel(target.entries, panel.height, panel.width, target.scales, bad_pivot_,
                  workspace.kernels);
  finished_in_[p].store(round_, std::memory_order_release);
}

template <class Real>
void SupernodalLdl<Real>::compute_batch(Index b, const ReducedMatrix& matrix,
                                        Workspace& workspace) {
  const FactorSchedule::Batch& batch = schedule_.batches[b];
  const Panel& panel = panels_[batch.panel];
  const Index* rows = panels_.rows(panel);
  const Index entries = panel.width * panel.height;
  const Target target{panel, &batch_sums_[batch.offset], &batch_sums_[batch.offset + entries]};
  for (Index i = 0; i < panel.height; ++i) workspace.position[rows[i]] = i;
  std::fill_n(target.entries, entries, Real{0});
  for (Index j = 0; j < panel.width; ++j) {
    target.scales[j] = static_cast<Real>(std::copysign(0.0, matrix.own_diagonal(panel.first + j)));
  }
  const auto updates = panels_.updates(batch.panel);
  if (!apply(batch.updates.of(updates), target, true, workspace)) return;
  finished_in_[panels_.count() + b].store(round_, std::memory_order_release);
}

template <class Real>
bool SupernodalLdl<Real>::add_batches(Range batches, const Target& target) {
  const size_t width = target.panel.width, entries = width * target.panel.height;
  for (Index b = batches.begin; b < batches.end; ++b) {
    if (!wait_for(panels_.count() + b)) return false;
    const Real* sums = &batch_sums_[schedule_.batches[b].offset];
    for (size_t k = 0; k < entries; ++k) target.entries[k] += sums[k];
    for (size_t j = 0; j < width; ++j) target.scales[j] += sums[entries + j];
  }
  return true;
}

template <class Real>
bool SupernodalLdl<Real>::wait_for(Index job) const {
  while (finished_in_[job].load(std::memory_order_acquire) != round_) {
    if (abandoned_) return false;
    std::this_thread::yield();
  }
  return true;
}

template <class Real>
LINPROG_VECTORIZED bool SupernodalLdl<Real>::apply(std::span<const PanelUpdate> updates,
                                                   const Target& target, bool may_wait,
                                                   Workspace& workspace) {
  const Index* position = workspace.position.data();
  Index* place = workspace.place.data();
  const Index stride = target.panel.height;
  for (const PanelUpdate& update : updates) {
    if (may_wait && !wait_for(update.source)) return false;
    const Panel& source = panels_[update.source];
    const Index* rows = panels_.rows(source) + update.first_row;
    const SourceBlock<Real> block{values(source) + update.first_row, source.height,
                                  source.height - update.first_row, source.width,
                                  &pivots_[source.first]};
    for (Index i = 0; i < block.rows; ++i) place[i] = position[rows[i]];
    if (has_border_) add_to_scales(block, update.count, place, target.scales);
    subtract_any_update(block, update.count, place, target.entries, stride, workspace.kernels);
  }
  return true;
}

template class SupernodalLdl<float>;
template class SupernodalLdl<double>;

}  // namespace linprog::core
