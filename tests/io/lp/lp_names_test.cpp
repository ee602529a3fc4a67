// A name is what its writer meant as one.
#include <gtest/gtest.h>
#include "io/read_checks.h"

namespace linprog::core {
namespace {

// The objective is on line 3, and the rest starts on line 5.
std::string from_pulp(const std::string& objective, const std::string& rest) {
  return "\\* plan *\\\nMinimize\nOBJ: " + objective + "\nSubject To\n" + rest + "\nEnd\n";
}

void expect_columns(const std::string& text, const std::vector<std::string>& names) {
  EXPECT_EQ(parse(text).column_names, names) << text;
}

TEST(LpNames, SubscriptsHoldAnything) {
  for (const std::string name :
       {"s[a-b]", "s(a+1)", "s{a<=b}", "s[1:2]", "s[a->b][c]", "s[t(1-2)*3]", "s[New York,2]"}) {
    expect_columns("min 2" + name + "-y\nst\n" + name + ">=1\nend", {name, "y"});
  }
}

TEST(LpNames, ProgramsPutAnythingBetweenBlanks) {
  for (const std::string name : {"2nd", ".a", "1.2.3", "a:b", "a;", "a*b", "a^2", "a<=b", "=a",
                                 "\\alpha", "a\\b", ",a", "inf", "Infinity", "end", "free", "(a"}) {
    expect_columns(from_pulp("3 " + name + " + z", "c: " + name + " - z >= 1\nBounds\n " + name +
                                                       " <= 4\nGenerals\n" + name),
                   {name, "z"});
  }
  expect_columns(from_pulp("1st + 2nd", "c: 1st - 2nd >= 1"), {"1st", "2nd"});
  expect_columns("\\ File written by HiGHS\nmin\n obj: +1 1x +2 a( +3 b)\nst\nend",
                 {"1x", "a(", "b)"});
}

TEST(LpNames, AnEditedFileReadsAsTyped) {
  const Model model = parse(from_pulp("3 x + y + 10", "c: 2x+y>=1 \\remark"));
  EXPECT_EQ(model.problem.matrix.value, (Vector{2, 1}));
  EXPECT_EQ(model.problem.offset, 10);
  expect_columns("\\* plan *\\\nMinimize\n cost: 3x + 2y\nSubject To\n x + y >= 1\nEnd",
                 {"x", "y"});
}

TEST(LpNames, LabelsHoldAnything) {
  const Model model = parse(lp_with("1st: x >= 1\na<=b: x >= 2\nt:1: x >= 3\nx-y: x >= 4"));
  EXPECT_EQ(model.row_names, (std::vector<std::string>{"1st", "a<=b", "t:1", "x-y"}));
  EXPECT_EQ(parse("Maximize\nmax: 2 x\nEnd").objective_name, "max");
}

TEST(LpNames, InfIsAVariableWhereNoSideCanStand) {
  const Model model =
      parse("min inf\nst\n-inf <= 3\n-inf <= inf <= 5\nbounds\n2 <= inf <= inf\nend");
  EXPECT_EQ(model.problem.matrix.value, (Vector{-1, 1}));
  EXPECT_EQ(model.problem.row_upper, (Vector{3, 5}));
  EXPECT_EQ(model.problem.lower, Vector{2});
  expect_notice(model.notices, "line 1: in a sum, inf");
}

TEST(LpNames, KeywordsMayStandInLists) {
  for (const std::string& text :
       {from_pulp("bin + end + x + y", "Generals\nbin\ny\nBinaries\nend\nx"),
        std::string("min bin + end + x + y\nst\ngen\n bin\n y\nbin\n end\n x\nend")}) {
    EXPECT_EQ(parse(text).problem.upper, (Vector{kInf, 1, 1, kInf})) << text;
  }
}

TEST(LpNames, WhatHasTwoReadingsIsRefused) {
  expect_refusals({
      {from_pulp("x + y", "c: 2x + y >= 1"), "line 5: '2x' may be one name or a formula with 'x'"},
      {from_pulp("x + x^2", ""), "line 3: 'x^2' may be one name or a formula"},
      {from_pulp("x + 7", "c: 7 + x >= 1"), "line 5: '7' may be a constant or"},
      {from_pulp("3 1", ""), "line 3: '1' follows the number 3"},
      {lp_with("s[a - b] >= 1"), "line 3: 's[a' and 'b]' may be two names"},
      {lp_with("3 (x+y) >= 1"), "line 3: '(x' and 'y)' may be two names"},
      {"min bin + x\nst\ngen\nbin\nx\nend", "line 4: 'bin' may be a keyword or the name"},
  });
}

}  // namespace
}  // namespace linprog::core
