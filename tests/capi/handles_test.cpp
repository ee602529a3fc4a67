// Stating, changing and inspecting problems and options.
#include <zlib.h>

#include <bit>
#include <cmath>
#include <cstring>
#include <fstream>
#include <numeric>
#include <random>
#include <sstream>
#include <thread>

#include "capi/samples.h"

namespace linprog {
namespace {

using Numbers = std::vector<double>;
using Positions = std::vector<std::int64_t>;
using Table = std::vector<Numbers>;

// For an argument that C takes by pointer. It lasts until the end of the statement.
const double* numbers(Numbers&& items) { return items.data(); }
const std::int64_t* positions(Positions&& items) { return items.data(); }

// Each row as its lower side, its entries and its upper side.
Table rows_of(const Problem& problem) {
  Table table(problem.num_rows());
  for (int i = 0; i < problem.num_rows(); ++i) {
    table[i].push_back(problem.row_sides(i).lower);
    for (int j = 0; j < problem.num_variables(); ++j) table[i].push_back(problem.entry(i, j));
    table[i].push_back(problem.row_sides(i).upper);
  }
  return table;
}

TEST(Stating, EveryFormOfAMatrixGivesTheSameProblem) {
  const std::vector<Matrix> forms{
      {{1, 0, 2}, {0, 0, 3}},
      Matrix::dense(2, 3, {1, 0, 0, 0, 2, 3}, LINPROG_COLUMN_MAJOR),
      Matrix::csc(2, {0, 1, 1, 3}, {0, 0, 1}, {1, 2, 3}),
      Matrix::csc(2, {0, 1, 3, 6}, {0, 1, 1, 1, 0, 1}, {1, 5, -5, 1, 2, 2}),  // unsorted, repeats
      Matrix::triplets(2, 3, {1, 0, 0, 1, 0}, {2, 2, 0, 1, 2}, {3, 1, 1, 0, 1})};
  for (const Matrix& a : forms) {
    Problem problem({1, 1, 1});
    problem.set_equalities(a, {4, 5}).set_inequalities(a, {6, 1e20});
    EXPECT_EQ(rows_of(problem),
              (Table{{-inf, 1, 0, 2, 6}, {-inf, 0, 0, 3, inf}, {4, 1, 0, 2, 4}, {5, 0, 0, 3, 5}}));
    EXPECT_EQ(problem.num_nonzeros(), 6);
    problem.set_rows(a, {-1e30, 7}, {});
    EXPECT_EQ(rows_of(problem), (Table{{-inf, 1, 0, 2, inf}, {7, 0, 0, 3, inf}}));
  }
}

TEST(Stating, ABlockReplacesOnlyItsOwnKindOfRow) {
  Problem problem({1});
  problem.set_rows({{1}, {2}, {3}}, {1, 0, 3}, {1, 2, 3}).set_row_name(2, "last");
  problem.set_inequalities({{4}, {5}}, {4, 5});
  EXPECT_EQ(rows_of(problem), (Table{{-inf, 4, 4}, {-inf, 5, 5}, {1, 1, 1}, {3, 3, 3}}));
  EXPECT_EQ(problem.find_row("last"), 3);
  problem.set_equalities({}, {});
  EXPECT_EQ(rows_of(problem), (Table{{-inf, 4, 4}, {-inf, 5, 5}}));
}

TEST(Stating, MaximisingKeepsTheCostsAsStated) {
  Problem problem({1, 2});
  problem.set_constant(3).set_maximize().set_maximize().change_cost(1, 4).add_variable(5, {}, {});
  EXPECT_EQ((Numbers{problem.cost(0), problem.cost(1), problem.cost(2), problem.constant()}),
            (Numbers{1, 4, 5, 3}));
  problem.set_bounds({0, 0, 0}, {1, 1, 1});
  EXPECT_EQ(problem.solve(quiet()).fval(), 13);
  EXPECT_EQ(problem.set_maximize(false).solve(quiet()).fval(), 3);
}

TEST(Arguments, ABadMatrixIsNamedWithItsPlaceAndChangesNothing) {
  Problem problem = first_example();
  const std::string before = bytes_of(problem);
  linprog_problem* p = problem.handle();
  const auto csc = [&](Positions starts, Positions rows, Numbers values, Numbers b) {
    return linprog_problem_set_inequalities_csc(p, 2, starts.data(), rows.data(), values.data(),
                                                b.data());
  };
  EXPECT_TRUE(is_refused(csc({}, {0}, {1}, {1, 1}), "column_starts of A is NULL"));
  EXPECT_TRUE(is_refused(csc({1, 1, 1, 1}, {0}, {1}, {1, 1}), "column_starts[0] of A is 1"));
  EXPECT_TRUE(is_refused(csc({0, 9, 1, 1}, {0}, {1}, {1, 1}), "column_starts[2] of A is 1"));
  EXPECT_TRUE(
      is_refused(csc({0, 0, 0, 1LL << 40}, {0}, {1}, {1, 1}), "limit", LINPROG_ERROR_LIMIT));
  EXPECT_TRUE(is_refused(csc({0, 1, 1, 1}, {}, {1}, {1, 1}), "row_indices is NULL"));
  EXPECT_TRUE(is_refused(csc({0, 1, 1, 1}, {0}, {}, {1, 1}), "values is NULL"));
  EXPECT_TRUE(is_refused(csc({0, 1, 1, 2}, {0, 2}, {1, 1}, {1, 1}), "row_indices[1] of A is 2"));
  EXPECT_TRUE(is_refused(csc({0, 1, 1, 1}, {1LL << 32}, {1}, {1, 1}), "is 4294967296"));
  EXPECT_TRUE(is_refused(csc({0, 0, 0, 1}, {1}, {NAN}, {1, 1}), "(row 1, column 2) is NaN"));
  EXPECT_TRUE(is_refused(csc({0, 2, 2, 2}, {1, 1}, {1e308, 1e308}, {1, 1}), "add up to infinity"));
  EXPECT_TRUE(is_refused(csc({0, 0, 0, 0}, {}, {}, {}), "b is NULL"));
  EXPECT_TRUE(is_refused(csc({0, 0, 0, 0}, {}, {}, {1, NAN}), "b[1] is NaN"));

  const auto dense = [&](int m, int layout, Numbers values, double beq) {
    return linprog_problem_set_equalities_dense(p, m, layout, values.data(), &beq);
  };
  EXPECT_TRUE(is_refused(dense(-1, 0, {}, 0), "m is -1"));
  EXPECT_TRUE(is_refused(dense(1, 2, {1, 2, 3}, 0), "layout is 2"));
  EXPECT_TRUE(is_refused(dense(1, 0, {1, 2, inf}, 0), "of Aeq (row 0, column 2) is infinite"));
  EXPECT_TRUE(is_refused(dense(1, 0, {1, 2, 3}, -1e20), "beq[0] is -1e+20"));

  const auto triplet = [&](std::int64_t i, std::int64_t j, double value) {
    return linprog_problem_set_rows_triplets(p, 1, 1, &i, &j, &value, nullptr, nullptr);
  };
  EXPECT_TRUE(is_refused(triplet(-1, 0, 1), "row_indices[0] is -1"));
  EXPECT_TRUE(is_refused(triplet(0, 3, 1), "column_indices[0] is 3"));
  EXPECT_TRUE(is_refused(triplet(0, 2, NAN), "values[0] of A (row 0, column 2) is NaN"));
  EXPECT_EQ(bytes_of(problem), before);
}

TEST(Arguments, ABadChangeIsNamedWithItsPlaceAndChangesNothing) {
  Problem problem = first_example();
  const std::string before = bytes_of(problem);
  linprog_problem* p = problem.handle();
  const std::array<double, 3> good{7, 8, 9};
  const std::array<double, 3> bad{7, NAN, 9};
  const std::array<const char*, 2> names{"a", nullptr};
  const std::array<std::int8_t, 3> statuses{0, 1, 4};
  EXPECT_TRUE(is_refused(linprog_problem_set_bounds(p, good.data(), bad.data()), "ub[1] is NaN"));
  EXPECT_TRUE(is_refused(linprog_problem_set_x0(p, numbers({0, 0, inf})), "x0[2] is infinite"));
  EXPECT_TRUE(is_refused(linprog_problem_set_constant(p, NAN), "constant is nan"));
  EXPECT_TRUE(is_refused(linprog_problem_change_costs(p, 2, nullptr, bad.data()), "f[1] is NaN"));
  EXPECT_TRUE(is_refused(linprog_problem_change_costs(p, 4, nullptr, nullptr), "only 3 variables"));
  EXPECT_TRUE(is_refused(linprog_problem_change_row_sides(p, 3, nullptr, good.data(), bad.data()),
                         "upper[1] is NaN"));
  EXPECT_TRUE(is_refused(linprog_problem_change_entries(p, 1, positions({0}), nullptr, good.data()),
                         "column_indices is NULL"));
  EXPECT_TRUE(is_refused(linprog_problem_delete_rows(p, 2, positions({0, 3})), "indices[1] is 3"));
  EXPECT_TRUE(is_refused(linprog_problem_add_rows(p, 1, positions({0, 1}), positions({3}),
                                                  good.data(), nullptr, nullptr),
                         "column_indices[0] of the new rows is 3"));
  EXPECT_TRUE(is_refused(linprog_problem_set_row_names(p, 2, nullptr, names.data()), "names[1]"));
  EXPECT_TRUE(is_refused(linprog_problem_set_basis(p, statuses.data(), statuses.data()),
                         "variables[2] is 4"));
  EXPECT_TRUE(is_refused(linprog_problem_get_basis(p, nullptr, nullptr), "no start basis"));
  EXPECT_TRUE(is_refused(linprog_problem_create(-1, nullptr, &p), "n is -1"));
  EXPECT_TRUE(is_refused(linprog_problem_create(1LL << 31, nullptr, &p), "", LINPROG_ERROR_LIMIT));
  EXPECT_EQ(p, problem.handle());
  EXPECT_EQ(bytes_of(problem), before);
}

TEST(Arguments, NullIsRefusedOrHarmless) {
  linprog_result* result = nullptr;
  EXPECT_TRUE(is_refused(linprog_solve(nullptr, nullptr, &result), "problem is NULL"));
  EXPECT_TRUE(is_refused(linprog_solve(first_example().handle(), nullptr, nullptr), "out is NULL"));
  EXPECT_TRUE(is_refused(linprog_problem_set_maximize(nullptr, 1), "problem is NULL"));
  EXPECT_TRUE(is_refused(linprog_options_set(nullptr, "Display", "off"), "options is NULL"));
  EXPECT_EQ(linprog_problem_num_variables(nullptr), 0);
  EXPECT_EQ(linprog_problem_variable_name(nullptr, 0), nullptr);
  EXPECT_EQ(linprog_result_x(nullptr), nullptr);
  EXPECT_STREQ(linprog_result_output(nullptr)->message, "");
  linprog_problem_free(nullptr);
  linprog_options_free(nullptr);
  linprog_result_free(nullptr);
  linprog_ranging_free(nullptr);
  linprog_conflict_free(nullptr);
  linprog_buffer_free(nullptr);
}

TEST(Arguments, TheCppHeaderChecksSizes) {
  Problem problem({1, 2});
  EXPECT_THROW(problem.set_inequalities({{1, 2, 3}}, {1}), Error);
  EXPECT_THROW(problem.set_inequalities({{1, 2}}, {1, 2}), Error);
  EXPECT_THROW(problem.set_inequalities({{1, 2}, {3}}, {1, 2}), Error);
  EXPECT_THROW(problem.set_bounds({0}), Error);
  EXPECT_THROW(problem.add_row({0, 1}, {1}, 0, 1), Error);
  EXPECT_THROW(Matrix::csc(1, {0, 2}, {0}, {1}), Error);
  EXPECT_THROW(Matrix::csc(1, {}, {}, {}), Error);
}

// Makes one random change to the problem, and the same to a plain table of its rows.
void change_at_random(std::mt19937& random, Problem& problem, Table& table) {
  const auto below = [&](std::int64_t end) { return static_cast<std::int64_t>(random() % end); };
  const std::int64_t i = below(problem.num_rows());
  const std::int64_t j = below(problem.num_variables());
  const auto value = static_cast<double>(below(5) - 2);
  const std::int64_t kind = below(8);
  if (kind == 0) {
    table.emplace_back(table[0].size());
    table.back()[0] = -inf;
    table.back()[j + 1] = value;
    table.back().back() = 2;
    problem.add_row({j}, {value}, -inf, 2);
  } else if (kind == 1) {
    for (Numbers& row : table) row.insert(row.end() - 1, &row == &table[i] ? value : 0);
    problem.add_variable(-1, {i}, {value}, 0, 3);
  } else if (kind == 2 && problem.num_rows() > 1) {
    table.erase(table.begin() + i);
    problem.delete_rows({i, i});
  } else if (kind == 3 && problem.num_variables() > 1) {
    for (Numbers& row : table) row.erase(row.begin() + j + 1);
    problem.delete_variables({j});
  } else if (kind == 4) {
    table[i].front() = value - 3;
    table[i].back() = value + 2;
    problem.change_row_sides(i, value - 3, value + 2);
  } else if (kind == 5) {
    problem.change_cost(j, value).change_bounds(below(problem.num_variables()), -2, value + 2);
  } else {
    table[i][j + 1] = value;
    problem.change_entry(i, j, value);
  }
}

TEST(Changing, RandomChangesMatchAPlainTableAndSolveAgainAsAfresh) {
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    std::mt19937 random(seed);
    Problem problem = solvable(6, 9, seed);
    Table table = rows_of(problem);
    Result result = problem.solve(quiet());
    for (int step = 0; step < 40; ++step) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
      change_at_random(random, problem, table);
      ASSERT_EQ(rows_of(problem), table);
      result = problem.solve_again(result, quiet());
      const Result afresh = problem.solve(quiet());
      ASSERT_NE(result.exitflag(), ExitFlag::stalled);
      ASSERT_EQ(result.is_optimal(), afresh.is_optimal());
      ASSERT_EQ(result.farkas().has_value(), afresh.farkas().has_value());
      if (afresh.is_optimal()) expect_same_optimum(result.fval(), afresh.fval());
    }
  }
}

