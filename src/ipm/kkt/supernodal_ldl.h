#pragma once

#include <atomic>
#include <memory>

#include "ipm/kkt/dense_kernels.h"
#include "ipm/kkt/factor.h"
#include "ipm/kkt/panels.h"
#include "system/team.h"

namespace linprog::core {

// Left-looking supernodal LDL' of a quasi-definite matrix, without pivoting (Ng and Peyton, "Block
// sparse Cholesky algorithms on advanced uniprocessor computers", 1993).
//
// A panel takes its updates in a fixed order and waits for each source to be finished. So threads
// work on different subtrees at first, and later on neighbouring panels of one supernode, and the
// factor has the same bits for any number of them.
class SupernodalLdl final : public Factor {
 public:
  SupernodalLdl(Supernodes supernodes, BadPivot bad_pivot, int threads);

  bool factorize(const ReducedMatrix& matrix, Monitor& monitor) override;
  void solve(Vector& right_side) override;

 private:
  struct Workspace {
    Indices position;  // of each row in the panel at hand
    Indices place;
    KernelWorkspace kernels;
  };

  void work(const ReducedMatrix& matrix, Workspace& workspace, Monitor* monitor);
  void compute_panel(Index p, const ReducedMatrix& matrix, bool must_wait, Workspace& workspace);
  void apply(const PanelUpdate& update, const Panel& target, Workspace& workspace);
  bool wait_for(Index p) const;
  void solve_forward(const Panel& panel, double* x);
  void solve_backward(const Panel& panel, double* x);
  double* values(const Panel& panel) const { return values_.get() + panel.value_offset; }

  Vector pivots_;
  Panels panels_;
  BadPivot bad_pivot_;
  std::unique_ptr<double[]> values_;  // NOLINT(*-avoid-c-arrays): a vector would write it twice
  Vector gathered_;

  Team team_;
  std::vector<Workspace> workspaces_;
  std::vector<PanelTask> tasks_;
  Index subtree_tasks_ = 0;
  std::atomic<Index> next_task_ = 0;
  std::atomic<bool> abandoned_ = false;
  std::vector<std::atomic<bool>> finished_;
};

}  // namespace linprog::core
