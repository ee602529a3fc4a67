// Sensitivity analysis: how far one number of a model may move, with the others held, while the
// optimal basis stays optimal. Over such an interval the shadow prices and reduced costs give the
// exact change of the objective.
#pragma once

#include "model/model.h"
#include "model/options.h"
#include "model/result.h"

namespace linprog::core {

// An interval [from[k], to[k]] for each row or column k. An end may be infinite.
struct Intervals {
  Vector from, to;
};

// The two sides of an equality row or of a fixed variable move together, and have one interval.
struct Ranging {
  Basis basis;     // the basis that the intervals belong to
  Intervals cost;  // in the model's own sense
  Intervals lower, upper;
  Intervals row_lower, row_upper;
};

// `result` is the model's optimum. If it has no basis, one is found first. Throws an Error: of kind
// argument for any other result, of kind limit if MaxTime or the progress callback ends the work.
Ranging compute_ranging(const Model& model, const Options& options, const Result& result);

}  // namespace linprog::core
