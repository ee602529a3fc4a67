#pragma once

#include <span>
#include <vector>

#include "active_set/constraints.h"
#include "active_set/reflection.h"

namespace linprog::core {

// The constraints that are held at their sides, and the factors  N = [Y Z] [R; 0]  of their
// normals. The columns of Z span the directions that keep all of them there.
class WorkingSet {
 public:
  // Starts empty. `constraints` must outlive it.
  explicit WorkingSet(const Constraints& constraints);

  const Indices& members() const { return members_; }
  Index size() const { return size_of(members_); }
  bool contains(Index constraint) const { return is_member_[constraint]; }

  // Adds as many of the candidates as keep a distance above `threshold` from the span of the rest.
  void add_independent(std::span<const Index> candidates, double threshold);
  // By one Householder reflection.
  void add(Index constraint);
  // By Givens rotations. Returns the unit direction that moves off that constraint alone.
  Vector remove(Index position);

  // Z Z'v
  Vector project(const Vector& v) const;
  // The weights of the members whose combination is nearest to v.
  Vector multipliers(const Vector& v) const;
  // Moves x the shortest way onto the members' sides.
  void snap(Vector& x) const;

 private:
  size_t offset(Index j) const { return static_cast<size_t>(j) * order_; }
  std::span<double> q_column(Index j) { return {&q_[offset(j)], offset(1)}; }
  std::span<const double> q_column(Index j) const { return {&q_[offset(j)], offset(1)}; }
  double* r_column(Index j) { return &r_[offset(j)]; }
  const double* r_column(Index j) const { return &r_[offset(j)]; }
  void rotate_normal(Index constraint, double* rotated) const;
  void add_block(std::span<const Index> candidates, double threshold);
  // Makes a member of the constraint whose Q'normal is `rotated`. Returns what turned Z.
  Reflection extend(Index constraint, std::span<const double> rotated);

  const Constraints& constraints_;
  Index order_;
  Vector q_, r_;  // both square and column-major
  Indices members_;
  std::vector<bool> is_member_;
};

}  // namespace linprog::core
