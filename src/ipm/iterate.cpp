#include "ipm/iterate.h"

#include <algorithm>

#include "sparse/vector_ops.h"
#include "system/simd.h"

namespace linprog::core {

Residuals::Residuals(const StandardForm& form)
    : primal(form.rows()),
      bound(form.pairs()),
      dual(form.columns()),
      primal_weight(form.rows()),
      dual_weight(form.columns()) {}

namespace {

constexpr double kObjectiveNoise = 1e-13;

LINPROG_VECTORIZED
double dot_of_magnitudes(const Vector& a, const Vector& b) {
  const Index count = size_of(a);
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (Index i = 0; i < count; ++i) sum += std::abs(a[i] * b[i]);
  return sum;
}

// Leaves b - A x and c - A'y, and the sizes of their terms in the weights.
void multiply_out(const StandardForm& form, const Point& point, Residuals& residuals) {
  const CscMatrix& a = form.matrix;
  residuals.primal = form.rhs;
  std::fill(residuals.primal_weight.begin(), residuals.primal_weight.end(), 1.0);
  double* __restrict primal = residuals.primal.data();
  double* __restrict row_terms = residuals.primal_weight.data();
  for (Index j = 0; j < form.columns(); ++j) {
    const double x = point.x[j];
    double reduced_cost = form.cost[j];
    double terms = 1 + std::abs(reduced_cost);
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      const Index i = a.index[k];
      const double priced = a.value[k] * point.y[i];
      const double used = a.value[k] * x;
      reduced_cost -= priced;
      terms += std::abs(priced);
      primal[i] -= used;
      row_terms[i] += std::abs(used);
    }
    residuals.dual[j] = reduced_cost;
    residuals.dual_weight[j] = terms;
  }
}

// Turns sizes into weights, and returns the largest weighted residual.
LINPROG_VECTORIZED
double weigh(const Vector& residual, Vector& weight) {
  const Index count = size_of(residual);
  double worst = 0;
#pragma omp simd reduction(max : worst)
  for (Index i = 0; i < count; ++i) {
    weight[i] = 1 / weight[i];
    const double error = std::abs(residual[i]) * weight[i];
    worst = error > worst ? error : worst;
  }
  return worst;
}

// For the lower bounds `sign` is 1, for the upper ones -1. Returns the largest relative residual.
LINPROG_VECTORIZED
double add_bounds(const StandardForm& form, const Point& point, Index first, Index count,
                  double sign, Residuals& residuals) {
  const double* x = point.x.data();
  const double* s = point.s.data() + first;
  const double* z = point.z.data() + first;
  const double* bound = form.bound.data() + first;
  double* residual = residuals.bound.data() + first;
  double* dual = residuals.dual.data();
  double worst = 0;
  double objective = 0;
#pragma omp simd reduction(max : worst) reduction(+ : objective)
  for (Index j = 0; j < count; ++j) {
    residual[j] = sign * (x[j] - bound[j]) - s[j];
    dual[j] -= sign * z[j];
    objective += bound[j] * z[j];
    const double error = std::abs(residual[j]) / (1 + std::abs(x[j]) + s[j]);
    worst = error > worst ? error : worst;
  }
  residuals.dual_objective += sign * objective;
  return worst;
}

}  // namespace

void Residuals::update(const StandardForm& form, const Point& point) {
  multiply_out(form, point, *this);
  primal_objective = form.offset + dot(form.cost, point.x);
  dual_objective = form.offset + dot(form.rhs, point.y);
  objective_noise =
      kObjectiveNoise * (std::abs(form.offset) + dot_of_magnitudes(form.rhs, point.y));
  const double lower_error = add_bounds(form, point, 0, form.bounded, 1, *this);
  const double upper_error = add_bounds(form, point, form.bounded, form.boxed, -1, *this);
  primal_error = std::max({weigh(primal, primal_weight), lower_error, upper_error});
  dual_error = weigh(dual, dual_weight);
  complementarity = dot(point.s, point.z);
  mu = complementarity / std::max(form.pairs(), 1);
}

double Residuals::relative_gap() const {
  const double difference = std::abs(primal_objective - dual_objective);
  // Where rounding hides the difference, s'z still tells what it would be.
  const double gap =
      difference <= objective_noise ? std::min(difference, complementarity) : difference;
  return gap / (1 + std::abs(primal_objective));
}

void advance(Point& point, const Point& direction, StepLengths steps) {
  add_multiple(point.x, steps.primal, direction.x);
  add_multiple(point.s, steps.primal, direction.s);
  add_multiple(point.y, steps.dual, direction.y);
  add_multiple(point.z, steps.dual, direction.z);
}

LINPROG_VECTORIZED
double mu_after(const Point& point, const Point& direction, StepLengths steps) {
  const Index pairs = size_of(point.s);
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (Index k = 0; k < pairs; ++k) sum += product_after(point, direction, steps, k);
  return sum / std::max(pairs, 1);
}

}  // namespace linprog::core
