#include "support/hard_families.h"

#include <cmath>

#include "support/problems.h"

namespace linprog::core {
namespace {

using Random = std::mt19937;

int between(Random& random, int low, int high) {
  return low + static_cast<int>(random() % (high - low + 1));
}
double power_of_ten(Random& random, int low, int high) {
  return std::pow(10.0, between(random, low, high));
}
double around_zero(Random& random) { return static_cast<double>(random()) / 2147483647.0 - 1; }

// Small integers, and an optimum by construction.
Problem ordinary(Random& random) {
  return random_solvable_problem(random(), between(random, 3, 7), between(random, 4, 8));
}

Problem far_bounds(Random& random) {
  Problem problem = ordinary(random);
  const double far = power_of_ten(random, 13, 19);
  for (double& bound : problem.lower) bound = std::max(bound, -far);
  for (double& bound : problem.upper) bound = std::min(bound, far);
  return problem;
}

Problem tiny_units(Random& random) {
  Problem problem = ordinary(random);
  const double unit = std::ldexp(1.0, -between(random, 30, 45));
  for (Vector* ends : {&problem.lower, &problem.upper, &problem.row_lower, &problem.row_upper}) {
    for (double& end : *ends) end *= unit;
  }
  for (double& cost : problem.cost) cost /= unit;
  return problem;
}

Problem fit_by_year(Random& random) {
  const int degree = between(random, 2, 4), first = between(random, 1960, 2000);
  std::vector<DenseRow> rows;
  for (int year = first + between(random, 8, 16); year > first; --year) {
    const double value = between(random, -200, 200) / 100.0;
    Vector entries{1, 1};
    for (int k = 0; k < degree; ++k) entries.push_back(entries.back() * year);
    rows.push_back({value, entries, kInfinity});
    entries[0] = -1;
    rows.push_back({-kInfinity, entries, value});
  }
  Vector cost(degree + 2);
  cost[0] = 1;
  return dense_problem(cost, rows, Vector(degree + 2, -kInfinity));
}

Problem thin_wedges(Random& random) {
  const int n = between(random, 2, 5);
  const double tilt = power_of_ten(random, -11, -6);
  Vector cost, point;
  for (int j = 0; j < n; ++j) {
    cost.push_back(around_zero(random));
    point.push_back(around_zero(random));
  }
  std::vector<DenseRow> rows;
  for (int pair = between(random, 1, n); pair > 0; --pair) {
    DenseRow below{-kInfinity, {}, tilt}, above{-tilt, {}, kInfinity};
    for (int j = 0; j < n; ++j) {
      below.entries.push_back(around_zero(random));
      above.entries.push_back(below.entries[j] + tilt * around_zero(random));
      below.upper += below.entries[j] * point[j];
      above.lower += above.entries[j] * point[j];
    }
    rows.insert(rows.end(), {below, above});
  }
  return dense_problem(cost, rows, Vector(n, -100), Vector(n, 100));
}

Problem hilbert_rows(Random& random) {
  const int n = between(random, 5, 12);
  Vector cost(n);
  std::vector<DenseRow> rows(n, {-kInfinity, {}, 0});
  for (int i = 0; i < n; ++i) {
    const double weight = between(random, 1, 4);
    for (int j = 0; j < n; ++j) {
      rows[i].entries.push_back(1.0 / (i + j + 1));
      rows[i].upper += rows[i].entries[j] * (1 + j % 3);
      cost[j] -= rows[i].entries[j] * weight;
    }
  }
  return dense_problem(cost, rows);
}

// Each stock is at least a fixed multiple of the one before it, which may be far above or below 1.
Problem chain(Random& random) {
  const int n = between(random, 10, 30);
  const double rate = random() % 2 == 0 ? 10 : 0.25;
  std::vector<DenseRow> rows(n, {0, Vector(n), kInfinity});
  for (int i = 0; i < n; ++i) {
    rows[i].entries[i] = 1;
    (i == 0 ? rows[0].lower : rows[i].entries[i - 1]) = i == 0 ? 1 : -rate;
  }
  Vector cost(n);
  cost.back() = rate < 1 ? 1e12 : 1;
  return dense_problem(cost, rows);
}

// The least chance to reach the top of a ladder that beats each of two ways to climb, where a slip
// means the start again. It is 1, but every constraint nearly holds for a chance of almost 0.
Problem endless_retries(Random& random) {
  const int n = between(random, 15, 25);
  std::vector<DenseRow> rows;
  for (int k = 0; k < 2 * n; ++k) {
    const double up = between(random, 2, 8) / 16.0;
    Vector entries(n + 1);
    entries[k / 2] += 1;
    entries[k / 2 + 1] -= up;
    entries[0] -= 1 - up;
    const double side = -entries.back();
    entries.pop_back();
    rows.push_back({side, entries, kInfinity});
  }
  Vector cost(n);
  cost[0] = 1;
  return dense_problem(cost, rows);
}

// Growth needs a trace of something whose supply is short, beside large flows in a loop.
Problem trace_need(Random& random) {
  const double need = power_of_ten(random, -10, -5);
  return dense_problem({0, 0, 0, -1}, {{0, {1, -1, 1, 0}, 0}, {0, {0, 1, -1, -need}, 0}},
                       {0, -1000, -1000, 0}, {need * between(random, 0, 3) / 4, 1000, 1000, 1});
}

// Supply lacks a share of the demand in tiny units, or half a unit among billions.
Problem shortfall(Random& random) {
  const double unit =
      random() % 2 == 0 ? power_of_ten(random, -12, -6) : power_of_ten(random, 8, 11);
  const double lack = std::min(unit / 100, 0.5);
  return dense_problem({1, 2, 3, 1}, {{-kInfinity, {1, 1, 0, 0}, 6 * unit},
                                      {-kInfinity, {0, 0, 1, 1}, 3 * unit},
                                      {5 * unit, {1, 0, 1, 0}, 5 * unit},
                                      {4 * unit + lack, {0, 1, 0, 1}, kInfinity}});
}

Problem faint_ray(Random& random) {
  const double gain = power_of_ten(random, -13, -7), a = between(random, 1, 5);
  return dense_problem({2, 3, gain, -2 * gain}, {{3, {1, 1, a, -a}, kInfinity},
                                                 {-kInfinity, {1, -2, 1, -1}, 4},
                                                 {-kInfinity, {0, 0, 1, -1}, 0}});
}

}  // namespace

std::vector<HardFamily> hard_families() {
  return {{"far_bounds", far_bounds},     {"tiny_units", tiny_units},
          {"fit_by_year", fit_by_year},   {"thin_wedges", thin_wedges},
          {"hilbert_rows", hilbert_rows}, {"chain", chain},
          {"trace_need", trace_need},     {"shortfall", shortfall},
          {"faint_ray", faint_ray},       {"endless_retries", endless_retries}};
}

}  // namespace linprog::core
