#pragma once

#include <optional>
#include "presolve/presolve.h"
#include "solve/answer.h"
#include "solve/plan.h"

namespace linprog::core {

// The caller's problem, and what presolve left of it. Without presolve the two are the same.
class Reduced {
 public:
  // `original` must outlive it. Throws Stopped.
  Reduced(const Problem& original, const Plan& plan, Monitor& monitor);

  const Problem& original() const { return original_; }
  const Problem& problem() const { return presolved_ ? presolved_->problem : original_; }

  // What presolve could tell by itself, judged.
  std::optional<Answer> finding(const Plan& plan) const;
  // Undoes presolve on a solution of problem(), and judges it on the original.
  Answer judge(Solution solution, const Plan& plan) const;

 private:
  const Problem& original_;
  std::optional<Presolved> presolved_;
};

}  // namespace linprog::core
