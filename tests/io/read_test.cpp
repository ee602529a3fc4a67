#include <gtest/gtest.h>

#include <cmath>

#include "io/compression.h"
#include "io/model_checks.h"
#include "io/source.h"
#include "io/text.h"
#include "solve/solve.h"
#include "support/scratch_folder.h"

namespace linprog::core {
namespace {

constexpr double kInf = kInfinity;

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string bakery_mps() { return file_content(sample_path("files/no-extension")); }
std::string bakery_lp() { return file_content(LINPROG_SOURCE_DIR "/examples/bakery.lp"); }

// Rows r and s and columns x and y, on lines 1 to 8.
std::string mps_with(const std::string& rest) {
  return "NAME t\nROWS\n N z\n L r\n G s\nCOLUMNS\n x z 1 r 2\n y s 3\n" + rest + "ENDATA\n";
}

// The rest starts on line 3.
std::string lp_with(const std::string& rest) { return "min x + y\nst\n" + rest + "\nend\n"; }

using Refusals = std::vector<std::pair<std::string, std::string>>;

void expect_refusals(const Refusals& refusals) {
  for (const auto& refusal : refusals) {
    SCOPED_TRACE(refusal.first);
    expect_error(ErrorKind::syntax, refusal.second, [&] { parse(refusal.first); });
  }
}

TEST(SampleFiles, GiveTheirListedAnswers) {
  std::istringstream table(file_content(sample_path("files/expected.tsv")));
  table.ignore(100, '\n');
  int count = 0;
  for (std::string line; std::getline(table, line); ++count) {
    std::istringstream cells(line);
    std::string set, file, status, rest;
    cells >> set >> file >> status >> std::ws;
    std::getline(cells, rest, '\t');
    SCOPED_TRACE(file);
    const std::string path = sample_path("files/" + file);
    if (status == "refused") {
      const ErrorKind kind = file.ends_with(".gz") ? ErrorKind::file : ErrorKind::syntax;
      expect_error(kind, rest, [&] { read_model(path); });
      continue;
    }
    Options options;
    options.display = Display::off;
    const Result result = solve(read_model(path), options);
    if (status == "optimal") {
      EXPECT_NEAR(result.fval, std::stod(rest), 1e-5);
    } else {
      EXPECT_EQ(result.exitflag,
                status == "infeasible" ? ExitFlag::infeasible : ExitFlag::unbounded);
    }
  }
  EXPECT_EQ(count, 31);
}

TEST(Numbers, ReadEverySpellingAndNothingElse) {
  const std::vector<std::pair<const char*, double>> good = {
      {"+1.5", 1.5},   {"-.5", -0.5},     {"2.", 2},     {"1D2", 100},      {"1e999", kInf},
      {"-INF", -kInf}, {"-1d999", -kInf}, {"1e-999", 0}, {"5e-324", 5e-324}};
  for (const auto& [word, value] : good) EXPECT_EQ(parse_number(word), value) << word;
  for (const char* word : {"", "+", "+-1", "nan", "1,5", "1e", "0x10", "1d2d3", "1.2.3", "infd"}) {
    EXPECT_FALSE(parse_number(word)) << word;
  }
}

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
      {mps_with("BOUNDS\n UP b w 1\n"), "line 10: the column 'w' is not in COLUMNS"},
      {mps_with("BOUNDS\n UP b x 1\n UP b x 2\n"), "line 11: a bound of 'x' is given twice"},
      {mps_with("BOUNDS\n XX b x 1\n"), "line 10: expected a bound"},
      {mps_with("SOS\n"), "line 9: the section SOS holds special ordered sets"},
      {mps_with("") + "NAME t\nQSECTION z\n", "line 11: the section QSECTION holds quadratic"},
      {"ROWS\n N z\n E z\n", "line 3: the row 'z' is declared twice"},
      {"ROWS\n Q z\n", "line 2: expected N, L, G or E"},
      {"NAME t\nOBJSENSE\n UP\nROWS\n", "line 3: expected MAX or MIN"},
      {"NAME t\nMAX\nROWS\n", "line 2: expected ROWS"},
      {"OBJNAME w\nROWS\n N z\nENDATA\n", "line 4: OBJNAME names 'w'"},
      {replaced(spaced, "RHS       ROW A", "RHS       ROW C"), "line 13: the row 'ROW C'"},
  });
}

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

