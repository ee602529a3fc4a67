// Rows and columns are the nodes of a graph, and entries its edges. If a balanced separator touches
// the share s of the edges' ends, then the vector that is 1 on one side and -1 on the other keeps
// about 1 - s of itself in each step of a random walk (the easy half of Cheeger's inequality). A
// random vector has 1/sqrt(nodes) of that one in it. So if the walk flattens it sooner than that
// allows, there is no such separator.
#include "ipm/ordering/expansion.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <random>

namespace linprog::core {
namespace {

// From the rows to the columns and back.
constexpr int kMostRoundTrips = 40;
// Allows for a start that happens to hold little of the slow vector.
constexpr double kCaution = 0.02;

// The most that a separator of this size can touch.
double share_of_heaviest(const CscMatrix& a, Indices degrees, Index count) {
  for (Index j = 0; j < a.columns(); ++j) degrees.push_back(a.column_size(j));
  std::nth_element(degrees.begin(), degrees.begin() + count, degrees.end(), std::greater());
  return std::accumulate(degrees.begin(), degrees.begin() + count, 0.0) / (2.0 * a.nonzeros());
}

Vector round_trip(const CscMatrix& a, const Indices& degrees, const Vector& values,
                  Monitor& monitor) {
  constexpr Index kColumnsBetweenPolls = 1 << 16;
  Vector next(a.rows, 0.0);
  for (Index j = 0; j < a.columns(); ++j) {
    if (j % kColumnsBetweenPolls == 0) monitor.poll("ordering");
    double sum = 0;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) sum += values[a.index[k]];
    const double mean = sum / std::max(a.column_size(j), 1);
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) next[a.index[k]] += mean;
  }
  for (Index i = 0; i < a.rows; ++i) next[i] /= std::max(degrees[i], 1);
  return next;
}

// The mean deviation, in which a few outlying rows count for little.
double roughness(const Vector& values, const Indices& degrees, double entries) {
  const double mean =
      std::inner_product(values.begin(), values.end(), degrees.begin(), 0.0) / entries;
  double deviation = 0;
  for (Index i = 0; i < size_of(values); ++i) deviation += degrees[i] * std::abs(values[i] - mean);
  return deviation / entries;
}

}  // namespace

bool has_no_separator_of(double size, const CscMatrix& a, Monitor& monitor) {
  if (size >= std::min(a.rows, a.columns()) || a.nonzeros() == 0) return false;
  Indices degrees(a.rows, 0);
  for (const Index i : a.index) ++degrees[i];
  const double share = share_of_heaviest(a, degrees, static_cast<Index>(size));
  if (share >= 0.5) return false;
  const double slow_decay = std::pow(1 - share / (1 - share), 2);

  std::minstd_rand random(a.rows);
  Vector values(a.rows);
  for (double& value : values) value = 4.0 * static_cast<double>(random()) / random.max();
  double slow_part = kCaution / std::sqrt(a.rows);
  double excess = 1 / slow_part;
  for (int trips_left = kMostRoundTrips - 1; trips_left >= 0; --trips_left) {
    values = round_trip(a, degrees, values, monitor);
    slow_part *= slow_decay;
    const double last_excess = excess;
    excess = roughness(values, degrees, a.nonzeros()) / slow_part;
    if (excess < 1) return true;
    // The flattening only gets slower.
    if (!(excess * std::pow(excess / last_excess, trips_left) < 1)) break;
  }
  return false;
}

}  // namespace linprog::core
