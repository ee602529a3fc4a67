#include <gtest/gtest.h>
#include "io/read_checks.h"

namespace linprog::core {
namespace {

TEST(Lp, ReadsEveryFormOfRow) {
  const std::vector<std::tuple<const char*, Vector, double, double>> cases = {
      {"c: 2x+3y<=4", {2, 3}, -kInf, 4},
      {"x - y => -1e1", {1, -1}, -10, kInf},
      {"2 * x + - 2e1y = 0", {2, -20}, 0, 0},
      {"x\n + y \\ a remark\n < 5", {1, 1}, -kInf, 5},
      {"x + 3 + y >= 5", {1, 1}, 2, kInf},
      {"-2 <= x + y + 1 <= 6", {1, 1}, -3, 5},
      {"6 >= x + y >= -inf", {1, 1}, -kInf, 6},
      {"6 >= x + y", {1, 1}, -kInf, 6},
      {"x − y ≥ −1", {1, -1}, -1, kInf},
      {"x - x + y <= 1", {1}, -kInf, 1},
      {"empty: >= 3", {}, 3, kInf},
      {"end: 0 <= 3", {}, -kInf, 3},
  };
  for (const auto& [row, entries, lower, upper] : cases) {
    SCOPED_TRACE(row);
    const Problem problem = parse(lp_with(row)).problem;
    EXPECT_EQ(problem.columns(), 2);
    EXPECT_EQ(problem.matrix.value, entries);
    EXPECT_EQ(problem.row_lower, Vector{lower});
    EXPECT_EQ(problem.row_upper, Vector{upper});
  }
}

TEST(Lp, ReadsEveryFormOfBound) {
  const std::vector<std::tuple<const char*, double, double>> cases = {
      {"bounds x <= 4", 0, 4},          {"bounds x <= -1", 0, -1},
      {"bounds x = 4", 4, 4},           {"bounds\n -infinity <= x <= +INF", -kInf, kInf},
      {"bounds 4 >= x >= 1", 1, 4},     {"bounds\n -3 <= x\n y <= 1", -3, kInf},
      {"bounds\n x FREE", -kInf, kInf}, {"binaries\n x y", 0, 1},
      {"generals\n x", 0, kInf},        {"bounds\n 2 <= x <= 9\nsemi-continuous\n x\nsos", 0, 9},
  };
  for (const auto& [section, lower, upper] : cases) {
    const Problem problem = parse(lp_with(section)).problem;
    EXPECT_EQ(problem.lower[0], lower) << section;
    EXPECT_EQ(problem.upper[0], upper) << section;
  }
}

TEST(Lp, KeywordsServeAsNamesAndRowsNeedNone) {
  const Model model = parse(
      "Maximum profit plan\nMAXIMIZE\n 2 bin + x[1,2] - 7\nSubject To:\n bin + end >= 1\n"
      " r1: st <= 2\nBounds\n bin <= 4\n typo <= 1\nEnd");
  EXPECT_EQ(model.column_names, (std::vector<std::string>{"bin", "x[1,2]", "end", "st", "typo"}));
  EXPECT_EQ(model.row_names, (std::vector<std::string>{"r1_1", "r1"}));
  EXPECT_EQ(model.problem.offset, 7);
  EXPECT_EQ(model.problem.upper[0], 4);
  expect_notice(model.notices, "line 1: the title");
  expect_notice(model.notices, "line 9: this variable is neither");
}

TEST(Lp, TakesAModelOnOneLineAndAnEmptyObjective) {
  EXPECT_EQ(parse("max -x st c: x >= 1 d: x <= 2 end").problem.rows(), 2);
  EXPECT_EQ(parse("min\nst\n-x >= 1\nend").problem.cost, Vector{0});
  EXPECT_EQ(parse("min\nobj:\nsubject to\nend").problem.columns(), 0);
}

TEST(Lp, RefusalsNameTheLineAndTheCause) {
  expect_refusals({
      {lp_with("x >= 2 y"), "line 3: expected the end of the row"},
      {lp_with("x >= y"), "line 3: expected a number, found 'y'"},
      {lp_with("x y >= 2"), "line 3: expected +, -, <=, >= or =, found 'y'"},
      {lp_with("2,5 + x >= 2"), "write a decimal point"},
      {lp_with("1.2.3 x >= 2"), "line 3: expected a number, found '1.2.3'"},
      {lp_with("x + >= 2"), "line 3: expected a number or a variable"},
      {lp_with("1 <= x >= 2"), "line 3: expected <= twice or >= twice"},
      {lp_with("inf x >= 2"), "line 3: expected a finite coefficient"},
      {lp_with("1e308 x + 1e308 x >= 2"), "infinite coefficient"},
      {lp_with("x + [ y ^ 2 ] <= 1"), "quadratic"},
      {lp_with("x = 1 -> y <= 1"), "indicator"},
      {lp_with("bounds\n 2 x <= 1"), "line 4: expected"},
      {lp_with("sos\n s1: S1:: x:1"), "line 4: expected a linear program"},
      {"max: 3x + 2y;\nc1: x <= 4;\n", "line 1: expected +, - or Subject To, found ';'"},
      {"min x\nst\nx >= 1\n", "line 3: expected End"},
      {"st\nx >= 1\nmin\nx\nend", "line 1: expected Minimize or Maximize"},
  });
}

}  // namespace
}  // namespace linprog::core
