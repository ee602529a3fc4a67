#include <gtest/gtest.h>
#include "io/read_checks.h"

namespace linprog::core {
namespace {

// The rest starts on line 2.
std::string statements(const std::string& rest) { return "min: x + y;\n" + rest + "\n"; }

TEST(LpSolve, ReadsEveryFormOfRow) {
  const std::vector<std::tuple<const char*, Vector, double, double>> cases = {
      {"c: 2x+3y<=4;", {2, 3}, -kInf, 4},
      {"3 x + 2 >= 2 y - 4; // a remark", {3, -2}, -6, kInf},
      {"3 >= x /* a; remark\n */ + - 2 * y;", {1, -2}, -kInf, 3},
      {"-5 <= x + y + 1 <= 8;", {1, 1}, -6, 7},
      {"c: +5 >= +x -y >= -Inf;", {1, -1}, -kInf, 5},
      {"c: x + y >= 2;\nc: <= 6;", {1, 1}, 2, 6},
      {"x + y <= 6; R1: >= 2;", {1, 1}, 2, 6},
      {"c: 2 x >= 3;", {2}, 3, kInf},
      {"x + x = 3;", {2}, 3, 3},
      {"x >= y;", {1, -1}, 0, kInf},
      {"end: 0 x > -1e30;", {}, -kInf, kInf},
  };
  for (const auto& [row, entries, lower, upper] : cases) {
    SCOPED_TRACE(row);
    const Problem problem = parse(statements(row)).problem;
    EXPECT_EQ(problem.columns(), 2);
    EXPECT_EQ(problem.matrix.value, entries);
    EXPECT_EQ(problem.row_lower, Vector{lower});
    EXPECT_EQ(problem.row_upper, Vector{upper});
  }
}

TEST(LpSolve, ARelationOnOneVariableWithoutALabelIsABound) {
  const std::vector<std::tuple<const char*, double, double>> cases = {
      {"x <= 4;", 0, 4},
      {"-2 x >= -8;", 0, 4},
      {"x + 2 >= 1;", -1, kInf},
      {"x = -4;", -4, -4},
      {"3 >= x >= 1;", 1, 3},
      {"1e12 x >= -1e30;", -kInf, kInf},
      {"-Inf <= x <= -1;", -kInf, -1},
      {"x <= -1;", 0, -1},
      {"x >= 1; x >= 0;", 1, kInf},
      {"x <= 5;\nfree y, x;", -kInf, 5},
      {"bin y x;", 0, 1},
      {"int x,y;", 0, kInf},
      {"2 <= x <= 9;\nsec x;", 0, 9},
  };
  for (const auto& [bound, lower, upper] : cases) {
    SCOPED_TRACE(bound);
    const Problem problem = parse(statements(bound)).problem;
    EXPECT_EQ(problem.rows(), 0);
    EXPECT_EQ(problem.lower[0], lower);
    EXPECT_EQ(problem.upper[0], upper);
  }
}

TEST(LpSolve, TakesItsSenseConstantAndKeywordsAsNames) {
  const Model model = parse(
      "/* We\nmaximize\nsubject to\n*/ Maximise:\n 2 int + x[1,2] - 7;\nint + free <= 3;\n"
      "free <= 1;\nint int;");
  EXPECT_TRUE(model.maximize);
  EXPECT_EQ(model.problem.offset, 7);
  EXPECT_EQ(model.column_names, (std::vector<std::string>{"int", "x[1,2]", "free"}));
  EXPECT_EQ(model.row_names, std::vector<std::string>{"R1"});
  EXPECT_EQ(model.problem.upper[2], 1);
  EXPECT_EQ(model.integer_marks, (std::vector<char>{1, 0, 0}));
  EXPECT_EQ(parse("min: ;\nx + y >= 1;").problem.rows(), 1);
}

TEST(LpSolve, ItsOwnFilesKeepTheirNamesAndMayBeEdited) {
  const std::string written = "/* Objective function */\nmax: +x -2 2y +p:q +a-b;\n";
  EXPECT_EQ(parse(written + "1st: +2y +inf <= 4;\ninf >= -Inf;\nint 2y,x;").column_names,
            (std::vector<std::string>{"x", "2y", "p:q", "a-b", "inf"}));
  const Model edited = parse("/* Objective function */\nmax: +x +y;\nc: 2x + 3y <= 4;\nx-y >= 1;");
  EXPECT_EQ(edited.problem.matrix.value, (Vector{2, 1, 3, -1}));
}

TEST(LpSolve, RefusalsNameTheLineAndTheCause) {
  expect_refusals({
      {"3x + 2y;\nx + y <= 4;", "line 1: expected max: or min:"},
      {statements("x + y <= 4"), "line 2: expected ';'; is the file cut short?"},
      {statements("x + y <= 4\nc: x >= 1;"), "line 3: expected +, - or ';', found 'c'"},
      {statements("3 x y <= 4;"), "line 2: expected +, -, <=, >= or =, found 'y'"},
      {statements("x * y <= 4;"), "quadratic"},
      {statements("x + y >= ;"), "line 2: expected a number or a variable"},
      {statements("c: >= 4;"), "line 2: no row above is called 'c'"},
      {statements("c: x >= 1;\nc: >= 4;"), "line 3: this side of row 'c' is given twice"},
      {statements("sos2\ns: x:1, y:2;"), "special ordered sets"},
      {statements("/* x >= 1;"), "line 2: this comment has no end"},
  });
}

}  // namespace
}  // namespace linprog::core
