#include "simplex/dense_simplex.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "simplex/shared/line_search.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// A pivot touches every entry. Up to this many, a solve takes half the sparse method's time even
// when 95% of them are 0.
constexpr std::int64_t kMostTableauEntries = 4000;
// Stands in for an infinite bound that a reduced cost points at, so that any basis is dual
// feasible.
constexpr double kStandInDistance = 1e6;
// The tableau is never computed afresh, so a doubtful pivot or a long run ends the attempt.
constexpr double kSmallestDensePivot = 1e-7;
constexpr Index kMostPivotsPerRow = 5;
// Well inside the tolerances, which are tested on the problem before its scaling.
constexpr double kDenseToleranceShare = 0.01;

// The problem's variables come first; each further one is the activity of a row.
struct DenseVariable {
  Index id;
  double lower, upper;
};

// basic values = T * nonbasic values. One more row of T holds the reduced costs.
class DenseSimplex {
 public:
  DenseSimplex(const Problem& problem, const Settings& settings);

  std::optional<Solution> solve();

 private:
  struct Leaving {
    Index position = -1;
    double shortfall = 0, bound = 0;
  };

  std::span<double> row(Index i) { return std::span(entries_).subspan(size_t(i) * n_, n_); }
  std::span<double> reduced_costs() { return row(m_); }
  bool is_at_stand_in(Index k) const;
  Leaving choose_leaving();
  std::optional<Index> choose_entering(const Leaving& leaving);
  void pivot(Index position, Index k);
  void refine_values(Vector& x);
  void refine_multipliers(Vector& y);
  Solution solution();

  const Problem& problem_;
  Index m_, n_;
  std::int64_t max_iterations_;
  double primal_tolerance_, dual_tolerance_;
  Vector entries_, nonbasic_values_;
  std::vector<DenseVariable> basic_, nonbasic_;
  LineSearch search_;
};

DenseSimplex::DenseSimplex(const Problem& problem, const Settings& settings)
    : problem_(problem),
      m_(problem.rows()),
      n_(problem.columns()),
      max_iterations_(
          std::min<std::int64_t>(settings.max_iterations, kMostPivotsPerRow * (m_ + 1))),
      primal_tolerance_(kDenseToleranceShare * settings.feasibility_tolerance),
      dual_tolerance_(kDenseToleranceShare * settings.optimality_tolerance),
      entries_(size_t(m_ + 1) * n_),
      nonbasic_values_(n_),
      basic_(m_),
      nonbasic_(n_) {
  const CscMatrix& a = problem.matrix;
  for (Index i = 0; i < m_; ++i) basic_[i] = {n_ + i, problem.row_lower[i], problem.row_upper[i]};
  for (Index j = 0; j < n_; ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) row(a.index[k])[j] = a.value[k];
    const double cost = problem.cost[j], lower = problem.lower[j], upper = problem.upper[j];
    reduced_costs()[j] = cost;
    nonbasic_[j] = {j, lower, upper};
    const double bound = cost > 0 || (cost == 0 && std::isfinite(lower)) ? lower : upper;
    const double stand_in =
        std::clamp(0.0, lower, upper) - (cost == 0 ? 0 : std::copysign(kStandInDistance, cost));
    nonbasic_values_[j] = std::isfinite(bound) ? bound : stand_in;
  }
}

std::optional<Solution> DenseSimplex::solve() {
  std::int64_t iterations = 0;
  for (Leaving leaving; (leaving = choose_leaving()).position >= 0; ++iterations) {
    const auto entering = iterations < max_iterations_ ? choose_entering(leaving) : std::nullopt;
    if (!entering) return std::nullopt;
    pivot(leaving.position, *entering);
    nonbasic_values_[*entering] = leaving.bound;
  }
  for (Index k = 0; k < n_; ++k) {
    if (is_at_stand_in(k)) return std::nullopt;
  }
  Solution optimum = solution();
  optimum.iterations = iterations;
  return optimum;
}

bool DenseSimplex::is_at_stand_in(Index k) const {
  const double value = nonbasic_values_[k];
  return value != nonbasic_[k].lower && value != nonbasic_[k].upper && value != 0;
}

// The largest violation for the length of its row.
DenseSimplex::Leaving DenseSimplex::choose_leaving() {
  Leaving best;
  double best_merit = 0;
  for (Index i = 0; i < m_; ++i) {
    const double value = dot(row(i), nonbasic_values_);
    const double bound = std::clamp(value, basic_[i].lower, basic_[i].upper);
    const double shortfall = bound - value;
    if (std::abs(shortfall) <= primal_tolerance_) continue;
    const double merit = shortfall * shortfall / (1 + dot(row(i), row(i)));
    if (merit <= best_merit) continue;
    best_merit = merit;
    best = {i, shortfall, bound};
  }
  return best;
}

