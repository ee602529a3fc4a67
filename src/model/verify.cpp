#include "model/verify.h"

#include <algorithm>

#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// Someone who repeats a test sums in another order; the margin keeps a pass a pass for them.
constexpr double kMargin = 0.9;
// What rounding alone leaves of a sum, relative to its terms.
constexpr double kRoundingNoise = 2e-13;
// A dual objective near 0 may be the sum of huge terms. Its rounding excuses at most this gap.
constexpr double kLargestExcusedGap = 5e-7;
// A certificate is tested at a fixed tolerance: a looser TolCon must not admit a wrong verdict.
constexpr double kCertificateTolerance = 1e-6;
// A certificate must be exact for a matrix within this share of its tolerance of the given one.
constexpr double kBackwardShare = 1e-3;

// Unlike std::max, this keeps a NaN.
void raise_to(double& worst, double error) {
  if (error > worst || std::isnan(error)) worst = error;
}

double side_of(double multiplier, double lower, double upper) {
  return multiplier > 0 ? lower : upper;
}

Vector allowed_row_multipliers(const Problem& problem, Vector y) {
  for (Index i = 0; i < problem.rows(); ++i) {
    if (std::isinf(side_of(y[i], problem.row_lower[i], problem.row_upper[i]))) y[i] = 0;
  }
  return y;
}

// A sum, and the sum of its terms' magnitudes.
template <class Real>
struct Sum {
  Real value = 0;
  double terms = 0;

  void add(double a, double b) {
    value += static_cast<Real>(a) * b;
    terms += std::abs(a * b);
  }
};

Sum<double> column_sum(const CscMatrix& a, Index j, const Vector& y) {
  Sum<double> sum;
  for (Index k = a.start[j]; k < a.start[j + 1]; ++k) sum.add(a.value[k], y[a.index[k]]);
  return sum;
}

struct RowSum : Sum<double> {
  double largest_entry = 0;
};

std::vector<RowSum> row_sums(const CscMatrix& a, const Vector& x) {
  std::vector<RowSum> sums(a.rows);
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      RowSum& sum = sums[a.index[k]];
      sum.add(a.value[k], x[j]);
      sum.largest_entry = std::max(sum.largest_entry, std::abs(a.value[k]));
    }
  }
  return sums;
}

Sum<long double> objective_of(const Problem& problem, const Vector& x) {
  Sum<long double> sum;
  for (Index j = 0; j < problem.columns(); ++j) sum.add(problem.cost[j], x[j]);
  return sum;
}

Sum<long double> dual_objective_of(const Problem& problem, const Vector& y, const Vector& z) {
  Sum<long double> sum;
  for (Index i = 0; i < problem.rows(); ++i) {
    if (y[i] != 0) sum.add(y[i], side_of(y[i], problem.row_lower[i], problem.row_upper[i]));
  }
  for (Index j = 0; j < problem.columns(); ++j) {
    if (z[j] != 0) sum.add(z[j], side_of(z[j], problem.lower[j], problem.upper[j]));
  }
  return sum;
}

// Residuals count against 1, or against the data if all of that is smaller.
double unit_for(double largest) { return largest > 0 ? std::min(1.0, largest) : 1.0; }

// The first test alone would take any problem with a huge solution for one without a solution.
double certificate_error(double residual, double gain, double terms, double norms) {
  if (residual == 0) return 0;
  return std::max(residual / (gain + kBackwardShare * terms), residual / (kBackwardShare * norms));
}

}  // namespace

PrimalErrors measure_primal(const Problem& problem, const Vector& x) {
  PrimalErrors errors;
  const auto record = [&errors](double value, double lower, double upper, double size) {
    if (value >= lower && value <= upper && std::isfinite(value)) return;
    const double violation = std::max(lower - value, value - upper);
    raise_to(errors.absolute, violation);
    raise_to(errors.relative, std::isfinite(value) ? violation / size : kNaN);
  };
  const std::vector<RowSum> sums = row_sums(problem.matrix, x);
  errors.activity.resize(problem.rows());
  for (Index i = 0; i < problem.rows(); ++i) {
    errors.activity[i] = sums[i].value;
    record(sums[i].value, problem.row_lower[i], problem.row_upper[i],
           unit_for(sums[i].largest_entry) + sums[i].terms);
  }
  for (Index j = 0; j < problem.columns(); ++j) {
    record(x[j], problem.lower[j], problem.upper[j], 1 + std::abs(x[j]));
  }
  return errors;
}

