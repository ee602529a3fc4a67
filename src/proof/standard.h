#pragma once

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>
#include "model/problem.h"
#include "model/settings.h"

namespace linprog::core {

// What a sum may be off by, relative to its terms, when each of them was rounded to a double.
inline constexpr double kLastBits = 4 * std::numeric_limits<double>::epsilon();

// A bound from here on nearly always stands for infinity.
inline constexpr double kDistant = 1e9;

// What a row with terms of this size may be violated by, and still count as met as it was meant.
inline double rounding_allowance(double terms, double constraint_tolerance) {
  return std::max(constraint_tolerance * std::min(1.0, terms), kLastBits * terms);
}

// What an answer is held to.
struct Standard {
  double constraint_tolerance, optimality_tolerance;
  bool is_loosened;  // the caller asks for less than any default
  // Whether each residual must be too small to hide anything. An answer that fails there needs a
  // basis, so this is asked where there is one or one is cheap, unless the caller wants less.
  bool is_suspicious;

  Standard(const Problem& problem, const Settings& tolerances, bool has_basis);

  // How far an objective of this size may be from the optimum.
  double allowed_error(double objective, double largest_cost) const;
};

enum class Finding {
  refuted,   // the residuals miss the tolerances
  in_doubt,  // they meet them, yet the true answer may be another
  proven,
};

using NewValues = std::vector<std::pair<Index, double>>;

struct Judgement {
  Finding finding = Finding::refuted;
  double objective_error = kNaN;  // an estimate, for an optimum
  bool is_plausible = false;      // it is in doubt though that estimate is small
  NewValues tidy_x = {};          // see Tidying
};

}  // namespace linprog::core
