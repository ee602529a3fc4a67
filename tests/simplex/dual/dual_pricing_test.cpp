#include "simplex/dual/dual_pricing.h"
#include <gtest/gtest.h>
#include <algorithm>
#include "support/problems.h"

namespace linprog::core {
namespace {

TEST(DualPricing, UpdatesItsWeightsExactlyOrByDevex) {
  const Problem problem =
      dense_problem({1}, {{8, {2}, kInfinity}, {0, {6}, kInfinity}, {0, {1}, kInfinity}});
  for (const bool uses_devex : {false, true}) {
    Tableau tableau(problem);
    Monitor monitor;
    SimplexRun run(tableau, {}, monitor, 0);
    run.prepare_verdict();
    DualPricing pricing(run);
    if (uses_devex) pricing.fall_back_to_devex();
    pricing.review_all();
    const Index position = pricing.choose_row().value_or(0);
    ASSERT_EQ(tableau.basic()[position], 1);
    tableau.solve_column(0, run.work().column);
    pricing.step_values_and_weights(4, position);
    Vector weights = tableau.basics().edge_weight;
    std::sort(weights.begin(), weights.end());
    EXPECT_EQ(weights, uses_devex ? Vector({0.25, 1, 9}) : Vector({0.25, 1.25, 10}));
  }
}

}  // namespace
}  // namespace linprog::core
