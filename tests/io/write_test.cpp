#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <random>

#include "io/model_checks.h"
#include "io/mps/basis_file.h"
#include "io/result/write_result.h"
#include "io/write_model.h"
#include "support/problems.h"
#include "support/scratch_folder.h"

namespace linprog::core {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;
constexpr std::array kModelFormats{ModelFormat::mps, ModelFormat::lp};

Model model_of(const Problem& problem) {
  Model model;
  model.problem = problem;
  return model;
}

// Has all that a format or another solver finds hard. The files in frozen/ hold it.
Model awkward_model() {
  Model model = model_of(dense_problem({-1, 0.1, 0, 1e-7, -3},
                                       {{-0.7, {1, 1, 0, 0, 0}, 0.6},
                                        {-2, {0, 1.0 / 3, 0, 1, 1}, 8},
                                        {-kInfinity, {1, 0, 0, 0, 1}, kInfinity},
                                        {-kInfinity, {0, 0, 0, 0, 0}, 1},
                                        {4, {1, 0, 0, -2, 0}, 4}},
                                       {-kInfinity, -5, 0, -kInfinity, 2.5},
                                       {kInfinity, kInfinity, 1e15, -1, 2.5}));
  model.problem.offset = -12.5;
  model.maximize = true;
  model.name = "awkward model";
  model.objective_name = "gain";
  model.column_names = {"open", "low", "unused", "negative", "fixed_at_two_and_a_half"};
  model.row_names = {"inexact", "ranged", "tally", "empty", "equal"};
  return model;
}

Basis awkward_basis() {
  using S = BasisStatus;
  return {{S::basic, S::basic, S::at_upper, S::basic, S::at_lower},
          {S::at_upper, S::at_lower, S::basic, S::basic, S::at_lower}};
}

TEST(WrittenModels, ReadBackToTheSameBits) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> factor(0.1, 10);
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    Model model = model_of(random_problem(seed));
    Problem& p = model.problem;
    for (Vector* values :
         {&p.cost, &p.matrix.value, &p.lower, &p.upper, &p.row_lower, &p.row_upper}) {
      for (double& value : *values) value *= seed % 2 == 0 ? factor(random) : 1;
    }
    p.offset = seed % 3 == 0 ? factor(random) : 0;
    model.maximize = seed % 5 == 0;
    for (const ModelFormat format : kModelFormats) {
      const std::string text = format_model(model, format).text;
      SCOPED_TRACE(text);
      expect_same_numbers(parse(text), model);
    }
  }
}

TEST(WrittenModels, MayLackRowsOrVariablesOrHaveImpossibleBounds) {
  for (const Problem& problem :
       {Problem{}, dense_problem({1}, {}), dense_problem({}, {{1, {}, 2}}),
        dense_problem({1, 1}, {{kInfinity, {1, 1}, kInfinity}}, {kInfinity, 0}, {kInfinity, -1}),
        dense_problem({5e-324}, {{3, {1e300}, 2}}, {-kInfinity}, {-kInfinity})}) {
    for (const ModelFormat format : kModelFormats) {
      expect_same_numbers(parse(format_model(model_of(problem), format).text), model_of(problem));
    }
  }
}

TEST(WrittenModels, KeepTheirNamesInEveryFormatAndPacking) {
  const ScratchFolder folder;
  for (const char* name : {"m.mps", "m.LP", "m.mps.gz", "m.lp.bz2", "m.mps.xz"}) {
    expect_notice(write_model(awkward_model(), folder / name), "linprog_constant");
    expect_same_model(read_model(folder / name), awkward_model());
  }
  EXPECT_TRUE(file_content(folder / "m.mps.gz").starts_with("\x1F\x8B"));
  expect_error(ErrorKind::argument, ".mps or .lp", [&] { write_model({}, folder / "m.txt"); });
}

