// The deletion filter (Chinneck and Dravnieks, 1991), started from the support of the certificate.
#include "analysis/infeasible_subset.h"

#include <algorithm>
#include <optional>

#include <functional>
#include "model/error.h"
#include "proof/infeasible.h"
#include "scaling/scaling.h"
#include "simplex/optimizer.h"
#include "solve/line.h"

namespace linprog::core {
namespace {

// A subset may be infeasible by much less than the whole problem is.
constexpr double kFilterTolerance = 1e-9;

bool includes(ConflictSide sides, ConflictSide side) {
  return sides == side || sides == ConflictSide::both;
}

// For a multiplier in the signs of a Solution.
ConflictSide side_for_sign(double multiplier) {
  if (multiplier == 0) return ConflictSide::none;
  return multiplier > 0 ? ConflictSide::lower : ConflictSide::upper;
}

// A row or a variable whose own two sides admit no value is a conflict by itself.
bool mark_crossed(const Vector& lower, const Vector& upper, std::vector<ConflictSide>& sides) {
  for (size_t k = 0; k < sides.size(); ++k) {
    if (lower[k] > upper[k]) sides[k] = ConflictSide::both;
    if (lower[k] == kInfinity) sides[k] = ConflictSide::lower;
    if (upper[k] == -kInfinity) sides[k] = ConflictSide::upper;
    if (sides[k] != ConflictSide::none) return true;
  }
  return false;
}

void mark_support(const Problem& problem, const Multipliers& farkas, InfeasibleSubset& subset) {
  Vector y(problem.rows());
  size_t equalities = 0;
  size_t inequalities = 0;
  for (Index i = 0; i < problem.rows(); ++i) {
    const Vector& values = problem.is_equality(i) ? farkas.eqlin : farkas.ineqlin;
    const size_t position = problem.is_equality(i) ? equalities++ : inequalities++;
    if (position < values.size()) y[i] = -values[position];
  }
  if (!proves_infeasible(problem, y)) {
    throw Error(ErrorKind::argument,
                "the result's certificate does not hold; it must be that of this very problem");
  }
  const FarkasProof proof = measure_farkas(problem, y);
  std::transform(proof.y.begin(), proof.y.end(), subset.rows.begin(), side_for_sign);
  std::transform(proof.z.begin(), proof.z.end(), subset.columns.begin(), side_for_sign);
}

// The rows of a subset and the columns that they meet, with no cost and only the subset's sides.
struct Subproblem {
  Problem problem;
  Indices rows, columns;  // the original position of each

  Subproblem(const Problem& original, const InfeasibleSubset& subset) {
    const auto side_or = [](ConflictSide sides, ConflictSide side, double value) {
      const double absent = side == ConflictSide::lower ? -kInfinity : kInfinity;
      return includes(sides, side) ? value : absent;
    };
    Indices position(original.rows(), -1);
    for (Index i = 0; i < original.rows(); ++i) {
      if (subset.rows[i] == ConflictSide::none) continue;
      position[i] = problem.matrix.rows++;
      rows.push_back(i);
      problem.row_lower.push_back(
          side_or(subset.rows[i], ConflictSide::lower, original.row_lower[i]));
      problem.row_upper.push_back(
          side_or(subset.rows[i], ConflictSide::upper, original.row_upper[i]));
    }
    const CscMatrix& a = original.matrix;
    for (Index j = 0; j < original.columns(); ++j) {
      for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
        if (position[a.index[k]] >= 0) problem.matrix.push(position[a.index[k]], a.value[k]);
      }
      if (size_of(problem.matrix.index) == problem.matrix.nonzeros()) continue;
      problem.matrix.close_column();
      columns.push_back(j);
      problem.lower.push_back(side_or(subset.columns[j], ConflictSide::lower, original.lower[j]));
      problem.upper.push_back(side_or(subset.columns[j], ConflictSide::upper, original.upper[j]));
    }
    problem.cost.resize(columns.size());
  }
};

// Takes members out of a subset, each time with a proof that the rest is still infeasible. All of
// its solves share one tableau, so most take a pivot or two.
class DeletionFilter {
 public:
  // No row or variable of the subset has both of its sides in it.
  DeletionFilter(const Problem& original, InfeasibleSubset& subset, Monitor& monitor)
      : subset_(subset),
        monitor_(monitor),
        part_(original, subset),
        scaled_(choose_scaling(part_.problem).apply(part_.problem)),
        tableau_(scaled_) {}

