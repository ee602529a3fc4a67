// linprog.h: ranging and infeasible subsets.
#include "analysis/infeasible_subset.h"
#include "analysis/ranging.h"
#include "handles.h"

namespace linprog::core {
namespace {

linprog_intervals view_of(const Intervals& intervals) {
  return {entries_of(intervals.from), entries_of(intervals.to)};
}

// The caller gets the base, which points into the rest.
class OwnedRanging : public linprog_ranging {
 public:
  explicit OwnedRanging(Ranging content)
      : linprog_ranging{size_of(content.cost.from),
                        size_of(content.row_lower.from),
                        &basis_,
                        &cost_,
                        &lower_,
                        &upper_,
                        &row_lower_,
                        &row_upper_},
        content_(std::move(content)) {}

 private:
  Ranging content_;
  linprog_basis basis_ = view_of(content_.basis);
  linprog_intervals cost_ = view_of(content_.cost);
  linprog_intervals lower_ = view_of(content_.lower);
  linprog_intervals upper_ = view_of(content_.upper);
  linprog_intervals row_lower_ = view_of(content_.row_lower);
  linprog_intervals row_upper_ = view_of(content_.row_upper);
};

class OwnedConflict : public linprog_conflict {
 public:
  explicit OwnedConflict(InfeasibleSubset content)
      : linprog_conflict{}, content_(std::move(content)) {
    num_variables = size_of(content_.columns);
    num_rows = size_of(content_.rows);
    variables = codes_of(content_.columns);
    rows = codes_of(content_.rows);
    irreducible = static_cast<std::int32_t>(content_.irreducible);
  }

 private:
  InfeasibleSubset content_;
};

template <class Owned, class Analysis, class View>
linprog_status analyse(Analysis analysis, const linprog_problem* problem,
                       const linprog_options* options, const linprog_result* result, View** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    const InUse held_problem(problem, "problem");
    const InUse held_result(result, "result");
    const Problem& stated = model_of(problem).problem;
    const Result& answer = held_result->result;
    if (answer.columns != stated.columns() || answer.rows != stated.rows()) {
      refuse("the result has {} variables and {} rows, but the problem has {} and {}",
             answer.columns, answer.rows, stated.columns(), stated.rows());
    }
    auto content = analysis(model_of(problem), options_for_call(options), answer);
    *out = new Owned(std::move(content));
  });
}

}  // namespace

extern "C" {

linprog_status linprog_ranging_compute(const linprog_problem* problem,
                                       const linprog_options* options, const linprog_result* result,
                                       linprog_ranging** out) {
  return analyse<OwnedRanging>(compute_ranging, problem, options, result, out);
}

void linprog_ranging_free(linprog_ranging* ranging) { delete static_cast<OwnedRanging*>(ranging); }

linprog_status linprog_conflict_find(const linprog_problem* problem, const linprog_options* options,
                                     const linprog_result* result, linprog_conflict** out) {
  return analyse<OwnedConflict>(find_infeasible_subset, problem, options, result, out);
}

void linprog_conflict_free(linprog_conflict* conflict) {
  delete static_cast<OwnedConflict*>(conflict);
}

}  // extern "C"
}  // namespace linprog::core
