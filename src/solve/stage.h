#pragma once

#include <utility>
#include "scaling/scaling.h"
#include "solve/reduced.h"

namespace linprog::core {

// A problem as an algorithm gets it, presolved and scaled, with the way back to the caller's own.
class Stage {
 public:
  // `reduced` and `plan` must outlive the stage.
  Stage(const Reduced& reduced, Scaling scaling, const Plan& plan)
      : reduced_(reduced),
        plan_(plan),
        scaling_(std::move(scaling)),
        scaled_(scaling_.apply(reduced.problem())) {}

  const Problem& original() const { return reduced_.original(); }
  const Problem& problem() const { return scaled_; }
  const Scaling& scaling() const { return scaling_; }

  // Undoes scaling and presolve, and judges the solution on the original.
  Answer judge(Solution solution) const {
    scaling_.unscale(solution);
    return reduced_.judge(std::move(solution), plan_);
  }

 private:
  const Reduced& reduced_;
  const Plan& plan_;
  Scaling scaling_;
  Problem scaled_;
};

}  // namespace linprog::core