  // Solves the subset as it stands. If it is proved infeasible, keeps only what the proof uses.
  // Returns whether it is feasible, if that could be told. Throws Stopped.
  std::optional<bool> solve() {
    monitor_.poll(kPhase);
    const Plan plan{.settings = {.feasibility_tolerance = kFilterTolerance},
                    .presolve = PresolveLevel::off};
    const Answer answer =
        find_answer(scaled_, plan, std::bind_front(&DeletionFilter::pivot, this), {}, monitor_);
    const Solution& solution = answer.solution;
    if (is_limit(solution.outcome)) throw Stopped{solution.outcome};
    if (solution.outcome == Outcome::optimal) return true;
    if (solution.outcome != Outcome::infeasible || !answer.proven) return std::nullopt;
    const FarkasProof proof = measure_farkas(scaled_, solution.farkas);
    for (Index k = 0; k < members(); ++k) {
      if ((k < scaled_.rows() ? proof.y[k] : proof.z[k - scaled_.rows()]) != 0) continue;
      const Member unused = member(k);
      unused.relax();
      unused.side = ConflictSide::none;
    }
    return false;
  }

  // Tries the subset without each member in turn. Returns whether each trial had an answer.
  bool run() {
    bool all_decided = true;
    for (Index k = 0; k < members(); ++k) {
      const Member tried = member(k);
      if (tried.side == ConflictSide::none) continue;
      const double lower = tried.lower;
      const double upper = tried.upper;
      tried.relax();
      all_decided = solve().has_value() && all_decided;
      if (tried.side == ConflictSide::none) continue;
      tried.lower = lower;
      tried.upper = upper;
    }
    return all_decided;
  }

 private:
  static constexpr const char* kPhase = "infeasible-subset";

  struct Member {
    ConflictSide& side;
    double &lower, &upper;

    void relax() const {
      lower = -kInfinity;
      upper = kInfinity;
    }
  };

  Answer pivot(const Reduced& whole, const Plan& plan, Monitor& monitor) {
    tableau_.restate(scaled_);
    tableau_.keep_point();
    SimplexRun run(tableau_, plan.settings, monitor, 0);
    run.begin_phase(kPhase);
    const Opening opening = is_warm_ ? Opening::resume : Opening::cold_dual;
    is_warm_ = true;
    return whole.judge(optimize(run, opening), plan);
  }

  // The rows come first: a reader would rather be left with bounds than with rows.
  Index members() const { return scaled_.rows() + scaled_.columns(); }
  Member member(Index k) {
    if (k < scaled_.rows()) {
      return {subset_.rows[part_.rows[k]], scaled_.row_lower[k], scaled_.row_upper[k]};
    }
    const Index j = k - scaled_.rows();
    return {subset_.columns[part_.columns[j]], scaled_.lower[j], scaled_.upper[j]};
  }

  InfeasibleSubset& subset_;
  Monitor& monitor_;
  Subproblem part_;
  Problem scaled_;
  Tableau tableau_;
  bool is_warm_ = false;
};

}  // namespace

InfeasibleSubset find_infeasible_subset(const Model& model, const Options& options,
                                        const Result& result) {
  const Problem& problem = model.problem;
  InfeasibleSubset subset{.rows = std::vector(problem.rows(), ConflictSide::none),
                          .columns = std::vector(problem.columns(), ConflictSide::none),
                          .irreducible = true};
  if (mark_crossed(problem.lower, problem.upper, subset.columns) ||
      mark_crossed(problem.row_lower, problem.row_upper, subset.rows)) {
    return subset;
  }
  if (!result.farkas) {
    throw Error(ErrorKind::argument,
                "an infeasible subset needs an infeasible result, one with the exitflag -2 or -5");
  }
  mark_support(problem, *result.farkas, subset);

  Options silent = options;
  silent.display = Display::off;
  Monitor monitor(silent);
  try {
    // The certificate of an interior point uses nearly every row. That of the simplex uses few, so
    // the trials run on a smaller problem.
    DeletionFilter(problem, subset, monitor).solve();
    subset.irreducible = DeletionFilter(problem, subset, monitor).run();
  } catch (const Stopped&) {
    subset.irreducible = false;
  }
  return subset;
}

}  // namespace linprog::core
