#include "simplex/crossover.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "simplex/first_basis.h"
#include "simplex/shared/pushes.h"

namespace linprog::core {
namespace {

// A column that is this near to depending on the others stays out of the first basis.
constexpr double kSmallestStartPivot = 1e-3;
// A distance from a bound, or a reduced cost, that is not worth a push.
constexpr double kNotWorthPushing = 1e-9;

// Holds a complementary pair of points: no variable is off its bounds and has a reduced cost too.
// The pushes keep them so, and bring each into line with the basis. They are never computed from
// the basis meanwhile, because that would magnify the small residuals that they start with.
class VertexFinder {
 public:
  VertexFinder(SimplexRun& run, const Solution& interior) : run_(run), tableau_(run.tableau()) {
    make_complementary(interior);
  }

  void choose_first_basis();
  void settle_values();
  void settle_reduced_costs();

 private:
  void make_complementary(const Solution& interior);
  Indices basics_with_reduced_cost() const;
  double distance_to_bound(Index j, double x) const {
    return std::min(x - tableau_.terms().lower[j], tableau_.terms().upper[j] - x);
  }

  SimplexRun& run_;
  Tableau& tableau_;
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

Indices VertexFinder::basics_with_reduced_cost() const {
  Indices found;
  for (Index j = 0; j < tableau_.variables(); ++j) {
    if (tableau_.is_basic(j) && std::abs(z_[j]) > kNotWorthPushing) found.push_back(j);
  }
  return found;
}

// Most pushes end in a pivot, so short columns go first and keep the basis sparse for longest.
// Meanwhile a basic variable with a reduced cost is fixed, as it must stay at its bound.
void VertexFinder::settle_values() {
  Indices pending = tableau_.superbasics();
  std::stable_sort(pending.begin(), pending.end(), [&](Index a, Index b) {
    return tableau_.matrix().column_size(a) < tableau_.matrix().column_size(b);
  });
  const Indices fixed = basics_with_reduced_cost();
  for (const Index j : fixed) tableau_.set_bounds(j, x_[j], x_[j]);
  push_values(run_, pending);
  for (const Index j : fixed) {
    tableau_.set_bounds(j, tableau_.stated().lower[j], tableau_.stated().upper[j]);
    if (tableau_.is_basic(j)) {
      tableau_.edit_basics().value[tableau_.position(j)] = x_[j];
    } else {
      tableau_.hold(j, x_[j]);
    }
  }
}

// In the model's own order, neighbours follow one another, which keeps the factors sparse.
void VertexFinder::settle_reduced_costs() { push_reduced_costs(run_, basics_with_reduced_cost()); }

}  // namespace

void push_to_vertex(SimplexRun& run, const Solution& interior) {
  run.begin_phase("crossover");
  VertexFinder finder(run, interior);
  finder.choose_first_basis();
  finder.settle_values();
  finder.settle_reduced_costs();
  run.tableau().restore_bounds();
}

}  // namespace linprog::core