// Also moves the variables that the step passes to their other bounds.
std::optional<Index> DenseSimplex::choose_entering(const Leaving& leaving) {
  const std::span<const double> rates = row(leaving.position);
  const auto target = [&](Index k) {
    return rates[k] * leaving.shortfall > 0 ? nonbasic_[k].upper : nonbasic_[k].lower;
  };
  search_.start(std::abs(leaving.shortfall) - primal_tolerance_, dual_tolerance_);
  for (Index k = 0; k < n_; ++k) {
    const double room = target(k) - nonbasic_values_[k], rate = std::abs(rates[k]);
    if (room == 0 || !(rate >= kSmallestDensePivot)) continue;
    const double slack = room > 0 ? reduced_costs()[k] : -reduced_costs()[k];
    if (slack < -dual_tolerance_ && is_at_stand_in(k)) continue;  // it would go further out
    if (slack <= search_.reach() * rate) search_.add(k, slack, rate, rate * std::abs(room));
  }
  const auto entering = search_.finish();
  if (!entering) return std::nullopt;
  for (const Breakpoint& passed : search_.passed()) nonbasic_values_[passed.id] = target(passed.id);
  return entering->id;
}

// Jordan's exchange.
void DenseSimplex::pivot(Index position, Index k) {
  const std::span<double> pivot_row = row(position);
  const double inverse = 1 / pivot_row[k];
  pivot_row[k] = -1;
  for (double& entry : pivot_row) entry *= -inverse;
  for (Index i = 0; i <= m_; ++i) {
    if (i != position && row(i)[k] != 0)
      add_multiple(row(i), std::exchange(row(i)[k], 0), pivot_row);
  }
  std::swap(basic_[position], nonbasic_[k]);
}

// One step of iterative refinement: the rows that bind are made to hold on the problem's own data.
void DenseSimplex::refine_values(Vector& x) {
  const Vector activity = multiply(problem_.matrix, x);
  Vector residual(n_);
  for (Index k = 0; k < n_; ++k) {
    const Index id = nonbasic_[k].id;
    if (id >= n_) residual[k] = nonbasic_values_[k] - activity[id - n_];
  }
  for (Index i = 0; i < m_; ++i) {
    if (basic_[i].id < n_) x[basic_[i].id] += dot(row(i), residual);
  }
}

// The same for the reduced costs of the basic variables, which must be 0.
void DenseSimplex::refine_multipliers(Vector& y) {
  const Vector priced = multiply_transposed(problem_.matrix, y);
  for (Index i = 0; i < m_; ++i) {
    const Index j = basic_[i].id;
    if (j < n_) add_multiple(reduced_costs(), problem_.cost[j] - priced[j], row(i));
  }
  for (Index k = 0; k < n_; ++k) {
    if (nonbasic_[k].id >= n_) y[nonbasic_[k].id - n_] = reduced_costs()[k];
  }
}

Solution DenseSimplex::solution() {
  Solution solution;
  solution.outcome = Outcome::optimal;
  solution.x.resize(n_);
  solution.y.resize(m_);
  Basis& basis = solution.basis.emplace();
  basis.columns.resize(n_);
  basis.rows.resize(m_);
  for (Index i = 0; i < m_; ++i) {
    if (basic_[i].id < n_) solution.x[basic_[i].id] = dot(row(i), nonbasic_values_);
  }
  for (Index k = 0; k < n_; ++k) {
    const auto [id, lower, upper] = nonbasic_[k];
    const double value = nonbasic_values_[k], reduced_cost = reduced_costs()[k];
    const bool at_upper = lower == upper ? reduced_cost < 0 : value == upper;
    BasisStatus& status = id < n_ ? basis.columns[id] : basis.rows[id - n_];
    status = at_upper ? BasisStatus::at_upper : BasisStatus::at_lower;
    if (value != lower && value != upper) status = BasisStatus::at_zero;
    (id < n_ ? solution.x[id] : solution.y[id - n_]) = id < n_ ? value : reduced_cost;
  }
  refine_values(solution.x);
  refine_multipliers(solution.y);
  return solution;
}

}  // namespace

bool suits_dense_simplex(const Problem& problem) {
  return std::int64_t{problem.rows() + 1} * (problem.columns() + 1) <= kMostTableauEntries;
}

std::optional<Solution> try_dense_simplex(const Problem& problem, const Settings& settings) {
  return DenseSimplex(problem, settings).solve();
}

}  // namespace linprog::core