// Row by row, without the sides.
Table table_of(const Lines& rows, std::int64_t columns) {
  Table table(rows.starts.size() - 1, Numbers(columns));
  for (std::size_t i = 0; i < table.size(); ++i) {
    for (auto k = rows.starts[i]; k < rows.starts[i + 1]; ++k) {
      EXPECT_TRUE(k == rows.starts[i] || rows.indices[k] > rows.indices[k - 1]);
      table[i][rows.indices[k]] = rows.values[k];
    }
  }
  return table;
}

TEST(Changing, ManyChangesMayComeBetweenTwoLooksAtTheWholeMatrix) {
  std::mt19937 random(1);
  Problem problem = solvable(6, 9);
  Table table = rows_of(problem);
  for (int step = 0; step < 1500; ++step) {
    change_at_random(random, problem, table);
    ASSERT_EQ(rows_of(problem), table) << step;
    Table entries;
    std::int64_t nonzeros = 0;
    for (const Numbers& row : table) {
      entries.emplace_back(row.begin() + 1, row.end() - 1);
      nonzeros += std::ssize(entries.back()) - std::ranges::count(entries.back(), 0.0);
    }
    ASSERT_EQ(problem.num_nonzeros(), nonzeros) << step;
    if (step % 7 != 0) continue;
    Positions all(table.size());
    std::iota(all.begin(), all.end(), 0);
    const Lines rows = (step % 2 == 0 ? problem : Problem(problem)).rows(all);
    ASSERT_EQ(table_of(rows, problem.num_variables()), entries) << step;
    ASSERT_EQ(std::ssize(rows.values), nonzeros);
  }
}

