#include "refine/refinement.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include "refine/wide_point.h"
#include "simplex/simplex.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

constexpr double kCorrectionTolerance = 1e-9;
// A magnified bound or cost beyond this would drown the violations in its rounding. So the bound
// is left out, and the variable with that cost stays where it is.
constexpr long double kOutOfSight = 1e7;
// If one of them turns out to matter, the magnification drops until it has this size.
constexpr long double kInSight = 100;
// A smaller entry of a ray or a pivot row, relative to the largest, is noise.
constexpr double kNoticeableRate = 1e-11;

constexpr long double kLeastGain = 16;
constexpr int kMostIdleRounds = 2, kMostRounds = 40, kMostSetAside = 100;

// The scaled matrix with a column for each slack, since a slack's correction has a cost too.
Problem correction_frame(const Problem& problem, const Scaling& scaling) {
  Problem frame = scaling.apply(problem);
  for (Index i = 0; i < problem.rows(); ++i) {
    frame.matrix.push(i, 1);
    frame.matrix.close_column();
  }
  for (Vector* terms : {&frame.cost, &frame.lower, &frame.upper}) terms->resize(frame.columns());
  frame.row_lower = frame.row_upper = Vector(problem.rows());
  frame.offset = 0;
  return frame;
}

struct PrimalAndDual {
  long double primal = 0, dual = 0;
};

class Refinement {
 public:
  Refinement(const Problem& problem, const IntegerProblem& whole, const Solution& start,
             const RefinementGoal& goal, const Settings& settings, Monitor& monitor)
      : whole_(whole),
        goal_(goal),
        max_iterations_(settings.max_iterations),
        monitor_(monitor),
        scaling_(choose_scaling(problem)),
        correction_(correction_frame(problem, scaling_)),
        point_(problem, whole, scaling_, start, goal.accuracy),
        status_(whole.statuses(*start.basis)),
        role_(whole.variables(), Role::normal) {}

  Refined run() {
    try {
      iterate();
    } catch (const Stopped& stopped) {
      result_.solution = point_.rounded(status_);
      result_.solution.outcome = stopped.outcome;
    }
    result_.solution.iterations = iterations_;
    return std::move(result_);
  }

 private:
  // A variable at which the simplex gets stuck, with a claim that does not hold, is set aside. The
  // rest then still comes right, and leaves little for a wider number type to do.
  enum class Role : char { normal, without_bounds, held };

  void iterate() {
    long double last = kInfinity;
    for (int round = 0, idle = 0; round < kMostRounds && idle < kMostIdleRounds; ++round) {
      monitor_.poll("refinement");
      point_.evaluate(status_);
      if (round > 0 && offer_point()) return;
      const PrimalAndDual errors = violations(false);
      const long double worst = std::max(errors.primal, errors.dual);
      if (worst <= goal_.accuracy) {
        const PrimalAndDual all = violations(true);
        if (std::max(all.primal, all.dual) > goal_.accuracy) break;
        result_.end = Refined::End::converged;
        result_.solution = claim(Outcome::optimal);
        result_.objective = point_.objective();
        return;
      }
      if (round >= goal_.affordable_rounds) throw Stopped{Outcome::iteration_limit};
      idle = has_pivoted_ || worst * kLeastGain < last ? 0 : idle + 1;
      last = worst;
      if (correct({1 / std::max<long double>(errors.primal, goal_.accuracy),
                   1 / std::max<long double>(errors.dual, goal_.accuracy)}))
        return;
    }
    throw Stopped{Outcome::stalled};
  }

  Solution claim(Outcome outcome) const {
    Solution solution = point_.rounded(status_);
    solution.outcome = outcome;
    return solution;
  }

  bool offer(Solution solution, Index culprit = -1) {
    if (!goal_.accepts(solution, culprit)) return false;
    result_.end = Refined::End::accepted;
    result_.solution = std::move(solution);
    return true;
  }

  bool offer_point() {
    Solution solution = claim(ray_.empty() ? Outcome::optimal : Outcome::unbounded);
    solution.ray = ray_;
    return offer(std::move(solution));
  }

  long double to_resting_place(Index j) const {
    if (status_[j] == BasisStatus::at_zero) return point_.to_zero(j);
    return status_[j] == BasisStatus::at_lower ? point_.to_lower(j) : point_.to_upper(j);
  }

  // Whether a nonbasic variable can move so that a cost at this rate falls.
  bool can_descend(Index j, long double rate) const {
    return status_[j] != (rate > 0 ? BasisStatus::at_lower : BasisStatus::at_upper) &&
           !whole_.is_fixed(j);
  }

  PrimalAndDual violations(bool counts_set_aside) const {
    PrimalAndDual worst;
    for (Index j = 0; j < whole_.variables(); ++j) {
      const Role role = counts_set_aside ? Role::normal : role_[j];
      const bool is_basic = status_[j] == BasisStatus::basic;
      const long double reduced = point_.reduced_cost(j);
      if (role != Role::without_bounds) {
        worst.primal =
            std::max(worst.primal, is_basic ? std::max(point_.to_lower(j), -point_.to_upper(j))
                                            : std::abs(to_resting_place(j)));
      }
      if (is_basic || (role != Role::held && can_descend(j, reduced)))
        worst.dual = std::max(worst.dual, std::abs(reduced));
    }
    return worst;
  }

  bool is_held(Index j, long double dual_zoom) const {
    return status_[j] != BasisStatus::basic &&
           (role_[j] == Role::held || std::abs(point_.reduced_cost(j)) * dual_zoom > kOutOfSight);
  }

