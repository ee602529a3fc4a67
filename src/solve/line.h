#pragma once

#include <functional>
#include <span>
#include "model/monitor.h"
#include "solve/reduced.h"

namespace linprog::core {

// Scales the reduced problem, runs on it, and hands its solution to the judge: see Stage. May throw
// Stopped.
using Method = std::function<Answer(const Reduced&, const Plan&, Monitor&)>;

struct Search;

// Improves the search's answer, or leaves it if the repair does not apply. May throw Stopped.
using Repair = void (*)(Search&);

// A solve whose answer is not proved yet.
struct Search {
  const Problem& problem;
  const Plan& plan;
  Monitor& monitor;
  Answer answer;
  std::span<const Repair> repairs_left;
  // The best unproved point so far, which is returned if every repair fails.
  Vector best_x = {}, best_y = {};
  double best_error = kInfinity;
  bool saw_nan = false;
  // A plausible answer whose objective refinement has left as it was.
  std::optional<Answer> unrefuted = std::nullopt;
};

// The way of every problem through the solver. The bounds must not be crossed.
Answer find_answer(const Problem& problem, const Plan& plan, const Method& method,
                   std::span<const Repair> repairs, Monitor& monitor);

}  // namespace linprog::core