TEST(Changing, ANewRowMayBeUnsortedAndRepeatEntries) {
  Problem problem(Numbers(9));
  problem.add_row({7, 2, 7, 4, 4}, {1, 2, 3, 5, -5}, 0, 1).add_row({2}, {6}, 0, 1);
  EXPECT_EQ(problem.rows({0}).indices, (Positions{2, 7}));
  EXPECT_EQ(table_of(problem.columns({7, 2, 0, 2}), 2), (Table{{4, 0}, {2, 6}, {0, 0}, {2, 6}}));
  EXPECT_TRUE(
      is_refused(linprog_problem_add_rows(problem.handle(), 1, positions({0, 2}), positions({5, 5}),
                                          numbers({1e308, 1e308}), nullptr, nullptr),
                 "row 0, column 5 add up to infinity"));
}

TEST(Changing, ANameIsFoundWhereItNowStands) {
  Problem problem = first_example();
  problem.set_variable_name(2, "twin");
  EXPECT_EQ(problem.find_variable("twin"), 2);
  problem.set_variable_name(1, "twin").add_variable(0, {}, {});
  EXPECT_EQ(problem.find_variable("twin"), 1);
  EXPECT_EQ(problem.find_variable("x2"), -1);
  EXPECT_EQ(problem.find_variable("x4"), 3);
  for (int k = 0; k < 20; ++k) {
    EXPECT_EQ(problem.set_variable_name(1, std::to_string(k)).find_variable(std::to_string(k)), 1);
  }
  EXPECT_EQ(problem.find_variable("twin"), 2);
  EXPECT_EQ(problem.delete_variables({0}).find_variable("twin"), 1);
  EXPECT_EQ(problem.set_row_name(0, "top").find_row("top"), 0);
  EXPECT_EQ(problem.set_rows({{1, 1, 1}}, {0}, {1}).find_row("top"), -1);
}

