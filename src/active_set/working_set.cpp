#include "active_set/working_set.h"

#include <algorithm>

#include "active_set/lapack.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

constexpr int kUnitStride = 1;

// LAPACK's workspace for each row or column, enough for its blocked code.
constexpr int kWorkPerLine = 96;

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
    rotated[j] =
        constraints_.normals.column_dot(constraint, q_.data() + static_cast<size_t>(j) * order_);
  }
}

void WorkingSet::add_independent(std::span<const Index> candidates, double threshold) {
  while (!candidates.empty() && size() < order_) {
    const size_t count = std::min<size_t>(candidates.size(), order_);
    add_block(candidates.first(count), threshold);
    candidates = candidates.subspan(count);
  }
}

// A QR factorisation with column pivoting of Z'N extends R, and its reflections turn Z.
void WorkingSet::add_block(std::span<const Index> candidates, double threshold) {
  const int held = size();
  const int free = order_ - held;
  const int count = size_of(candidates);
  Vector rotated(static_cast<size_t>(order_) * count);
  const auto column = [&](Index c) { return rotated.data() + static_cast<size_t>(c) * order_; };
  for (Index c = 0; c < count; ++c) rotate_normal(candidates[c], column(c));

  std::vector<int> pivots(count);
  Vector tau(count);
  const int work_size = kWorkPerLine * (order_ + kWorkPerLine);
  Vector work(work_size);
  int info = 0;
  dgeqp3_(&free, &count, column(0) + held, &order_, pivots.data(), tau.data(), work.data(),
          &work_size, &info);
  int rank = 0;
  for (; rank < std::min(free, count) && std::abs(column(rank)[held + rank]) > threshold; ++rank) {
    const Index chosen = pivots[rank] - 1;
    std::copy_n(column(chosen), held, r_column(held + rank));
    std::copy_n(column(rank) + held, rank + 1, r_column(held + rank) + held);
    members_.push_back(candidates[chosen]);
    is_member_[candidates[chosen]] = true;
  }
  dormqr_("R", "N", &order_, &free, &rank, column(0) + held, &order_, tau.data(), q_column(held),
          &order_, work.data(), &work_size, &info);
}

void WorkingSet::add(Index constraint) {
  const int held = size();
  const int free = order_ - held;
  double* column = r_column(held);
  rotate_normal(constraint, column);
  Vector reflector(column + held, column + order_);
  double tau = 0;
  dlarfg_(&free, column + held, reflector.data() + 1, &kUnitStride, &tau);
  reflector[0] = 1;
  Vector work(order_);
  dlarf_("R", &order_, &free, reflector.data(), &kUnitStride, &tau, q_column(held), &order_,
         work.data());
  members_.push_back(constraint);
  is_member_[constraint] = true;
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
    drot_(&order_, q_column(j), &kUnitStride, q_column(j + 1), &kUnitStride, &cosines[j],
          &sines[j]);
  }
  Vector direction(q_column(size()), q_column(size() + 1));
  if (constraints_.normals.column_dot(constraint, direction.data()) < 0) {
    for (double& value : direction) value = -value;
  }
  return direction;
}

Vector WorkingSet::times_q(const char* trans, Index first, Index count, const Vector& v) const {
  Vector product(*trans == 'T' ? count : order_);
  if (count == 0) return product;
  const double one = 1;
  dgemv_(trans, &order_, &count, &one, q_.data() + static_cast<size_t>(first) * order_, &order_,
         v.data(), &kUnitStride, &one, product.data(), &kUnitStride);
  return product;
}

void WorkingSet::solve_with_r(const char* trans, Vector& v) const {
  const int held = size();
  if (held > 0) dtrsv_("U", trans, "N", &held, r_.data(), &order_, v.data(), &kUnitStride);
}

Vector WorkingSet::project(const Vector& v) const {
  const Index free = order_ - size();
  return times_q("N", size(), free, times_q("T", size(), free, v));
}

Vector WorkingSet::multipliers(const Vector& v) const {
  Vector weights = times_q("T", 0, size(), v);
  solve_with_r("N", weights);
  return weights;
}

// The second pass is iterative refinement.
void WorkingSet::snap(Vector& x) const {
  for (int pass = 0; pass < 2; ++pass) {
    Vector shortfall;
    for (const Index c : members_) {
      shortfall.push_back(constraints_.sides[c] - constraints_.normals.column_dot(c, x.data()));
    }
    solve_with_r("T", shortfall);
    add_multiple(x, 1, times_q("N", 0, size(), shortfall));
  }
}

}  // namespace linprog::core
