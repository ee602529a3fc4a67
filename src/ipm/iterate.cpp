#include "ipm/iterate.h"

#include <algorithm>

#include "sparse/vector_ops.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

constexpr double kObjectiveNoise = 1e-13;

// What some columns or rows add to the figures of Residuals.
struct Tally {
  double primal_objective = 0, dual_objective = 0, objective_terms = 0, complementarity = 0;
  double primal_infeasibility = 0, sum_of_x = 0, sum_of_y = 0, sum_of_z = 0;
  Largest primal_error, dual_error, dual_infeasibility, worst_pair, largest_x, largest_y;

  void operator+=(const Tally& other) {
    for (const auto sum :
         {&Tally::primal_objective, &Tally::dual_objective, &Tally::objective_terms,
          &Tally::complementarity, &Tally::primal_infeasibility, &Tally::sum_of_x, &Tally::sum_of_y,
          &Tally::sum_of_z}) {
      this->*sum += other.*sum;
    }
    for (const auto largest : {&Tally::primal_error, &Tally::dual_error, &Tally::dual_infeasibility,
                               &Tally::worst_pair, &Tally::largest_x, &Tally::largest_y}) {
      this->*largest += other.*largest;
    }
  }
};

// Turns sizes into weights, and returns the largest weighted residual.
LINPROG_VECTORIZED
Largest weigh(std::span<const double> residual, std::span<double> weight) {
  const Index count = size_of(residual);
  double worst = 0;
#pragma omp simd reduction(max : worst)
  for (Index i = 0; i < count; ++i) {
    weight[i] = 1 / weight[i];
    const double error = std::abs(residual[i]) * weight[i];
    worst = error > worst ? error : worst;
  }
  return {worst};
}

// For lower bounds `sign` is 1, for upper ones -1.
LINPROG_VECTORIZED
void add_bounds(const StandardForm& form, const Point& point, Range pairs, double sign,
                Residuals& residuals, Tally& tally) {
  const Index count = pairs.end - pairs.begin;
  const Index first_column = sign > 0 ? pairs.begin : pairs.begin - form.bounded;
  const double* x = point.x.data() + first_column;
  const double* s = point.s.data() + pairs.begin;
  const double* z = point.z.data() + pairs.begin;
  const double* bound = form.bound.data() + pairs.begin;
  double* residual = residuals.bound.data() + pairs.begin;
  double* dual = residuals.dual.data() + first_column;
  double worst = 0, worst_pair = 0, objective = 0, products = 0, missing = 0, sum_of_z = 0;
#pragma omp simd reduction(max : worst, worst_pair) reduction(+ : objective, products, missing, sum_of_z)
  for (Index j = 0; j < count; ++j) {
    residual[j] = sign * (x[j] - bound[j]) - s[j];
    dual[j] -= sign * z[j];
    objective += bound[j] * z[j];
    missing += std::abs(residual[j]);
    sum_of_z += z[j];
    const double error = std::abs(residual[j]) / (1 + std::abs(x[j]) + s[j]);
    worst = error > worst ? error : worst;
    const double product = s[j] * z[j], smaller = s[j] < z[j] ? s[j] : z[j];
    const double least = product < smaller ? product : smaller;
    products += product;
    worst_pair = least > worst_pair ? least : worst_pair;
  }
  tally.dual_objective += sign * objective;
  tally.complementarity += products;
  tally.primal_infeasibility += missing;
  tally.sum_of_z += sum_of_z;
  tally.primal_error += {worst};
  tally.worst_pair += {worst_pair};
}

// Leaves  side - a'values  for some columns of `a`, and one more than the size of the product's
// terms in `sizes`.
void multiply_out(const CscMatrix& a, Range columns, const Vector& side, const Vector& values,
                  Vector& residual, Vector& sizes) {
  for (Index j = columns.begin; j < columns.end; ++j) {
    double left = side[j], terms = 1;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      const double term = a.value[k] * values[a.index[k]];
      left -= term;
      terms += std::abs(term);
    }
    residual[j] = left;
    sizes[j] = terms;
  }
}

Tally tally_columns(const StandardForm& form, const Point& point, Range columns,
                    Residuals& residuals) {
  multiply_out(form.matrix, columns, form.cost, point.y, residuals.dual, residuals.dual_weight);
  for (Index j = columns.begin; j < columns.end; ++j)
    residuals.dual_weight[j] += std::abs(form.cost[j]);
  Tally tally;
  const auto [lower, upper] = form.pairs_of(columns);
  add_bounds(form, point, lower, 1, residuals, tally);
  add_bounds(form, point, upper, -1, residuals, tally);
  tally.primal_objective = dot(columns.of(form.cost), columns.of(point.x));
  tally.sum_of_x = norm_1(columns.of(point.x));
  tally.largest_x = {norm_inf(columns.of(point.x))};
  tally.dual_error = weigh(columns.of(residuals.dual), columns.of(residuals.dual_weight));
  tally.dual_infeasibility = {norm_inf(columns.of(residuals.dual))};
  return tally;
}

Tally tally_rows(const StandardForm& form, const Point& point, Range rows, Residuals& residuals) {
  multiply_out(form.by_rows, rows, form.rhs, point.x, residuals.primal, residuals.primal_weight);
  Tally tally;
  for (Index i = rows.begin; i < rows.end; ++i) {
    const double term = form.rhs[i] * point.y[i];
    tally.dual_objective += term;
    tally.objective_terms += std::abs(term);
  }
  tally.sum_of_y = norm_1(rows.of(point.y));
  tally.largest_y = {norm_inf(rows.of(point.y))};
  tally.primal_error = weigh(rows.of(residuals.primal), rows.of(residuals.primal_weight));
  tally.primal_infeasibility = norm_1(rows.of(residuals.primal));
  return tally;
}

}  // namespace

Residuals::Residuals(const StandardForm& form)
    : primal(form.rows()),
      bound(form.pairs()),
      dual(form.columns()),
      primal_weight(form.rows()),
      dual_weight(form.columns()) {}

void Residuals::update(const StandardForm& form, const Point& point, Workers& workers) {
  Tally tally = sum_ranges(workers, form.matrix, [&](Range columns) {
    return tally_columns(form, point, columns, *this);
  });
  tally += sum_ranges(workers, form.by_rows,
                      [&](Range rows) { return tally_rows(form, point, rows, *this); });
  primal_objective = form.offset + tally.primal_objective;
  dual_objective = form.offset + tally.dual_objective;
  objective_noise = kObjectiveNoise * (std::abs(form.offset) + tally.objective_terms);
  complementarity = tally.complementarity;
  mu = complementarity / std::max(form.pairs(), 1);
  worst_pair = tally.worst_pair.value;
  primal_error = tally.primal_error.value;
  dual_error = tally.dual_error.value;
  primal_infeasibility = tally.primal_infeasibility;
  dual_infeasibility = tally.dual_infeasibility.value;
  largest_x = tally.largest_x.value;
  largest_y = tally.largest_y.value;
  typical_x = 1 + tally.sum_of_x / std::max(form.columns(), 1);
  typical_y =
      2 + tally.sum_of_y / std::max(form.rows(), 1) + tally.sum_of_z / std::max(form.pairs(), 1);
}

double Residuals::relative_gap() const {
  const double difference = std::abs(primal_objective - dual_objective);
  // Where rounding hides the difference, s'z still tells what it would be.
  const double gap =
      difference <= objective_noise ? std::min(difference, complementarity) : difference;
  return gap / (1 + std::abs(primal_objective));
}

}  // namespace linprog::core