TEST(Changing, IntegerMarksFollowTheirVariablesAndAreNotEnforced) {
  Problem problem({-1, -1, -1});
  problem.set_bounds({0, 0, 0}, {0.5, 0.5, 0.5});
  EXPECT_FALSE(problem.is_integer(1));
  problem.set_integer(1).delete_variables({0}).add_variable(-1, {}, {}, 0, 0.5);
  EXPECT_TRUE(problem.is_integer(0));
  EXPECT_FALSE(problem.is_integer(1) || problem.is_integer(2));
  expect_near(problem.solve(quiet()).x(), {0.5, 0.5, 0.5});
  EXPECT_FALSE(problem.set_integer(0, false).is_integer(0));
}

TEST(Changing, ThreadsMayLookAtAProblemWhoseEntriesAreStillPending) {
  Problem problem = first_example();
  problem.set_row_name(0, "top").add_row({1}, {1}, -inf, 12).change_entry(0, 0, 0);
  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) {
    thread = std::jthread([&seen = std::as_const(problem)] {
      EXPECT_EQ(seen.find_row("r4"), 3);
      EXPECT_EQ(seen.entry(3, 1), 1);
      EXPECT_NEAR(seen.solve(quiet()).fval(), -76, 1e-9);
      EXPECT_EQ(seen.rows({0}).values, (Numbers{-1, 1}));
    });
  }
}

