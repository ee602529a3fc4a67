#pragma once

#include <optional>

#include "first_order/patience.h"
#include "first_order/two_way_problem.h"
#include "ipm/interior_point.h"

namespace linprog::core {

// Watches the points of the first-order method for a verdict, and for the end of its progress.
class VerdictWatch {
 public:
  // All arguments must outlive it.
  VerdictWatch(const Problem& problem, const Settings& settings, const Acceptance& accept,
               Patience patience)
      : problem_(problem), settings_(settings), accept_(accept), patience_(patience) {}

  // An accepted optimum, or the best point if no better one is to be expected.
  std::optional<Solution> consider(const MeasuredPoint& point, std::int64_t steps);
  // Without an optimum the iterates run off along a certificate (Applegate et al. 2021).
  std::optional<Solution> find_certificate(const PrimalDual& from, const PrimalDual& to,
                                           std::int64_t steps) const;

 private:
  double excess_of(const MeasuredPoint& point) const;
  bool has_stalled(std::int64_t steps) const;

  const Problem& problem_;
  const Settings& settings_;
  const Acceptance& accept_;
  Patience patience_;

  // An excess is the largest error as a multiple of its tolerance.
  PrimalDual best_;
  double best_excess_ = kInfinity;
  double excess_to_offer_ = 1;
  double excess_at_last_gain_ = kInfinity;
  std::int64_t steps_at_last_gain_ = 0;
};

Solution solution_at(PrimalDual point, Outcome outcome, std::int64_t steps);

}  // namespace linprog::core