  Solution solve_correction(PrimalAndDual zoom) {
    for (Index j = 0; j < whole_.variables(); ++j) {
      const auto seen = [&](long double way, double absent) {
        const bool is_left_out = role_[j] == Role::without_bounds ||
                                 way * zoom.primal * std::copysign(1.0, absent) > kOutOfSight;
        return is_left_out ? absent : static_cast<double>(way * zoom.primal);
      };
      const bool stays = is_held(j, zoom.dual);
      const auto rest = static_cast<double>(stays ? to_resting_place(j) * zoom.primal : 0);
      correction_.cost[j] = stays ? 0 : static_cast<double>(point_.reduced_cost(j) * zoom.dual);
      correction_.lower[j] = stays ? rest : seen(point_.to_lower(j), -kInfinity);
      correction_.upper[j] = stays ? rest : seen(point_.to_upper(j), kInfinity);
    }
    const Basis start{status_, std::vector(whole_.rows, BasisStatus::at_lower)};
    const Settings settings{max_iterations_ - iterations_, kCorrectionTolerance,
                            kCorrectionTolerance};
    Monitor silent = monitor_.without_log();
    Solution step = solve_dual_simplex(correction_, settings, silent, &start);
    iterations_ += step.iterations;
    if (is_limit(step.outcome)) throw Stopped{step.outcome};
    if (!step.basis || !all_finite(step.x) || !all_finite(step.y)) throw Stopped{Outcome::stalled};
    return step;
  }

  void take(const Solution& step, PrimalAndDual zoom) {
    for (Index j = 0; j < whole_.variables(); ++j) {
      const BasisStatus status = step.basis->columns[j];
      if (j >= whole_.columns && step.basis->rows[j - whole_.columns] == BasisStatus::basic) {
        status_[j] = BasisStatus::basic;
      } else if (!is_held(j, zoom.dual) && status != status_[j]) {
        status_[j] = status == BasisStatus::basic ? status : whole_.possible_status(j, status);
      }
    }
    point_.correct(step, zoom.primal, zoom.dual);
  }

  // One round. Returns whether a claim was accepted.
  bool correct(PrimalAndDual zoom) {
    Solution step = solve_correction(zoom);
    while (zoom_out(step, zoom)) step = solve_correction(zoom);
    take(step, zoom);
    has_pivoted_ = step.iterations > 0;
    if (step.outcome == Outcome::infeasible) return meet_conflict(step);
    if (step.outcome == Outcome::unbounded) meet_ray(step);
    return false;
  }

  // If the step's claim is only due to what was out of sight, brings the nearest of that into
  // sight.
  bool zoom_out(const Solution& step, PrimalAndDual& zoom) const {
    const bool is_ray = step.outcome == Outcome::unbounded;
    if (!is_ray && step.outcome != Outcome::infeasible) return false;
    const Vector rates = is_ray ? step.ray : multiply_transposed(correction_.matrix, step.farkas);
    const double noise = kNoticeableRate * norm_inf(rates);
    long double nearest = kInfinity;
    for (Index j = 0; j < size_of(rates); ++j) {
      if (std::abs(rates[j]) <= noise || role_[j] != Role::normal) continue;
      if (is_ray) {
        nearest = std::min(nearest, rates[j] > 0 ? point_.to_upper(j) : -point_.to_lower(j));
      } else if (is_held(j, zoom.dual) && can_descend(j, -rates[j])) {
        nearest = std::min(nearest, std::abs(point_.reduced_cost(j)));
      }
    }
    long double& factor = is_ray ? zoom.primal : zoom.dual;
    if (std::isinf(nearest) || nearest * factor <= kOutOfSight) return false;
    factor = kInSight / nearest;
    return true;
  }

  // The basic variable, or the nonbasic one, with the largest rate.
  Index leader(const Vector& rates, bool is_basic) const {
    Index best = -1;
    for (Index j = 0; j < size_of(rates); ++j) {
      if ((status_[j] == BasisStatus::basic) == is_basic && role_[j] == Role::normal &&
          (best < 0 || std::abs(rates[j]) > std::abs(rates[best])))
        best = j;
    }
    return best;
  }

  void set_aside(Index j, Role role) {
    if (j < 0 || ++set_aside_ > kMostSetAside) throw Stopped{Outcome::stalled};
    role_[j] = role;
    has_pivoted_ = true;
  }

  bool meet_conflict(const Solution& step) {
    const Index culprit = leader(multiply_transposed(correction_.matrix, step.farkas), true);
    point_.evaluate(status_);
    Solution conflict = claim(Outcome::infeasible);
    for (Index i = 0; i < whole_.rows; ++i)
      conflict.farkas.push_back(step.farkas[i] * scaling_.row[i]);
    if (offer(std::move(conflict), culprit)) return true;
    result_.met_conflict = true;
    set_aside(culprit, Role::without_bounds);
    return false;
  }

  // The ray is offered with each later point, as those become more nearly feasible.
  void meet_ray(const Solution& step) {
    ray_.resize(whole_.columns);
    for (Index j = 0; j < whole_.columns; ++j) ray_[j] = step.ray[j] * scaling_.column[j];
    set_aside(leader(step.ray, false), Role::held);
  }

  const IntegerProblem& whole_;
  const RefinementGoal& goal_;
  const std::int64_t max_iterations_;
  Monitor& monitor_;
  const Scaling scaling_;
  Problem correction_;
  WidePoint point_;
  std::vector<BasisStatus> status_;
  std::vector<Role> role_;
  Vector ray_;
  Refined result_;
  std::int64_t iterations_ = 0;
  int set_aside_ = 0;
  bool has_pivoted_ = true;
};

}  // namespace

Refined refine(const Problem& problem, const IntegerProblem& whole, const Solution& start,
               const RefinementGoal& goal, const Settings& settings, Monitor& monitor) {
  return Refinement(problem, whole, start, goal, settings, monitor).run();
}

}  // namespace linprog::core
