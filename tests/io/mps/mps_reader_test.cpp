#include <fmt/core.h>
#include <gtest/gtest.h>
#include "io/read_checks.h"

namespace linprog::core {
namespace {

TEST(Mps, ReadsEveryBoundType) {
  const std::vector<std::tuple<const char*, double, double>> cases = {
      {" UP b x 4\n", 0, 4},
      {" LO b x -4\n", -4, kInf},
      {" FX b x 4\n", 4, 4},
      {" FR b x\n", -kInf, kInf},
      {" FR x\n", -kInf, kInf},
      {" MI b x 0\n", -kInf, kInf},
      {" PL b x\n", 0, kInf},
      {" BV x 1\n", 0, 1},
      {" LI b x 2\n UI b x 3\n", 2, 3},
      {" LO b x 2\n SC b x 9\n", 0, 9},
      {" LO b x 2\n SI b x 9\n", 0, 9},
      {" UP b x 4\n LO c x 1\n LO x 2\n", 0, 4},
      {" UP b x -1\n", -kInf, -1},
      {" LO b x 0\n UP b x -1\n", 0, -1},
      {" UP b x -1\n LO b x -5\n", -5, -1},
      {" LO b x -1e20\n UP b x 1e30\n", -kInf, kInf},
  };
  for (const auto& [records, lower, upper] : cases) {
    const Problem problem = parse(mps_with(std::string("BOUNDS\n") + records)).problem;
    EXPECT_EQ(problem.lower[0], lower) << records;
    EXPECT_EQ(problem.upper[0], upper) << records;
  }
}

TEST(Mps, OpensRangesAwayFromTheRightSide) {
  const Problem problem = parse(mps_with("RHS\n r 10 s 1\nRANGES\n r -4 s -2\n")).problem;
  EXPECT_EQ(problem.row_lower, (Vector{6, 1}));
  EXPECT_EQ(problem.row_upper, (Vector{10, 3}));
}

TEST(Mps, TakesObjectiveNameSenseAndConstant) {
  const Model model = parse(
      "NAME my plan\nOBJSENSE\n MAXIMIZE\nOBJNAME\n gain\nROWS\n N other\n N gain\nCOLUMNS\n"
      " x other 1 gain 2\nRHS\n rhs gain -3\nENDATA\n");
  EXPECT_EQ(model.name, "my plan");
  EXPECT_EQ(model.objective_name, "gain");
  EXPECT_TRUE(model.maximize);
  EXPECT_EQ(model.problem.cost, Vector{-2});
  EXPECT_EQ(model.problem.offset, -3);
  expect_notice(model.notices, "line 7: N rows");
}

TEST(Mps, TakesScatteredColumnsCommentsAndASetCalledRhs) {
  const Model model = parse(mps_with("x s 4 $ a remark\nRHS\nRHS r 5\n"));
  EXPECT_EQ(model.problem.matrix.value, (Vector{2, 4, 3}));
  EXPECT_EQ(model.problem.row_upper[0], 5);
}

TEST(Mps, SaysWhatItLeavesOut) {
  const Model model = parse(mps_with("RHS\n one r 5\n two r 6\n") + "more text\n");
  EXPECT_EQ(model.problem.row_upper[0], 5);
  expect_notice(model.notices, "line 11: only the first set");
  expect_notice(model.notices, "line 13: the text after ENDATA");
}

TEST(Mps, ABlankNameIsTheOneAbove) {
  const Model model = parse(mps_with("     r 4 z 5\nRHS\n one r 4\n two r 5\n     s 30\n"));
  EXPECT_EQ(model.problem.matrix.value, (Vector{2, 4, 3}));
  EXPECT_EQ(model.problem.cost, (Vector{1, 5}));
  EXPECT_EQ(model.problem.row_upper[0], 4);
  EXPECT_EQ(model.problem.row_lower[1], 0);
}

TEST(Mps, FixedCardsMayHaveNumbersCommentsAndBlanks) {
  std::string text;
  for (const char* card :
       {"NAME          A B", "ROWS", " N  THE COST  $ in thousands of dollars", " G  NEED", "",
        "COLUMNS", "              'MARKER'                 'INTORG'",
        "    X 1       THE COST             2   $ for each of them",
        "              NEED                 3", "ENDATA"}) {
    text += fmt::format("{:72}CARD0001\n", card);
  }
  const Model model = parse(text);
  EXPECT_EQ(model.name, "A B");
  EXPECT_EQ(model.column_names, std::vector<std::string>{"X 1"});
  EXPECT_EQ(model.problem.matrix.value, Vector{3});
  EXPECT_TRUE(model.is_integer(0));
}

TEST(Mps, AnIndentedStarIsAColumnWhereItHasEntries) {
  const Model model = parse(mps_with(" * a remark\n * z 7 s 1\nBOUNDS\n UP b * 2\n"));
  EXPECT_EQ(model.problem.cost, (Vector{1, 0, 7}));
  EXPECT_EQ(model.problem.upper[2], 2);
}

TEST(Mps, BoundsMayBringInAColumn) {
  const Model model = parse(mps_with("BOUNDS\n FR b v\n UP b $w 2\n UP other u 1\n"));
  EXPECT_EQ(model.column_names, (std::vector<std::string>{"x", "y", "v", "$w"}));
  expect_notice(model.notices, "line 10: this column is not in COLUMNS");
}

TEST(Mps, DropsUserCutsAndKeepsLazyConstraints) {
  const Model model = parse(
      "ROWS\n N z\nUSERCUTS\n L u\nLAZYCONS\n L r\nCOLUMNS\n x u 1 r 2\nRHS\n b u 1 r 3\nENDATA");
  EXPECT_EQ(model.problem.matrix.value, Vector{2});
  EXPECT_EQ(model.problem.row_upper, Vector{3});
  expect_notice(model.notices, "line 4: user cuts are dropped");
}

TEST(Mps, CommentsTellWhatTheObjectiveMeans) {
  const std::string lp_solve = "*<meta creator='lp_solve v5.5'>\n*<meta origsense=";
  // The file has the cost 1 and the right side 3. These are the model's, in its own sense.
  const std::vector<std::tuple<std::string, bool, double, double>> cases = {
      {"* Maximize\n", false, 1, -3},
      {"*SENSE:Maximize\n", true, 1, -3},
      {"*SENSE:Maximize\nOBJSENSE MIN\n", false, 1, -3},
      {"* Non-zeros:  2\n", false, 1, 3},
      {lp_solve + "'MIN'>\n", false, 1, 3},
      {lp_solve + "'MAX'>\n", true, -1, -3},
      {lp_solve + "'MAX'>\nOBJSENSE MAX\n", true, 1, -3},
  };
  for (const auto& [head, maximize, cost, constant] : cases) {
    const Model model = parse(head + mps_with("RHS\n b z 3\n"));
    EXPECT_EQ(model.maximize, maximize) << head;
    EXPECT_EQ(model.sense() * model.problem.cost[0], cost) << head;
    EXPECT_EQ(model.sense() * model.problem.offset, constant) << head;
  }
}

TEST(Mps, RefusalsNameTheLineAndTheCause) {
  const std::string spaced = file_content(sample_path("files/fixed-names-with-spaces.mps"));
  expect_refusals({
      {mps_with(" x r 5\n"), "line 9: the entry of column 'x' in row 'r' is given twice"},
      {mps_with(" y r 1\n x r 5\n"), "line 10: the entry of column 'x'"},
      {mps_with(" y z 1\n x z 5\n"), "line 10: the entry of column 'x'"},
      {mps_with(" y r nan\n"), "line 9: expected a number, found 'nan'"},
      {mps_with(" y r 1e999\n"), "line 9: expected a finite coefficient"},
      {mps_with(" y r\n"), "line 9: expected a column and one or two pairs"},
      {mps_with(" m 'MARKER' 'SOSORG'\n"), "line 9: expected the marker"},
      {mps_with("RHX\n"), "line 9: expected a known section"},
      {mps_with("RHS\n b r 1\n b r 2\n"), "line 11: the right side of row 'r' is given twice"},
      {mps_with("BOUNDS\n UP b x 1\n UP b 2\n"), "line 11: expected a bound"},
      {mps_with(" r 5\n"), "line 9: expected a column and one or two pairs"},
      {mps_with("BOUNDS\n UP b x 1\n UP b x 2\n"), "line 11: a bound of 'x' is given twice"},
      {mps_with("BOUNDS\n XX b x 1\n"), "line 10: expected a bound"},
      {mps_with("SOS\n S1 set\n"), "line 9: the section SOS holds special ordered sets"},
      {mps_with("") + "NAME t\nQSECTION z\n", "line 11: the section QSECTION holds quadratic"},
      {"ROWS\n N z\n E z\n", "line 3: the row 'z' is declared twice"},
      {"ROWS\n Q z\n", "line 2: expected N, L, G or E"},
      {"NAME t\nOBJSENSE\n UP\nROWS\n", "line 3: expected MAX or MIN"},
      {"NAME t\nMAX\nROWS\n", "line 2: expected ROWS"},
      {"OBJNAME w\nROWS\n N z\nENDATA\n", "line 4: OBJNAME names 'w'"},
      {replaced(spaced, "RHS       ROW A", "RHS       ROW C"), "line 13: the row 'ROW C'"},
  });
}

}  // namespace
}  // namespace linprog::core
