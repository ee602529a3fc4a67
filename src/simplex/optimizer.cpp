#include "simplex/optimizer.h"

#include <utility>

#include "simplex/dual/dual_simplex.h"
#include "simplex/primal/primal_simplex.h"
#include "simplex/shared/pushes.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// Two turns nearly always settle it; later ones count as setbacks, and this many as a stall.
constexpr int kUsualTurns = 4, kMostTurns = 100;
// A ray from the dual's phase 1 proves something only if it descends by this much.
constexpr double kLeastDescent = 1e-6;

class Optimizer {
 public:
  explicit Optimizer(SimplexRun& run) : run_(run), tableau_(run.tableau()) {}

  Outcome reach_verdict(Opening opening);
  Solution solution(Outcome outcome);

 private:
  void open(Opening opening);
  void open_after_change();
  bool settle_superbasics();
  void run_dual(bool perturbs, bool with_phase_one);
  void run_primal();
  void look_for_ray();
  void keep_if_descending(Vector ray);
  void restore_terms();

  SimplexRun& run_;
  Tableau& tableau_;
  std::optional<Vector> farkas_, ray_;
  bool is_ray_an_edge_ = false;  // found by the primal simplex, which settles the matter
};

Outcome Optimizer::reach_verdict(Opening opening) {
  if (opening == Opening::primal) run_.begin_phase("simplex");
  run_.prepare_verdict();
  open(opening);
  for (int turn = 0; turn < kMostTurns; ++turn) {
    if (farkas_) return Outcome::infeasible;
    restore_terms();
    run_.prepare_verdict();
    if (!run_.is_primal_feasible()) {
      run_dual(false, false);
    } else if (is_ray_an_edge_) {
      return Outcome::unbounded;
    } else if (!run_.is_dual_feasible()) {
      run_primal();
    } else if (!settle_superbasics()) {
      return Outcome::optimal;
    }
    if (turn >= kUsualTurns) run_.note_setback();
  }
  return Outcome::stalled;
}

void Optimizer::open(Opening opening) {
  if (opening == Opening::clean_up) return;
  if (opening == Opening::after_change) return open_after_change();
  if (run_.is_primal_feasible() && (opening == Opening::resume || run_.is_dual_feasible())) return;
  if (opening != Opening::primal) {
    run_dual(opening == Opening::cold_dual, true);
    return;
  }
  run_primal();
  if (farkas_) look_for_ray();
}

// The primal simplex mends what new costs or wider bounds broke, and the dual what tighter bounds
// or new rows did. If both broke, a few wrong reduced costs are set aside for the primal: moving
// their variables to other bounds, or a phase 1, would lose the point. A run that may end early
// does that all the same, and is perturbed only if it must be, because its dual bound should be a
// true one.
void Optimizer::open_after_change() {
  constexpr Index kFew = 20, kRowsForOneMore = 50;
  if (run_.is_primal_feasible()) return;
  if (run_.iterations_left() == 0 && !run_.is_dual_feasible()) {
    throw Stopped{Outcome::iteration_limit};  // and the basis stays as it was given
  }
  const bool is_short = run_.iterations_left() <= tableau_.variables();
  if (!is_short && !run_.has_cutoff() && !run_.is_dual_feasible()) {
    Indices wrong;
    for (Index j = 0; j < tableau_.variables(); ++j) {
      if (tableau_.dual_violation(j) > run_.dual_tolerance()) wrong.push_back(j);
    }
    if (size_of(wrong) > kFew + tableau_.rows() / kRowsForOneMore) wrong.clear();
    for (const Index j : wrong) tableau_.shift_cost(j, -tableau_.reduced_costs()[j]);
  }
  run_dual(!is_short, true);
}

// Returns whether there were any.
bool Optimizer::settle_superbasics() {
  const Indices superbasics = tableau_.superbasics();
  if (superbasics.empty()) return false;
  push_values(run_, superbasics);
  for (const Index j : tableau_.superbasics()) tableau_.hold(j, tableau_.nearest_rest(j));
  return true;
}

void Optimizer::run_dual(bool perturbs, bool with_phase_one) {
  DualSimplex dual(run_);
  if (perturbs) dual.perturb_costs();
  if (with_phase_one) keep_if_descending(dual.reach_dual_feasibility());
  farkas_ = dual.reach_primal_feasibility();
}

void Optimizer::run_primal() {
  PrimalSimplex primal(run_);
  farkas_ = primal.reach_primal_feasibility();
  if (farkas_) return;
  if (auto ray = primal.reach_dual_feasibility()) {
    ray_ = std::move(ray);
    is_ray_an_edge_ = true;
  }
}

// The problem is infeasible, and its dual may be so too. That is worth as much work again.
void Optimizer::look_for_ray() {
  constexpr std::int64_t kCheapIterations = 1000;
  run_.allow_at_most(run_.iterations() + kCheapIterations);
  restore_terms();
  tableau_.compute_reduced_costs();
  keep_if_descending(DualSimplex(run_).reach_dual_feasibility());
}

void Optimizer::keep_if_descending(Vector ray) {
  if (dot(ray, tableau_.stated().cost) < -kLeastDescent) ray_ = std::move(ray);
}

void Optimizer::restore_terms() {
  tableau_.restore_costs();
  tableau_.restore_bounds();
}

Solution Optimizer::solution(Outcome outcome) {
  Solution solution;
  // A limit that falls in the search for a ray takes nothing from the proof already found.
  solution.outcome = farkas_ ? Outcome::infeasible : outcome;
  solution.iterations = run_.iterations();
  if (!tableau_.has_factors()) return solution;
  restore_terms();
  tableau_.compute_values();
  tableau_.compute_reduced_costs();
  run_.report();

  const Index columns = tableau_.columns();
  solution.x = tableau_.column_values();
  solution.y.resize(tableau_.rows());
  for (Index i = 0; i < tableau_.rows(); ++i) {
    solution.y[i] = 0 - tableau_.reduced_costs()[columns + i];
  }
  solution.basis = tableau_.basis();
  if (farkas_) solution.farkas = std::move(*farkas_);
  if (ray_ && (farkas_ || outcome == Outcome::unbounded)) {
    solution.ray.assign(ray_->begin(), ray_->begin() + columns);
  }
  return solution;
}

}  // namespace

Solution optimize(SimplexRun& run, Opening opening, const std::function<void()>& prepare) {
  Optimizer optimizer(run);
  Outcome outcome{};
  try {
    if (prepare) prepare();
    outcome = optimizer.reach_verdict(opening);
  } catch (const Stopped& stopped) {
    outcome = stopped.outcome;
  }
  Solution solution = optimizer.solution(outcome);
  if (opening == Opening::clean_up) solution.crossover_iterations = solution.iterations;
  return solution;
}

}  // namespace linprog::core
