// How far an iterate can go along a direction, and where that leads.
#pragma once

#include <algorithm>
#include <array>

#include "ipm/iterate.h"

namespace linprog::core {

struct StepLengths {
  double primal = 0, dual = 0;

  StepLengths at_most_one() const { return {std::min(primal, 1.0), std::min(dual, 1.0)}; }
};

// The steps to the boundary of s, z >= 0, which may exceed 1.
StepLengths longest_steps(const Point& point, const Point& direction, Workers& workers);

// The same for  from + weight * (to - from),  with each of these weights.
inline constexpr std::array kBlendWeights{1.0, 0.6, 0.36, 0.2};
std::array<StepLengths, kBlendWeights.size()> longest_blended_steps(const Point& point,
                                                                    const Point& from,
                                                                    const Point& to,
                                                                    Workers& workers);

// Mehrotra's rule: the pair that blocks a step keeps a small share of the mean product.
StepLengths damped_steps(const Point& point, const Point& direction, StepLengths longest,
                         Workers& workers);

void advance(Point& point, const Point& direction, StepLengths steps, Workers& workers);

inline double product_after(const Point& point, const Point& direction, StepLengths steps,
                            Index k) {
  return (point.s[k] + steps.primal * direction.s[k]) * (point.z[k] + steps.dual * direction.z[k]);
}

// The mean of the products s z after such a step.
double mu_after(const Point& point, const Point& direction, StepLengths steps, Workers& workers);

}  // namespace linprog::core
