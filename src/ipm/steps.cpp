#include "ipm/steps.h"

#include "sparse/vector_ops.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

using Span = std::span<const double>;

// The largest rates at which s and z approach zero, relative to their values.
struct Rates {
  Largest primal, dual;

  void operator+=(const Rates& other) {
    primal += other.primal;
    dual += other.dual;
  }
  StepLengths steps() const {
    constexpr double kSlowest = 1e-30;
    return {1 / std::max(primal.value, kSlowest), 1 / std::max(dual.value, kSlowest)};
  }
};

struct BlendedRates {
  std::array<Rates, kBlendWeights.size()> by_weight;

  void operator+=(const BlendedRates& other) {
    for (size_t w = 0; w < by_weight.size(); ++w) by_weight[w] += other.by_weight[w];
  }
};

LINPROG_VECTORIZED
Largest fastest_approach(Span value, Span change) {
  const Index count = size_of(value);
  double fastest = 0;
#pragma omp simd simdlen(16) reduction(max : fastest)
  for (Index k = 0; k < count; ++k) {
    const double rate = -change[k] / value[k];
    fastest = rate > fastest ? rate : fastest;
  }
  return {fastest};
}

LINPROG_VECTORIZED
std::array<double, kBlendWeights.size()> fastest_approaches(Span value, Span from, Span to) {
  const Index count = size_of(value);
  double a = 0, b = 0, c = 0, d = 0;
#pragma omp simd reduction(max : a, b, c, d)
  for (Index k = 0; k < count; ++k) {
    const double inverse = -1 / value[k];
    const double old_rate = from[k] * inverse, new_rate = to[k] * inverse;
    const auto raise = [&](double fastest, double weight) {
      const double rate = (1 - weight) * old_rate + weight * new_rate;
      return rate > fastest ? rate : fastest;
    };
    a = raise(a, kBlendWeights[0]);
    b = raise(b, kBlendWeights[1]);
    c = raise(c, kBlendWeights[2]);
    d = raise(d, kBlendWeights[3]);
  }
  return {a, b, c, d};
}

LINPROG_VECTORIZED
double sum_of_products(const Point& point, const Point& direction, StepLengths steps, Range pairs) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (Index k = pairs.begin; k < pairs.end; ++k) sum += product_after(point, direction, steps, k);
  return sum;
}

// `side` is s or z, and `other` the other one, which takes its full step.
double damped_step(const Point& point, const Point& direction, Vector Point::*side, double longest,
                   Vector Point::*other, double other_step, double mu, Workers& workers) {
  constexpr double kLeastFraction = 0.95;
  constexpr double kKeptShare = 0.1;
  constexpr double kGreatestFraction = 1 - 1e-6;
  constexpr double kBlocking = 1e-9;
  if (longest * kLeastFraction >= 1) return 1;
  const Vector &value = point.*side, &change = direction.*side;
  const Largest retreat = sum_ranges(workers, size_of(value), [&](Range pairs) {
    Largest most;
    for (Index k = pairs.begin; k < pairs.end; ++k) {
      if (value[k] + longest * change[k] > kBlocking * value[k]) continue;
      const double kept =
          kKeptShare * mu / ((point.*other)[k] + other_step * (direction.*other)[k]);
      if (kept > 0) most += {longest - (kept - value[k]) / change[k]};
    }
    return most;
  });
  return std::min(1.0, std::clamp(longest - retreat.value, kLeastFraction * longest,
                                  kGreatestFraction * longest));
}

}  // namespace

StepLengths longest_steps(const Point& point, const Point& direction, Workers& workers) {
  return sum_ranges(workers, size_of(point.s),
                    [&](Range pairs) {
                      return Rates{fastest_approach(pairs.of(point.s), pairs.of(direction.s)),
                                   fastest_approach(pairs.of(point.z), pairs.of(direction.z))};
                    })
      .steps();
}

std::array<StepLengths, kBlendWeights.size()> longest_blended_steps(const Point& point,
                                                                    const Point& from,
                                                                    const Point& to,
                                                                    Workers& workers) {
  const BlendedRates all = sum_ranges(workers, size_of(point.s), [&](Range pairs) {
    const auto primal = fastest_approaches(pairs.of(point.s), pairs.of(from.s), pairs.of(to.s));
    const auto dual = fastest_approaches(pairs.of(point.z), pairs.of(from.z), pairs.of(to.z));
    BlendedRates rates;
    for (size_t w = 0; w < primal.size(); ++w) rates.by_weight[w] = {{primal[w]}, {dual[w]}};
    return rates;
  });
  std::array<StepLengths, kBlendWeights.size()> steps;
  for (size_t w = 0; w < steps.size(); ++w) steps[w] = all.by_weight[w].steps();
  return steps;
}

StepLengths damped_steps(const Point& point, const Point& direction, StepLengths longest,
                         Workers& workers) {
  const StepLengths full = longest.at_most_one();
  const double mu = mu_after(point, direction, full, workers);
  return {
      damped_step(point, direction, &Point::s, longest.primal, &Point::z, full.dual, mu, workers),
      damped_step(point, direction, &Point::z, longest.dual, &Point::s, full.primal, mu, workers)};
}

void advance(Point& point, const Point& direction, StepLengths steps, Workers& workers) {
  const auto move = [&](Vector Point::*part, double step) {
    for_ranges(workers, size_of(point.*part), [&](Range range) {
      add_multiple(range.of(point.*part), step, range.of(direction.*part));
    });
  };
  move(&Point::x, steps.primal);
  move(&Point::s, steps.primal);
  move(&Point::y, steps.dual);
  move(&Point::z, steps.dual);
}

double mu_after(const Point& point, const Point& direction, StepLengths steps, Workers& workers) {
  const auto sum = [&](Range pairs) { return sum_of_products(point, direction, steps, pairs); };
  return sum_ranges(workers, size_of(point.s), sum) / std::max(size_of(point.s), 1);
}

}  // namespace linprog::core