TEST(Changing, TheLaterOfTwoValuesForAnEntryWins) {
  Problem problem({0, 0});
  problem.set_rows({{1, 0}, {2, 3}}, {0, 0}, {9, 9});
  ASSERT_EQ(linprog_problem_change_entries(problem.handle(), 4, positions({0, 1, 0, 1}),
                                           positions({1, 0, 1, 0}), numbers({4, 5, 6, 0})),
            LINPROG_OK);
  EXPECT_EQ(rows_of(problem), (Table{{0, 1, 6, 9}, {0, 0, 3, 9}}));
  EXPECT_EQ(problem.num_nonzeros(), 3);
}

TEST(Changing, NamesX0AndTheBasisFollowTheirVariables) {
  Problem problem = first_example();
  std::array<std::int8_t, 3> variables{LINPROG_AT_LOWER, LINPROG_BASIC, LINPROG_AT_ZERO};
  std::array<std::int8_t, 3> rows{LINPROG_BASIC, LINPROG_AT_UPPER, LINPROG_AT_LOWER};
  problem.set_x0({1, 2, 3}).set_variable_name(2, "z").set_basis({variables, rows});
  problem.delete_variables({0}).add_variable(0, {}, {}, -inf, 1);
  problem.delete_rows({1}).add_row({}, {}, 0, 1);
  ASSERT_EQ(linprog_problem_get_basis(problem.handle(), variables.data(), rows.data()), LINPROG_OK);
  EXPECT_EQ(variables,
            (std::array<std::int8_t, 3>{LINPROG_BASIC, LINPROG_AT_ZERO, LINPROG_AT_UPPER}));
  EXPECT_EQ(rows, (std::array<std::int8_t, 3>{LINPROG_BASIC, LINPROG_AT_LOWER, LINPROG_BASIC}));
  expect_near({linprog_problem_x0(problem.handle()), 3}, {2, 3, 0});
  EXPECT_EQ(problem.variable_name(0), "x2");
  EXPECT_EQ(problem.find_variable("z"), 1);
  EXPECT_EQ(problem.variable_name(2), "x4");
  EXPECT_EQ(problem.row_name(0), "");
}

