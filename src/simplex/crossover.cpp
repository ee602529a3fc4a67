#include "simplex/crossover.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "simplex/first_basis.h"
#include "simplex/shared/ratio_tests.h"

namespace linprog::core {
namespace {

// A push can do without any one pivot, so it takes only safe ones.
constexpr double kSmallestPushPivot = 1e-5;
// A column that is this near to depending on the others stays out of the first basis.
constexpr double kSmallestStartPivot = 1e-3;
// A distance from a bound, or a reduced cost, that is not worth a push.
constexpr double kNotWorthPushing = 1e-9;

// Holds a complementary pair of points: no variable is off its bounds and has a reduced cost too.
// The pushes keep them so, and bring each into line with the basis. They are never computed from
// the basis meanwhile, because that would magnify the small residuals that they start with.
class VertexFinder {
 public:
  VertexFinder(SimplexRun& run, const Solution& interior)
      : run_(run), tableau_(run.tableau()), work_(run.work()) {
    make_complementary(interior);
  }

  void choose_first_basis();
  void push_reduced_costs();
  void push_values();

 private:
  void make_complementary(const Solution& interior);
  double distance_to_bound(Index j, double x) const {
    return std::min(x - tableau_.terms().lower[j], tableau_.terms().upper[j] - x);
  }
  bool try_dual_push(Index j);
  bool try_primal_push(Index j);
  template <class TryPush>
  void push_each(const Indices& variables, TryPush try_push);

