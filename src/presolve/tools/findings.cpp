#include "presolve/tools/findings.h"

#include <utility>

#include "proof/infeasible.h"
#include "proof/unbounded.h"

namespace linprog::core {
namespace {

// An attempt costs a whole postsolve.
constexpr int kMaxFailedProofs = 3;

// The share of its terms that the descent along a ray must exceed, to be more than rounding.
constexpr double kLeastDescent = 1e-9;

bool may_attempt_proof(const Workspace& work) {
  return !work.finding && work.failed_proofs < kMaxFailedProofs;
}

PostsolvePoint zero_direction(const Workspace& work) {
  PostsolvePoint point(work.rows(), work.columns());
  point.is_direction = true;
  return point;
}

bool descends(const Vector& cost, const Vector& ray) {
  double slope = 0;
  double size = 0;
  for (size_t j = 0; j < ray.size(); ++j) {
    slope += cost[j] * ray[j];
    size += std::abs(cost[j] * ray[j]);
  }
  return slope < -kLeastDescent * size;
}

}  // namespace

void report_conflict(Workspace& work, const RowConflict& conflict) {
  if (conflict.violation <= kProvableViolation * (1 + conflict.size)) return;
  if (!may_attempt_proof(work)) return;
  PostsolvePoint point = zero_direction(work);
  point.y[conflict.row] = conflict.multiplier;
  if (conflict.other_row >= 0) {
    point.y[conflict.other_row] = conflict.other_multiplier;  // the two rows cancel, so z = 0
  } else {
    for (const LineEntry& entry : work.row(conflict.row)) {
      point.z[entry.index] = -conflict.multiplier * entry.value;
    }
  }
  work.undo().undo(point, true);
  if (!proves_infeasible(work.original(), point.y)) {
    ++work.failed_proofs;
    return;
  }
  PresolveFinding& finding = work.finding.emplace();
  finding.kind = conflict.kind;
  finding.row = conflict.row;
  finding.column = conflict.column;
  finding.proof.outcome = Outcome::infeasible;
  finding.proof.farkas = std::move(point.y);
}

void report_unbounded_column(Workspace& work, Index j, double direction) {
  if (!may_attempt_proof(work)) return;
  PostsolvePoint point = zero_direction(work);
  point.x[j] = direction;
  work.undo().undo(point, false);
  if (!descends(work.original().cost, point.x) ||
      !proves_dual_infeasible(work.original(), point.x)) {
    ++work.failed_proofs;
    return;
  }
  PresolveFinding& finding = work.finding.emplace();
  finding.kind = PresolveFinding::Kind::unbounded_column;
  finding.column = j;
  finding.proof.outcome = Outcome::unbounded;
  finding.proof.ray = std::move(point.x);
}

}  // namespace linprog::core
