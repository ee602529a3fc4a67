#include "active_set/working_set.h"

#include <algorithm>
#include <cmath>

#include "sparse/vector_ops.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

LINPROG_VECTORIZED
void rotate_pair(std::span<double> x, std::span<double> y, double cosine, double sine) {
  for (size_t i = 0; i < x.size(); ++i) {
    const double turned = cosine * x[i] + sine * y[i];
    y[i] = cosine * y[i] - sine * x[i];
    x[i] = turned;
  }
}

}  // namespace

WorkingSet::WorkingSet(const Constraints& constraints)
    : constraints_(constraints),
      order_(constraints.variables()),
      q_(static_cast<size_t>(order_) * order_),
      r_(q_.size()),
      is_member_(constraints.count()) {
  for (Index j = 0; j < order_; ++j) q_column(j)[j] = 1;
}

// Q'normal
void WorkingSet::rotate_normal(Index constraint, double* rotated) const {
  for (Index j = 0; j < order_; ++j) {
    rotated[j] = constraints_.normals.column_dot(constraint, q_column(j).data());
  }
}

void WorkingSet::add_independent(std::span<const Index> candidates, double threshold) {
  while (!candidates.empty() && size() < order_) {
    const size_t count = std::min<size_t>(candidates.size(), order_);
    add_block(candidates.first(count), threshold);
    candidates = candidates.subspan(count);
  }
}

// QR with column pivoting: the candidate that is farthest from the span of the members goes next.
void WorkingSet::add_block(std::span<const Index> candidates, double threshold) {
  struct Candidate {
    Index constraint;
    Vector rotated;
    double distance;
  };
  const auto part_in_z = [&](Vector& rotated) { return std::span(rotated).subspan(size()); };
  std::vector<Candidate> waiting;
  for (const Index constraint : candidates) {
    Vector rotated(order_);
    rotate_normal(constraint, rotated.data());
    const double distance = norm_2(part_in_z(rotated));
    waiting.push_back({constraint, std::move(rotated), distance});
  }
  while (!waiting.empty()) {
    const auto farthest = std::ranges::max_element(waiting, {}, &Candidate::distance);
    if (!(farthest->distance > threshold)) return;
    const Index held = size();
    const Reflection reflection = extend(farthest->constraint, farthest->rotated);
    waiting.erase(farthest);
    for (Candidate& other : waiting) {
      reflection.apply(std::span(other.rotated).subspan(held));
      other.distance = norm_2(part_in_z(other.rotated));
    }
  }
}

void WorkingSet::add(Index constraint) {
  Vector rotated(order_);
  rotate_normal(constraint, rotated.data());
  extend(constraint, rotated);
}

Reflection WorkingSet::extend(Index constraint, std::span<const double> rotated) {
  const Index held = size();
  Reflection reflection(rotated.subspan(held));
  reflection.apply_from_right(q_column(held).data(), order_);
  std::copy_n(rotated.begin(), held, r_column(held));
  r_column(held)[held] = reflection.length();
  members_.push_back(constraint);
  is_member_[constraint] = true;
  return reflection;
}

// Closing the gap leaves R with one entry below the diagonal in each later column.
Vector WorkingSet::remove(Index position) {
  const Index constraint = members_[position];
  members_.erase(members_.begin() + position);
  is_member_[constraint] = false;
  Vector cosines(size());
  Vector sines(size());
  for (Index j = position; j < size(); ++j) {
    double* column = r_column(j);
    std::copy_n(r_column(j + 1), j + 2, column);
    for (Index i = position; i < j; ++i) {
      const double above = column[i];
      column[i] = cosines[i] * above + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * above;
    }
    const double length = std::hypot(column[j], column[j + 1]);
    cosines[j] = column[j] / length;
    sines[j] = column[j + 1] / length;
    column[j] = length;
    rotate_pair(q_column(j), q_column(j + 1), cosines[j], sines[j]);
  }
  Vector direction(q_column(size()).begin(), q_column(size()).end());
  if (constraints_.normals.column_dot(constraint, direction.data()) < 0) {
    for (double& value : direction) value = -value;
  }
  return direction;
}

Vector WorkingSet::project(const Vector& v) const {
  Vector projection(order_);
  for (Index j = size(); j < order_; ++j)
    add_multiple(projection, dot(q_column(j), v), q_column(j));
  return projection;
}

// R^-1 Y'v
Vector WorkingSet::multipliers(const Vector& v) const {
  Vector weights(size());
  for (Index j = size() - 1; j >= 0; --j) {
    weights[j] = (weights[j] + dot(q_column(j), v)) / r_column(j)[j];
    add_multiple(std::span(weights).first(j), -weights[j], std::span(r_column(j), j));
  }
  return weights;
}

// x += Y R^-T (sides - N'x). The second pass is iterative refinement.
void WorkingSet::snap(Vector& x) const {
  for (int pass = 0; pass < 2; ++pass) {
    Vector weights;
    Vector step(order_);
    for (Index j = 0; j < size(); ++j) {
      const Index c = members_[j];
      const double shortfall = constraints_.sides[c] - constraints_.normals.column_dot(c, x.data());
      weights.push_back((shortfall - dot(weights, std::span(r_column(j), j))) / r_column(j)[j]);
      add_multiple(step, weights[j], q_column(j));
    }
    add_multiple(x, 1, step);
  }
}

}  // namespace linprog::core
