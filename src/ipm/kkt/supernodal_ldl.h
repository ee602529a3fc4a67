#pragma once

#include <atomic>
#include <memory>

#include "ipm/kkt/dense_kernels.h"
#include "ipm/kkt/factor.h"
#include "ipm/kkt/factor_schedule.h"
#include "ipm/kkt/substitution.h"

namespace linprog::core {

// Left-looking supernodal LDL' of a quasi-definite matrix, without pivoting (Ng and Peyton, "Block
// sparse Cholesky algorithms on advanced uniprocessor computers", 1993).
//
// A panel takes its updates in a fixed order and waits for each source to be finished. So threads
// work on different subtrees at first, and later on neighbouring panels of one supernode, and the
// factor has the same bits for any number of them.
template <class Real>
class SupernodalLdl final : public Factor {
 public:
  SupernodalLdl(Supernodes supernodes, BadPivot bad_pivot, Workers& workers);

  bool factorize(const ReducedMatrix& matrix, Monitor& monitor) override;
  void solve(Vector& right_side) override { substitution_.solve(right_side); }

 private:
  struct Workspace {
    Indices position;  // of each row in the panel at hand
    Indices place;
    KernelWorkspace<Real> kernels;
  };

  // Where updates are subtracted: a panel itself, or the sums of a batch.
  struct Target {
    const Panel& panel;
    Real* entries;
    Real* scales;  // of its pivots
  };

  void work(const ReducedMatrix& matrix, Workspace& workspace, Monitor* monitor);
  void compute_panel(Index p, const ReducedMatrix& matrix, bool may_wait, Workspace& workspace);
  void compute_batch(Index b, const ReducedMatrix& matrix, Workspace& workspace);
  bool add_batches(Range batches, const Target& target);
  bool apply(std::span<const PanelUpdate> updates, const Target& target, bool may_wait,
             Workspace& workspace);
  bool wait_for(Index job) const;
  Real* values(const Panel& panel) const { return values_.get() + panel.value_offset; }

  Panels panels_;
  BadPivot bad_pivot_;
  bool has_border_ = false;
  std::vector<Real> pivots_;
  std::unique_ptr<Real[]> values_;  // NOLINT(*-avoid-c-arrays): a vector would write it twice
  Substitution<Real> substitution_;

  Workers& workers_;
  FactorSchedule schedule_;
  std::vector<Real> batch_sums_;
  std::vector<Workspace> workspaces_;
  std::atomic<Index> next_task_ = 0;
  std::atomic<bool> abandoned_ = false;
  Index round_ = 0;
  std::vector<std::atomic<Index>> finished_in_;  // the round, for each panel and then each batch
};

extern template class SupernodalLdl<float>;
extern template class SupernodalLdl<double>;

}  // namespace linprog::core