TEST(WrittenModels, ReplaceNamesThatTheFormatCannotHold) {
  Model model = model_of(dense_problem(Vector(9, 1), {{1, Vector(9, 1), kInfinity}}));
  model.name = "a\nENDATA";
  model.column_names = {"a b",
                        "a_b",
                        "café",
                        "1st",
                        "x\nEnd",
                        "free",
                        "free",
                        "linprog_constant",
                        std::string(300, 'n')};
  model.row_names = {"*\xFF"};
  const std::string cut = std::string(76, 'n') + "_9";
  const ModelText mps = format_model(model, ModelFormat::mps);
  const ModelText lp = format_model(model, ModelFormat::lp);
  EXPECT_EQ(parse(mps.text).column_names, (Names{"a_b_1", "a_b", "café", "1st", "x_End", "free",
                                                 "free_7", "_linprog_constant", cut}));
  EXPECT_EQ(parse(lp.text).column_names, (Names{"a_b_1", "a_b", "caf_", "_1st", "x_End", "_free",
                                                "_free_7", "_linprog_constant", cut}));
  EXPECT_EQ(parse(mps.text).row_names, Names{"_*_"});
  expect_notice(mps.notices, "5 in all, first 'a b' by 'a_b_1'");
  expect_same_numbers(parse(mps.text), model);
  expect_same_numbers(parse(lp.text), model);
}

TEST(WrittenModels, KeepIntegerMarksWithTheirBounds) {
  Model model = awkward_model();
  model.integer_marks = {1, 1, 0, 0, 1};
  model.problem.lower[1] = 0;
  for (const ModelFormat format : kModelFormats) {
    expect_same_model(parse(format_model(model, format).text), model);
  }
}

TEST(PlainModels, StateTheSenseTheConstantAndRanges) {
  Model model = awkward_model();
  const ModelText written = format_model(model, ModelFormat::mps, ModelStyle::plain);
  for (const char* part : {"OBJSENSE\n    MAX\n", "open      gain      1\n", "gain      -12.5\n"}) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, part, written.text);
  }
  EXPECT_EQ(written.text.find("linprog_"), std::string::npos);
  expect_notice(written.notices, "last digit of one side of some rows: 1 in all, first 'inexact'");
  const Model read = parse(written.text);
  model.problem.row_lower[0] = 0.6 - (0.6 + 0.7);
  expect_same_model(read, model);
}

TEST(PlainModels, SplitRowsThatTheFormatCannotHold) {
  Model model = awkward_model();
  model.row_names[3] = "ranged_upper";
  const Model lp = parse(format_model(model, ModelFormat::lp, ModelStyle::plain).text);
  EXPECT_EQ(lp.column_names, model.column_names);
  EXPECT_EQ(lp.problem.offset, model.problem.offset);
  EXPECT_EQ(lp.problem.row_lower,
            (Vector{-0.7, -2, -kInfinity, -kInfinity, 4, -kInfinity, -kInfinity}));
  EXPECT_EQ(lp.problem.row_upper, (Vector{kInfinity, kInfinity, kInfinity, 1, 4, 0.6, 8}));
  EXPECT_EQ(lp.row_names.back(), "ranged_upper_7");
  EXPECT_EQ(lp.problem.matrix.nonzeros(), model.problem.matrix.nonzeros() + 5);

  for (const ModelFormat format : kModelFormats) {
    const auto read_back = [&](const Problem& problem) {
      return parse(format_model(model_of(problem), format, ModelStyle::plain).text).problem;
    };
    EXPECT_EQ(read_back(dense_problem({}, {{3, {}, 2}})).row_upper, (Vector{kInfinity, 2}));
    EXPECT_EQ(read_back(dense_problem({1}, {})).rows(), 0);
  }
}

TEST(WrittenModels, HelperVariablesThatWereEditedStay) {
  const Model model =
      parse("min x + 2 linprog_constant + linprog_range_1 st c: x - linprog_range_1 = 0 end");
  EXPECT_EQ(model.problem.cost, (Vector{1, 2, 1}));
}

// Never write these files anew: they stand for the ones that users keep.
TEST(FormatVersion1, StillOpens) {
  for (const char* name :
       {"model.mps", "model.lp", "model.mps.gz", "model.lp.bz2", "model.lp.xz"}) {
    SCOPED_TRACE(name);
    expect_same_model(read_model(sample_path("frozen/1/") + name), awkward_model());
  }
  EXPECT_TRUE(read_basis(awkward_model(), sample_path("frozen/1/model.bas")) == awkward_basis());
}

