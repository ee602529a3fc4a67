// linprog.h: many changes in one call.
#include "solve/batch.h"

#include <numeric>

#include "arguments.h"
#include "handles.h"

namespace linprog::core {
namespace {

// The caller gets the base, which points into the rest.
class OwnedBatch : public linprog_batch {
 public:
  OwnedBatch(BatchResult content, Index columns, bool keeps_x)
      : linprog_batch{}, content_(std::move(content)) {
    count = size_of(content_.fvals);
    num_variables = columns;
    exitflags = reinterpret_cast<const std::int32_t*>(entries_of(content_.exitflags));
    fvals = entries_of(content_.fvals);
    dual_bounds = entries_of(content_.dual_bounds);
    iterations = entries_of(content_.iterations);
    x = keeps_x ? entries_of(content_.x) : nullptr;
  }

 private:
  BatchResult content_;
};

Scenarios checked_scenarios(const Problem& problem, std::int64_t count, const std::int64_t* starts,
                            const std::int64_t* indices) {
  Scenarios scenarios{Indices(checked_count(count, "count") + 1), {}};
  if (starts == nullptr) {
    std::iota(scenarios.starts.begin(), scenarios.starts.end(), 0);
  } else {
    scenarios.starts = copy_starts(starts, scenarios.count(), "starts", "the scenarios");
  }
  const Index entries = scenarios.starts.back();
  checked_array(indices, entries, "indices");
  select_variables(problem, entries, indices);
  scenarios.variables.assign(indices, indices + entries);
  return scenarios;
}

// `state` makes the Scenarios for a Problem.
linprog_status solve_scenarios(const linprog_problem* problem, const linprog_options* options,
                               const linprog_result* earlier, std::int32_t keep_x,
                               linprog_batch** out, const auto& state) {
  return guarded_arithmetic([&] {
    required(out, "out");
    const InUse held(problem, "problem");
    const EarlierResult start(earlier);
    const Model& model = model_of(problem);
    BatchResult found = solve_batch(model, options_for_call(options), start.get(),
                                    state(model.problem), keep_x != 0);
    *out = new OwnedBatch(std::move(found), model.problem.columns(), keep_x != 0);
  });
}

}  // namespace

extern "C" {

linprog_status linprog_solve_objectives(const linprog_problem* problem,
                                        const linprog_options* options,
                                        const linprog_result* earlier, int64_t count,
                                        const int64_t* starts, const int64_t* indices,
                                        const double* f, int32_t keep_x, linprog_batch** out) {
  return solve_scenarios(problem, options, earlier, keep_x, out, [&](const Problem& stated) {
    Scenarios scenarios = checked_scenarios(stated, count, starts, indices);
    const auto costs = finite_values(f, size_of(scenarios.variables), "f");
    scenarios.are_objectives = true;
    scenarios.costs.assign(costs.begin(), costs.end());
    return scenarios;
  });
}

linprog_status linprog_solve_bound_changes(const linprog_problem* problem,
                                           const linprog_options* options,
                                           const linprog_result* earlier, int64_t count,
                                           const int64_t* starts, const int64_t* indices,
                                           const double* lb, const double* ub, int32_t keep_x,
                                           linprog_batch** out) {
  return solve_scenarios(problem, options, earlier, keep_x, out, [&](const Problem& stated) {
    Scenarios scenarios = checked_scenarios(stated, count, starts, indices);
    const Index entries = size_of(scenarios.variables);
    if (lb != nullptr) scenarios.lower = copy_bounds(lb, entries, "lb", 0);
    if (ub != nullptr) scenarios.upper = copy_bounds(ub, entries, "ub", 0);
    return scenarios;
  });
}

void linprog_batch_free(linprog_batch* batch) { delete static_cast<OwnedBatch*>(batch); }

}  // extern "C"
}  // namespace linprog::core