TEST(Changing, AnEarlierBasisFindsItsWayPastDeletions) {
  Problem problem = first_example();
  const Result first = problem.solve(quiet());
  problem.delete_rows({0}).delete_variables({0});  // neither matters at the optimum
  problem.add_row({0}, {1}, -inf, 100).add_variable(1, {0}, {1}, 0);
  const Result second = problem.solve_again(first, quiet());
  expect_near(second.x(), {15, 3, 0});
  EXPECT_EQ(second.output().iterations, 0);
}

TEST(Serializing, BytesComeBackAsTheyWent) {
  Problem problem = solvable(5, 8);
  problem.delete_variables({1}).set_row_name(0, "é").set_maximize().set_x0(Numbers(7, 1));
  problem.set_integer(2).add_row({3}, {1}, 0, 1);
  const std::string bytes = bytes_of(problem);
  linprog_problem* restored = nullptr;
  ASSERT_EQ(linprog_problem_deserialize(std::ssize(bytes), bytes.data(), &restored), LINPROG_OK);
  EXPECT_EQ(detail::make_text(linprog_problem_serialize, restored), bytes);
  EXPECT_STREQ(linprog_problem_row_name(restored, 0), "é");
  linprog_problem_free(restored);

  linprog_result* result = nullptr;
  EXPECT_TRUE(is_refused(linprog_result_deserialize(std::ssize(bytes), bytes.data(), &result),
                         "does not begin with 'linprog result 1'", LINPROG_ERROR_SYNTAX));
}

template <class Deserialize, class Handle>
int restore(Deserialize deserialize, Handle** out, const std::string& name) {
  const std::string bytes = file_content(LINPROG_SOURCE_DIR "/tests/capi/frozen/" + name);
  return deserialize(std::ssize(bytes), bytes.data(), out);
}