  SimplexRun& run_;
  Tableau& tableau_;
  PivotWork& work_;
  Vector x_, z_;  // at the start, by variable
};

void VertexFinder::make_complementary(const Solution& interior) {
  const Terms& terms = tableau_.terms();
  x_ = interior.x;
  x_.resize(tableau_.variables());
  for (Index j = 0; j < tableau_.columns(); ++j) {
    tableau_.matrix().add_column_to(j, -x_[j], x_.data() + tableau_.columns());
  }
  z_.resize(x_.size());
  for (Index j = 0; j < tableau_.variables(); ++j) {
    const double lower = terms.lower[j], upper = terms.upper[j];
    const double x = std::clamp(x_[j], lower, upper);
    const double z = terms.cost[j] - tableau_.matrix().column_dot(j, interior.y.data());
    const double bound = z > 0 ? lower : upper;
    if (std::abs(x - bound) <= std::abs(z)) {
      x_[j] = bound;
      z_[j] = z;
    } else if (distance_to_bound(j, x) <= kNotWorthPushing) {
      x_[j] = x - lower < upper - x ? lower : upper;
    } else {
      x_[j] = x;
    }
  }
}

// As many as possible of the variables that are off their bounds, and slacks for the rest.
void VertexFinder::choose_first_basis() {
  Indices inside;
  for (Index j = 0; j < tableau_.variables(); ++j) {
    if (distance_to_bound(j, x_[j]) > 0) inside.push_back(j);
  }
  std::stable_sort(inside.begin(), inside.end(), [&](Index a, Index b) {
    return distance_to_bound(a, x_[a]) > distance_to_bound(b, x_[b]);
  });
  tableau_.set_basis(first_basis_candidates(tableau_, std::move(inside), z_));
  run_.factorize_selectively(kSmallestStartPivot);
  for (Index j = 0; j < tableau_.variables(); ++j) {
    if (!tableau_.is_basic(j)) tableau_.hold(j, x_[j]);
    tableau_.set_reduced_cost(j, z_[j]);
  }
  for (Index p = 0; p < tableau_.rows(); ++p) {
    tableau_.edit_basics().value[p] = x_[tableau_.basic()[p]];
  }
}

// A push that fails on fresh factors is left to the simplex.
template <class TryPush>
void VertexFinder::push_each(const Indices& variables, TryPush try_push) {
  for (const Index j : variables) {
    run_.count_step();
    if (run_.factors_are_worn()) run_.refactorize();
    if (try_push(j) || tableau_.factors().updates() == 0) continue;
    run_.refactorize();
    try_push(j);
  }
}

// In the model's own order, neighbours follow one another, which keeps the factors sparse.
void VertexFinder::push_reduced_costs() {
  Indices pending;
  for (Index j = 0; j < tableau_.variables(); ++j) {
    if (tableau_.is_basic(j) && std::abs(z_[j]) > kNotWorthPushing) pending.push_back(j);
  }
  push_each(pending, [&](Index j) { return try_dual_push(j); });
}

// Takes the reduced cost of a basic variable to zero. If another gets there first, they swap.
bool VertexFinder::try_dual_push(Index j) {
  if (!tableau_.is_basic(j)) return true;
  const Index position = tableau_.position(j);
  const double z = tableau_.reduced_costs()[j], sign = z > 0 ? 1 : -1;
  tableau_.solve_row(position, work_.inverse_row);
  tableau_.price(work_.inverse_row, work_.row);
  work_.search.start(1, run_.dual_tolerance() / 2);
  work_.search.add(kOwnLimit, std::abs(z), 1);
  add_dual_breakpoints(tableau_, work_.row, sign, kSmallestPushPivot, false, work_.search);
  const auto blocking = work_.search.finish();
  if (!blocking) return false;

  const Index entering = blocking->id;
  if (entering != kOwnLimit) {
    tableau_.solve_column(entering, work_.column);
    if (!run_.is_pivot_sound(work_.row[entering], work_.column[position])) return false;
    run_.count_iteration();
    tableau_.step_reduced_costs(sign * blocking->step, work_.row);
    tableau_.exchange(position, entering, 0, work_.column[position], tableau_.value(j));
  } else {
    tableau_.step_reduced_costs(z, work_.row);
  }
  tableau_.set_reduced_cost(j, z - sign * blocking->step);
  return true;
}

// Most pushes end in a pivot, so short columns go first and make the basis sparser.
void VertexFinder::push_values() {
  Indices pending;
  for (Index j = 0; j < tableau_.variables(); ++j) {
    if (tableau_.moves()[j] == kUpOrDown) pending.push_back(j);
  }
  std::stable_sort(pending.begin(), pending.end(), [&](Index a, Index b) {
    return tableau_.matrix().column_size(a) < tableau_.matrix().column_size(b);
  });
  push_each(pending, [&](Index j) { return try_primal_push(j); });
}

// Takes a nonbasic variable to its nearer bound. If a basic one gets to a bound first, they swap.
bool VertexFinder::try_primal_push(Index j) {
  if (tableau_.is_basic(j)) return true;
  const double x = tableau_.value(j);
  const double lower = tableau_.terms().lower[j], upper = tableau_.terms().upper[j];
  const double nearer = x - lower < upper - x ? lower : upper;
  const double target = std::isfinite(nearer) ? nearer : 0, sign = target > x ? 1 : -1;
  tableau_.solve_column(j, work_.column);
  work_.search.start(1, run_.primal_tolerance() / 2);
  work_.search.add(kOwnLimit, std::abs(target - x), 1);
  add_primal_breakpoints(tableau_, work_.column, sign, kSmallestPushPivot, work_.search);
  const auto blocking = work_.search.finish();
  if (!blocking) return false;

  const double step = sign * blocking->step;
  if (blocking->id == kOwnLimit) {
    tableau_.step_values(step, work_.column);
    tableau_.hold(j, target);
    return true;
  }
  const auto bound = BlockingBound::from_id(blocking->id);
  const double pivot = work_.column[bound.position];
  tableau_.solve_row(bound.position, work_.inverse_row);
  const double from_row = tableau_.matrix().column_dot(j, work_.inverse_row.value.data());
  if (!run_.is_pivot_sound(from_row, pivot)) return false;
  run_.count_iteration();
  tableau_.step_values(step, work_.column);
  tableau_.exchange(bound.position, j, step, pivot, bound.value(tableau_.basics()));
  return true;
}

}  // namespace

void push_to_vertex(SimplexRun& run, const Solution& interior) {
  run.begin_phase("crossover");
  VertexFinder finder(run, interior);
  finder.choose_first_basis();
  finder.push_reduced_costs();
  finder.push_values();
  run.tableau().restore_bounds();
}

}  // namespace linprog::core