std::string widened(const std::string& text, std::size_t width, bool big_endian) {
  std::string wide;
  for (const char c : text) {
    wide += big_endian ? std::string(width - 1, '\0') + c : c + std::string(width - 1, '\0');
  }
  return wide;
}

TEST(SavedFiles, GiveTheCleanFilesModel) {
  for (const std::string& clean : {bakery_mps(), bakery_lp()}) {
    const std::size_t half = clean.size() / 2;
    for (const std::string& saved :
         {"\xEF\xBB\xBF" + clean, "\xFF\xFE" + widened(clean, 2, false),
          "\xFE\xFF" + widened(clean, 2, true), widened(clean, 2, false), widened(clean, 4, true),
          replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"), replaced(clean, " ", "\t"),
          replaced(clean, " ", "\u00A0"), replaced(clean, "\n", " \n\n  "), clean + "\x1A",
          "Rows and bounds for May\n" + clean, pack(Packing::gzip, clean), pack(Packing::xz, clean),
          pack(Packing::bzip2, clean.substr(0, half)) + pack(Packing::bzip2, clean.substr(half))}) {
      SCOPED_TRACE(printable(saved));
      expect_same_model(parse(saved), parse(clean));
    }
  }
}

TEST(SavedFiles, NamesBecomeUtf8) {
  const Model legacy = parse("min caf\xE9 + \x80\nend");
  EXPECT_EQ(legacy.column_names, (std::vector<std::string>{"café", "€"}));
  expect_notice(legacy.notices, "Windows-1252");
  const std::string pair = "\x3D\xD8\x01\xDE";
  EXPECT_EQ(parse(widened("min ", 2, false) + pair + widened(" end", 2, false)).column_names[0],
            "\U0001F601");
}

TEST(BadInput, WhatIsNoModelIsRefused) {
  expect_refusals({{"", "there is no text"},
                   {"\n\na,b\n1,2\n", "line 3: expected NAME or ROWS"},
                   {"x\x1B[2J", "'x\\x1b[2J'"},
                   {std::string("PK\3\4\0\0", 6), "zero byte"}});
  expect_error(ErrorKind::file, "cannot read /no/such.mps: ", [] { read_model("/no/such.mps"); });
  expect_error(ErrorKind::file, "cannot read", [] { read_model(sample_path("files")); });
}

TEST(BadInput, DamagedPackingIsRefused) {
  for (const Packing packing : {Packing::gzip, Packing::bzip2, Packing::xz}) {
    std::string packed = pack(packing, bakery_mps());
    expect_error(ErrorKind::file, "cut short", [&] { parse(packed.substr(0, packed.size() - 1)); });
    packed[packed.size() / 2] ^= 1;
    expect_error(ErrorKind::file, "damaged", [&] { parse(packed); });
  }
}

TEST(BadInput, EndlessInputMeetsALimit) {
  const InputLimits limits{.size = 1'000'000, .line = 1000, .size_at_any_ratio = 10'000};
  const auto expect_limit = [&](const std::string& bytes, const char* words) {
    expect_error(ErrorKind::limit, words, [&] { Source::from_bytes(bytes, "test", limits); });
  };
  expect_limit(std::string(1'000'001, '\n'), "larger than the limit");
  expect_limit("one\n" + std::string(1001, 'x'), "line 2 is longer");
  expect_limit(pack(Packing::bzip2, std::string(900'000, '\n')), "500 times its size");
  expect_error(ErrorKind::limit, "line 1", [&] { Source::from_file("/dev/zero", limits); });

  const std::string longest(kMaxNameLength, 'n');
  EXPECT_EQ(parse("min " + longest + " end").column_names[0], longest);
  expect_error(ErrorKind::limit, "line 1: the name", [&] { parse("min n" + longest + " end"); });
}

}  // namespace
}  // namespace linprog::core