// Version 1.0 wrote these two files, for the first example with a name. They must never change.
TEST(Serializing, TheBytesOfTheFirstVersionAreStillRead) {
  if (std::endian::native != std::endian::little) GTEST_SKIP() << "they are little-endian";
  linprog_problem* problem = nullptr;
  linprog_result* result = nullptr;
  ASSERT_EQ(restore(linprog_problem_deserialize, &problem, "problem-1.bin"), LINPROG_OK);
  ASSERT_EQ(restore(linprog_result_deserialize, &result, "result-1.bin"), LINPROG_OK);
  const Result earlier((Result::Handle(result)));
  const Result again(
      detail::make<Result::Handle>(linprog_solve_again, problem, quiet().handle(), result));
  EXPECT_STREQ(linprog_problem_name(problem), "first");
  expect_near(earlier.shadow_prices(), {0, -1.5, -0.5});
  expect_near(again.x(), {0, 15, 3});
  EXPECT_EQ(again.output().iterations, 0);
  linprog_problem_free(problem);
}

// Version 1.1 wrote these, for  max x  with 3 x <= 1 and x marked as an integer, solved exactly.
TEST(Serializing, TheBytesOfTheSecondVersionAreStillRead) {
  if (std::endian::native != std::endian::little) GTEST_SKIP() << "they are little-endian";
  linprog_problem* problem = nullptr;
  linprog_result* result = nullptr;
  ASSERT_EQ(restore(linprog_problem_deserialize, &problem, "problem-2.bin"), LINPROG_OK);
  ASSERT_EQ(restore(linprog_result_deserialize, &result, "result-2.bin"), LINPROG_OK);
  const Result earlier((Result::Handle(result)));
  EXPECT_EQ(earlier.precision(), "exact");
  EXPECT_EQ(earlier.fractions(ExactPart::x), std::vector<std::string_view>{"1/3"});
  const std::int64_t variable = 0;
  std::int8_t mark = 0;
  EXPECT_EQ(linprog_problem_get_integer_marks(problem, 1, &variable, &mark), LINPROG_OK);
  EXPECT_NE(mark, 0);
  linprog_problem_free(problem);
}

TEST(Serializing, DamageIsRefusedAndAForgedChecksumDoesNoHarm) {
  const std::string bytes = bytes_of(first_example().delete_rows({0}).set_row_name(0, "r"));
  const std::size_t body = bytes.size() - sizeof(std::uint32_t);
  linprog_problem* restored = nullptr;
  for (std::size_t k = 0; k < body; ++k) {
    const auto cut = static_cast<std::int64_t>(k);
    EXPECT_EQ(linprog_problem_deserialize(cut, bytes.data(), &restored), LINPROG_ERROR_SYNTAX);
    std::string changed = bytes;
    changed[k] ^= 0x44;
    const auto read = [&] {
      return linprog_problem_deserialize(std::ssize(changed), changed.data(), &restored);
    };
    EXPECT_EQ(read(), LINPROG_ERROR_SYNTAX) << k;

    const std::uint32_t sum = crc32_z(0, reinterpret_cast<const Bytef*>(changed.data()), body);
    std::memcpy(&changed[body], &sum, sizeof sum);
    if (read() != LINPROG_OK) continue;
    EXPECT_EQ(linprog_problem_delete_rows(restored, 1, nullptr), LINPROG_OK) << k;
    EXPECT_EQ(linprog_problem_num_variables(restored), 3) << k;
    linprog_problem_free(restored);
  }
}

