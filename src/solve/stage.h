#pragma once

#include "presolve/presolve.h"
#include "presolve/scaling.h"
#include "solve/answer.h"
#include "solve/plan.h"

namespace linprog::core {

// A problem as an algorithm gets it, with the way back to the caller's own.
class Stage {
 public:
  // `presolved` may be null. Both problems and the plan must outlive the stage.
  Stage(const Problem& original, const Presolved* presolved, Scaling scaling, const Plan& plan);

  const Problem& problem() const { return scaled_; }
  const Scaling& scaling() const { return scaling_; }

  // Unscale, postsolve, verify.
  Answer judge(Solution solution) const;

 private:
  const Problem& original_;
  const Presolved* presolved_;
  const Plan& plan_;
  Scaling scaling_;
  Problem scaled_;
};

}  // namespace linprog::core