TEST(Writing, AFailureLeavesTheOldFileWholeAndNoDraft) {
  const ScratchFolder folder;
  const std::string path = folder.write("m.lp", "old");
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit full_disk{100, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &full_disk);
  expect_error(ErrorKind::file, "cannot write " + path,
               [&] { write_model(awkward_model(), path); });
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(file_content(path), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
  expect_error(ErrorKind::file, "cannot write", [&] { write_model({}, folder / "absent/m.lp"); });
}

TEST(Writing, KeepsPermissionsAndLinks) {
  const ScratchFolder folder;
  const std::string target = folder.write("target", "old");
  const fs::perms secret = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(target, secret);
  fs::create_symlink(target, folder / "link.lp");
  write_model(awkward_model(), folder / "link.lp");
  EXPECT_TRUE(fs::is_symlink(folder / "link.lp"));
  EXPECT_EQ(fs::status(target).permissions(), secret);
  expect_same_model(read_model(target), awkward_model());
}

TEST(BasisFiles, ReadBackWhateverTheNames) {
  const ScratchFolder folder;
  Model model = awkward_model();
  model.column_names[0] = "a b";
  model.row_names.clear();
  write_basis(model, awkward_basis(), folder / "b");
  EXPECT_TRUE(read_basis(model, folder / "b") == awkward_basis());

  using S = BasisStatus;
  const Basis slack = read_basis(model, folder.write("b", "NAME\nENDATA\n"));
  EXPECT_EQ(slack.columns,
            (std::vector{S::at_zero, S::at_lower, S::at_lower, S::at_upper, S::at_lower}));
  const Basis fixed = read_basis(model, folder.write("b", " XU a b       r1\nENDATA\n"));
  EXPECT_EQ(fixed.columns[0], S::basic);
  EXPECT_EQ(fixed.rows[0], S::at_upper);
}

TEST(BasisFiles, FitTheRangeColumnsOfThePortableFile) {
  using S = BasisStatus;
  const ScratchFolder folder;
  write_basis(awkward_model(), awkward_basis(), folder / "b");
  for (const char* record : {" UL linprog_range_1 ", " XL linprog_range_3 tally\n"}) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, record, file_content(folder / "b"));
  }
  const std::string from_clp =
      " XU open inexact\n XL low tally\n XL linprog_range_3 ranged\n UL linprog_constant\nENDATA";
  EXPECT_EQ(parse_basis(awkward_model(), from_clp, "b").rows,
            (std::vector{S::at_lower, S::at_lower, S::basic, S::basic, S::basic}));
}

TEST(BasisFiles, RefuseWhatDoesNotFit) {
  const ScratchFolder folder;
  const auto expect_refusal = [&](const char* text, const char* words) {
    expect_error(ErrorKind::syntax, words,
                 [&] { read_basis(awkward_model(), folder.write("b", text)); });
  };
  expect_refusal("NAME\n XU open other\n", "line 2: the model has no row 'other'");
  expect_refusal(" UL low\n LL low\n", "line 2: the column 'low' is listed twice");
  expect_refusal(" UL linprog_range_6\n", "line 1: the model has no column 'linprog_range_6'");
  expect_refusal(" XL linprog_range_1 equal\nENDATA", "line 1: a row and its range column");
  expect_refusal(" XU open\n", "line 1: expected XL or XU");
  expect_refusal(" UL low\n", "expected ENDATA");
  expect_error(ErrorKind::argument, "expected 5, 5 and 5",
               [&] { write_basis(awkward_model(), {}, folder / "b"); });
}

TEST(Results, AreWrittenWithNamesThatStayText) {
  Model model = model_of(dense_problem({1, 1}, {{1, {1, 1}, 1}, {3, {1, 0}, kInfinity}}));
  model.column_names = {"a\"\x1B", "é\xFF"};
  Result result;
  result.rows = result.columns = 2;
  result.exitflag = ExitFlag::infeasible;
  result.algorithm = "simplex";
  result.message = "No\npoint.";
  result.x = {0.1, kInfinity};
  result.farkas = {{0, 1}, {0, 0}, {-2}, {3}};
  result.basis = {{BasisStatus::basic, BasisStatus::at_lower},
                  {BasisStatus::at_upper, BasisStatus::basic}};

  const ScratchFolder folder;
  write_result(model, result, folder / "r.json");
  write_result(model, result, folder / "r.txt");
  EXPECT_EQ(file_content(folder / "r.json"), file_content(sample_path("frozen/1/result.json")));
  EXPECT_EQ(file_content(folder / "r.txt"), file_content(sample_path("frozen/1/result.txt")));
  expect_error(ErrorKind::argument, "2 variables and 2 rows",
               [&] { format_result(awkward_model(), result, ResultFormat::text); });
}

}  // namespace
}  // namespace linprog::core