DualErrors measure_dual(const Problem& problem, const Vector& x, const Vector& activity,
                        const Vector& y, double tolerance) {
  DualErrors errors{.y = allowed_row_multipliers(problem, y), .z = Vector(problem.columns())};
  const double unit = unit_for(norm_inf(problem.cost));
  for (Index j = 0; j < problem.columns(); ++j) {
    const Sum<double> priced = column_sum(problem.matrix, j, errors.y);
    const double reduced = problem.cost[j] - priced.value;
    if (reduced == 0) continue;
    const double terms = std::abs(problem.cost[j]) + priced.terms;
    const double slack = std::abs(x[j] - side_of(reduced, problem.lower[j], problem.upper[j]));
    // Noise is left as a residual: a distant bound would multiply it into a duality gap.
    const bool is_distant = slack > 2 * std::abs(x[j]);
    const double noise =
        is_distant ? kMargin * tolerance * terms + kRoundingNoise * unit : kRoundingNoise * terms;
    if (std::isfinite(slack) && (slack == 0 || std::abs(reduced) > noise)) {
      errors.z[j] = reduced;
      raise_to(errors.complementarity, std::abs(reduced) * slack);
    } else {
      raise_to(errors.absolute, std::abs(reduced));
      raise_to(errors.relative, std::abs(reduced) / (unit + terms));
    }
  }
  for (Index i = 0; i < problem.rows(); ++i) {
    if (errors.y[i] == 0) continue;
    const double side = side_of(errors.y[i], problem.row_lower[i], problem.row_upper[i]);
    raise_to(errors.complementarity, std::abs(errors.y[i] * (activity[i] - side)));
  }
  const auto primal = objective_of(problem, x);
  const auto dual = dual_objective_of(problem, errors.y, errors.z);
  const auto difference = static_cast<double>(std::abs(primal.value - dual.value));
  const double size = 1 + std::abs(static_cast<double>(primal.value));
  if (difference <= std::min(kRoundingNoise * dual.terms, kLargestExcusedGap * size)) return errors;
  raise_to(errors.gap, (difference - kRoundingNoise * primal.terms) / size);
  return errors;
}

FarkasProof measure_farkas(const Problem& problem, const Vector& y) {
  const CscMatrix& a = problem.matrix;
  FarkasProof proof{.y = allowed_row_multipliers(problem, y), .z = Vector(problem.columns())};
  std::vector<Sum<double>> sums(problem.columns());
  for (Index j = 0; j < problem.columns(); ++j) {
    sums[j] = column_sum(a, j, proof.y);
    const double z = -sums[j].value;
    if (std::isfinite(side_of(z, problem.lower[j], problem.upper[j])) &&
        std::abs(z) > kRoundingNoise * sums[j].terms) {
      proof.z[j] = z;
    }
  }
  const auto objective = dual_objective_of(problem, proof.y, proof.z);
  const auto gain = static_cast<double>(objective.value);
  if (!(gain > kRoundingNoise * objective.terms) || std::isinf(gain)) return proof;

  const double largest_multiplier = norm_inf(proof.y);
  double error = 0;
  for (Index j = 0; j < problem.columns(); ++j) {
    const double residual = std::abs(sums[j].value + proof.z[j]);
    if (residual >= gain) return proof;
    const double largest_entry = norm_inf(std::span(a.value).subspan(a.start[j], a.column_size(j)));
    raise_to(error,
             certificate_error(residual, gain, sums[j].terms, largest_entry * largest_multiplier));
  }
  proof.error = error;
  return proof;
}

Vector clip_ray(const Problem& problem, Vector ray) {
  for (Index j = 0; j < problem.columns(); ++j) {
    if (std::isfinite(ray[j] < 0 ? problem.lower[j] : problem.upper[j])) ray[j] = 0;
  }
  return ray;
}

double measure_ray(const Problem& problem, const Vector& ray) {
  const Vector direction = clip_ray(problem, ray);
  const auto objective = objective_of(problem, direction);
  const auto descent = static_cast<double>(-objective.value);
  if (!(descent > kRoundingNoise * objective.terms) || std::isinf(descent)) return kInfinity;

  const std::vector<RowSum> sums = row_sums(problem.matrix, direction);
  const double longest = norm_inf(direction);
  double error = 0;
  for (Index i = 0; i < problem.rows(); ++i) {
    const RowSum& sum = sums[i];
    if (std::isinf(sum.value < 0 ? problem.row_lower[i] : problem.row_upper[i])) continue;
    if (std::abs(sum.value) >= descent) return kInfinity;
    raise_to(error, certificate_error(std::abs(sum.value), descent, sum.terms,
                                      sum.largest_entry * longest));
  }
  return error;
}

bool is_feasible(const Problem& problem, const Vector& x, const Settings& tolerances) {
  return size_of(x) == problem.columns() &&
         measure_primal(problem, x).relative <= kMargin * tolerances.feasibility_tolerance;
}

bool proves_infeasible(const Problem& problem, const Vector& farkas) {
  return size_of(farkas) == problem.rows() &&
         measure_farkas(problem, farkas).error <= kMargin * kCertificateTolerance;
}

bool proves_dual_infeasible(const Problem& problem, const Vector& ray) {
  return size_of(ray) == problem.columns() &&
         measure_ray(problem, ray) <= kMargin * kCertificateTolerance;
}

bool verify(const Problem& problem, const Solution& solution, const Settings& tolerances) {
  if (solution.outcome == Outcome::infeasible) return proves_infeasible(problem, solution.farkas);
  if (solution.outcome == Outcome::unbounded) {
    return is_feasible(problem, solution.x, tolerances) &&
           proves_dual_infeasible(problem, solution.ray);
  }
  if (solution.outcome != Outcome::optimal || size_of(solution.x) != problem.columns() ||
      size_of(solution.y) != problem.rows()) {
    return false;
  }
  const PrimalErrors primal = measure_primal(problem, solution.x);
  if (!(primal.relative <= kMargin * tolerances.feasibility_tolerance)) return false;
  const double tolerance = tolerances.optimality_tolerance;
  const DualErrors dual = measure_dual(problem, solution.x, primal.activity, solution.y, tolerance);
  return dual.relative <= kMargin * tolerance && dual.gap <= kMargin * tolerance;
}

}  // namespace linprog::core
