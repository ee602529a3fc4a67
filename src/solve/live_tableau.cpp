#include "solve/live_tableau.h"

#include <cmath>
#include <utility>

#include "sparse/same_bits.h"
#include "sparse/vector_ops.h"

namespace linprog::core {

namespace {

// The solves drop what is negligible beside 1. Returns the power of two that was divided out.
double normalize(SparseVector& work) {
  const double size = norm_inf(work.value);
  const double scale = size > 0 && size < kInfinity ? std::ldexp(1.0, std::ilogb(size)) : 1;
  for (double& value : work.value) value /= scale;
  work.list_nonzeros();
  return scale;
}

}  // namespace

void LiveTableau::restate(const Problem& problem) {
  if (!have_same_bits(scaled_for_, problem.cost)) {
    scaled_for_ = problem.cost;
    scaling_.objective = objective_factor(problem.cost, scaling_.column);
  }
  tableau_.restate(problem, scaling_);
}

void LiveTableau::go_to(const std::shared_ptr<const Checkpoint>& checkpoint) {
  if (std::exchange(standing_at_, {}).lock() == checkpoint) {
    tableau_.stay_at(*checkpoint);
  } else {
    tableau_.return_to(*checkpoint);
  }
}

std::shared_ptr<const Checkpoint> LiveTableau::checkpoint() {
  auto made = std::make_shared<const Checkpoint>(tableau_.checkpoint());
  standing_at_ = made;
  return made;
}

double LiveTableau::unit_of(Index variable) const {
  const Index columns = tableau_.columns();
  return variable < columns ? scaling_.column[variable] : 1 / scaling_.row[variable - columns];
}

// The tableau holds R [A I] C, where C has the units. So inverse(B) is C_B times the inverse of its
// basis times R.
void LiveTableau::solve(const double* b, double* x) {
  SparseVector& work = space_.pivot.column;
  for (Index i = 0; i < work.size(); ++i) work.value[i] = b[i] * scaling_.row[i];
  const double scale = normalize(work);
  tableau_.factors().solve(work);
  for (Index p = 0; p < work.size(); ++p) x[p] = work[p] * scale * unit_of(tableau_.basic()[p]);
}

void LiveTableau::solve_transposed(const double* c, double* y) {
  SparseVector& work = space_.pivot.column;
  for (Index p = 0; p < work.size(); ++p) work.value[p] = c[p] * unit_of(tableau_.basic()[p]);
  const double scale = normalize(work);
  tableau_.factors().solve_transposed(work);
  for (Index i = 0; i < work.size(); ++i) y[i] = work[i] * scale * scaling_.row[i];
}

void LiveTableau::polish(const Problem& problem, Solution& solution) {
  const Index rows = problem.rows(), columns = problem.columns();
  const Indices& basic = tableau_.basic();
  Vector step(rows);
  Measurements::Remainders lost{Vector(columns), Vector(rows)};
  const auto add = [](double change, double& value, double& remainder) {
    const double before = std::exchange(value, value + change);
    remainder = (before - value) + change;
  };
  const std::vector<RowSum>& activities = measurements_.primal(solution.x).sums;
  for (Index i = 0; i < rows; ++i) {
    if (tableau_.is_basic(columns + i)) continue;
    step[i] = -activities[i].minus(-tableau_.value(columns + i) / scaling_.row[i]);
  }
  solve(step.data(), step.data());
  for (Index p = 0; p < rows; ++p) {
    if (basic[p] < columns) add(step[p], solution.x[basic[p]], lost.x[basic[p]]);
  }

  const std::vector<ColumnSum> reduced = column_sums(problem.matrix, problem.cost, solution.y);
  for (Index p = 0; p < rows; ++p) step[p] = basic[p] < columns ? reduced[basic[p]].value : 0;
  solve_transposed(step.data(), step.data());
  for (Index i = 0; i < rows; ++i) {
    if (!tableau_.is_basic(columns + i)) add(step[i], solution.y[i], lost.y[i]);
  }
  measurements_.remainders = std::move(lost);
}

bool ScaledMatrix::stands_for(const CscMatrix& unscaled) const {
  return unscaled.rows == unscaled_.rows && unscaled.start == unscaled_.start &&
         unscaled.index == unscaled_.index && have_same_bits(unscaled.value, unscaled_.value);
}

std::unique_ptr<LiveTableau> ScaledMatrix::make_tableau() const {
  return std::make_unique<LiveTableau>(scaled_, scaling_);
}

std::unique_ptr<LiveTableau> ScaledMatrix::lend_tableau() const {
  std::unique_ptr<LiveTableau> idle = take_idle();
  return idle ? std::move(idle) : make_tableau();
}

void ScaledMatrix::take_back(std::unique_ptr<LiveTableau> tableau) const {
  const std::scoped_lock lock(mutex_);
  idle_.push_back(std::move(tableau));
}

std::unique_ptr<LiveTableau> ScaledMatrix::take_idle() const {
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) return nullptr;
  std::unique_ptr<LiveTableau> last = std::move(idle_.back());
  idle_.pop_back();
  return last;
}

}  // namespace linprog::core
