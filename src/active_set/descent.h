#pragma once

#include <optional>

#include "active_set/working_set.h"
#include "model/monitor.h"
#include "model/settings.h"
#include "model/solution.h"

namespace linprog::core {

// How far a constraint may be violated while the method runs, as a share of the caller's tolerance.
inline constexpr double kWorkingShare = 0.01;

// One phase of the method: minimises a linear cost from a feasible point.
//
// Cycling is prevented by the EXPAND rule (Gill, Murray, Saunders and Wright, 1989): the tolerance
// grows a little at every step, which leaves room for a step of positive length.
class Descent {
 public:
  // The arguments must outlive it. `held` are the constraints that the working set starts from.
  Descent(const Constraints& constraints, const Vector& cost, Vector x, const Indices& held,
          const Settings& settings);

  // Counts its steps in `iterations`. It also stops, as optimal, once the cost is down to `target`.
  Outcome run(double target, std::int64_t& iterations, Monitor& monitor);

  const Vector& x() const { return x_; }
  const Vector& ray() const { return direction_; }
  const Indices& held() const { return working_.members(); }
  // One for each held constraint.
  Vector multipliers() const;

 private:
  struct Block {
    Index constraint;
    double step;
  };

  bool choose_direction();
  std::optional<Block> find_block(const Vector& rates) const;
  void return_to_sides();

  const Constraints& constraints_;
  const Vector& cost_;
  const Settings& settings_;
  WorkingSet working_;
  Vector x_, slacks_, direction_;
  double least_gain_, growth_, tolerance_ = 0;
};

}  // namespace linprog::core