TEST(OptionTable, NamesAndValuesHaveOtherSpellingsInAnyCase) {
  const std::vector<std::array<std::string, 4>> rows{
      {"ALGORITHM", "Dual-Simplex-HiGHS", "Algorithm", "dual-simplex"},
      {"algorithm", "auto", "Algorithm", "auto"},
      {"Display", "none", "Display", "off"},
      {"Display", "iter-detailed", "Display", "iter"},
      {"MaxIterations", "1e3", "MaxIter", "1000"},
      {"MaxIter", "Inf", "MaxIter", "inf"},
      {"MaxIter", "default", "MaxIter", "default"},
      {"MaxTime", "+2.5", "MaxTime", "2.5"},
      {"MaxTime", "none", "MaxTime", "inf"},
      {"OptimalityTolerance", "1e-9", "TolFun", "1e-09"},
      {"ConstraintTolerance", "0.01", "TolCon", "0.01"},
      {"Preprocess", "basic", "Presolve", "basic"},
      {"Presolve", "default", "Presolve", "on"},
      {"LargeScale", "false", "LargeScale", "off"},
      {"Threads", "3", "Threads", "3"}};
  Options options;
  for (const auto& row : rows) EXPECT_EQ(options.set(row[0], row[1]).get(row[2]), row[3]);
}

TEST(OptionTable, AWrongWordIsOfferedTheNearestRightOne) {
  const auto owner =
      detail::make<detail::Owner<linprog_options, linprog_options_free>>(linprog_options_create);
  const auto set = [&](const char* name, const char* value) {
    return linprog_options_set(owner.get(), name, value);
  };
  EXPECT_TRUE(is_refused(set("Algoritm", "auto"), "did you mean 'Algorithm'"));
  EXPECT_TRUE(is_refused(set("max_time", "1"), "did you mean 'MaxTime'"));
  EXPECT_TRUE(is_refused(set("", "1"), "there is no option ''"));
  EXPECT_TRUE(is_refused(set("Algorithm", "dual"), "did you mean 'dual-simplex'"));
  EXPECT_TRUE(is_refused(set("Algorithm", "simplx"), "did you mean 'simplex'"));
  for (const char* value : {"-1", "1.5", "nan", "", "12 monkeys", "1,5", "1e999"}) {
    EXPECT_TRUE(is_refused(set("MaxIter", value), "expected an integer >= 0")) << value;
  }
  EXPECT_TRUE(is_refused(set("TolFun", "0"), "expected a finite number > 0"));
  EXPECT_TRUE(is_refused(linprog_options_set_integer(owner.get(), "Threads", 5000), "0 to 1024"));
  EXPECT_TRUE(is_refused(linprog_options_set_number(owner.get(), "Display", 1), "not a number"));
  EXPECT_TRUE(is_refused(linprog_options_set_progress_interval(owner.get(), -1), "seconds is -1"));
  std::array<char, 5> small{};
  EXPECT_TRUE(
      is_refused(linprog_options_get(owner.get(), "Display", 5, small.data()), "6 or more"));
}

std::string options_page() {
  std::ostringstream page;
  page << "# Options\n\n"
          "<!-- Made from src/model/option_table.cpp: run capi_test with LINPROG_UPDATE_DOCS=1. "
          "-->\n\n"
          "Names and values ignore letter case, and every option also takes `default`. n is the "
          "number of variables.\n\n"
          "| Option | Values | Default | Meaning |\n|---|---|---|---|\n";
  for (int k = 0; const linprog_option_info* option = linprog_option_at(k); ++k) {
    page << "| `" << option->name << '`';
    if (*option->other_name != '\0') page << " or `" << option->other_name << '`';
    page << " | " << option->values << " | " << option->default_value << " | " << option->help
         << " |\n";
  }
  page << "\n[Coming from MATLAB](matlab.md) lists further spellings of the values.\n";
  return page.str();
}

TEST(OptionTable, ThePageInTheDocsIsCurrent) {
  const std::string path = LINPROG_SOURCE_DIR "/docs/options.md";
  if (std::getenv("LINPROG_UPDATE_DOCS") != nullptr) std::ofstream(path) << options_page();
  EXPECT_EQ(file_content(path), options_page());
}

}  // namespace
}  // namespace linprog
