// Solving through the C ABI: answers, callbacks, and the problems in cases/.
#include <pthread.h>

#include <algorithm>
#include <sstream>

#include "capi/samples.h"

namespace linprog {
namespace {

// A JSON object whose values are numbers and nested lists of numbers; "inf" is one too.
class CaseFile {
 public:
  explicit CaseFile(const std::filesystem::path& path) : text_(file_content(path)) {}

  // The numbers under a key, row after row.
  std::vector<double> operator[](const std::string& key) const {
    const std::size_t found = text_.find('"' + key + "\":");
    if (found == std::string::npos) return {};
    std::string value = text_.substr(found + key.size() + 3);
    std::replace_if(
        value.begin(), value.end(),
        [](char c) { return c == '[' || c == ']' || c == ',' || c == '"' || c == '}'; }, ' ');
    std::vector<double> values;
    std::istringstream words(value);
    for (std::string word; words >> word && (word == "inf" || std::isalpha(word[0]) == 0);) {
      values.push_back(std::stod(word));
    }
    return values;
  }

  Result solve(const Options& options) const {
    const CaseFile& data = *this;
    const auto matrix = [&](const char* name, const char* sides) {
      return Matrix::dense(std::ssize(data[sides]), std::ssize(data["f"]), data[name]);
    };
    return linprog::solve(data["f"], matrix("A", "b"), data["b"], matrix("Aeq", "beq"), data["beq"],
                          data["lb"], data["ub"], options);
  }

 private:
  std::string text_;
};

void expect_right_answer(const CaseFile& data, const Result& result) {
  const auto expected = static_cast<ExitFlag>(static_cast<int>(data["exitflag"].at(0)));
  const bool both = result.exitflag() == ExitFlag::both_infeasible;
  ASSERT_EQ(both ? ExitFlag::infeasible : result.exitflag(), expected) << result.output().message;
  EXPECT_EQ(result.lambda().has_value(), expected == ExitFlag::optimal);
  EXPECT_EQ(result.farkas().has_value(), expected == ExitFlag::infeasible);
  EXPECT_EQ(!result.ray().empty(), both || expected == ExitFlag::unbounded);
  if (expected == ExitFlag::optimal) expect_same_optimum(result.fval(), data["fval"].at(0));
}

// Each is of a kind that has been reported as a bug in other solvers; its file says which.
TEST(Cases, EveryAlgorithmGetsEachRightWithAndWithoutPresolve) {
  int count = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(LINPROG_SOURCE_DIR "/tests/capi/cases")) {
    ++count;
    const CaseFile data(file.path());
    for (const std::string algorithm : kAlgorithms) {
      Options options = quiet(algorithm);
      // Its default limit is ten pivots for each variable, however many rows there are.
      if (algorithm == "simplex") options.set("MaxIter", 10000);
      for (const char* presolve : {"on", "basic", "off"}) {
        SCOPED_TRACE(file.path().stem().string() + ", " + algorithm + ", presolve " + presolve);
        expect_right_answer(data, data.solve(options.set("Presolve", presolve)));
      }
    }
  }
  EXPECT_GE(count, 42);
}

TEST(Answers, FractionsSurviveSerializing) {
  const std::string bytes = bytes_of(first_example().solve(quiet().set("Precision", "exact")));
  const Result copy(
      detail::make<Result::Handle>(linprog_result_deserialize, std::ssize(bytes), bytes.data()));
  EXPECT_EQ(copy.precision(), "exact");
  EXPECT_EQ(copy.fractions(ExactPart::shadow_prices),
            (std::vector<std::string_view>{"0", "-3/2", "-1/2"}));
  EXPECT_EQ(linprog_result_fractions(copy.handle(), LINPROG_EXACT_RAY), nullptr);
  EXPECT_EQ(linprog_result_fractions(copy.handle(), 99), nullptr);
}

TEST(Answers, TheFirstExampleHasItsMultipliersAndOutlivesItsProblem) {
  for (const char* algorithm : kAlgorithms) {
    SCOPED_TRACE(algorithm);
    const Result result = first_example().solve(quiet(algorithm));
    ASSERT_TRUE(result.is_optimal());
    expect_near(result.x(), {0, 15, 3});
    expect_near(result.row_activities(), {-12, 42, 30});
    expect_near(result.lambda().value_or(Lambda{}).ineqlin, {0, 1.5, 0.5});
    expect_near(result.lambda().value_or(Lambda{}).lower, {1, 0, 0});
    expect_near(result.shadow_prices(), {0, -1.5, -0.5});
    expect_near(result.reduced_costs(), {1, 0, 0});
  }
}

TEST(Answers, AMaximumHasLambdaOfTheMinimumAndPricesOfItsOwn) {
  Problem problem({1, -2, 3});
  problem.set_maximize().set_constant(10).set_rows({{1, 0, 0}, {0, 0, 1}, {0, 1, 0}}, {0, 4, 2},
                                                   {5, 4, 9});
  const Result result = problem.solve(quiet());
  EXPECT_EQ(result.fval(), 23);
  expect_near(result.lambda().value_or(Lambda{}).ineqlin, {1, -2});
  expect_near(result.lambda().value_or(Lambda{}).eqlin, {3});
  expect_near(result.shadow_prices(), {1, 3, -2});
}

TEST(Answers, NoVariablesAndNoRowsAreOrdinary) {
  for (const char* algorithm : kAlgorithms) {
    Problem problem(Values{});
    const Result result = problem.set_constant(2).solve(quiet(algorithm));
    EXPECT_EQ(result.fval(), 2) << algorithm;
    EXPECT_NE(linprog_result_x(result.handle()), nullptr);
    problem.add_row({}, {}, 1, 2);
    EXPECT_EQ(problem.solve(quiet(algorithm)).exitflag(), ExitFlag::infeasible) << algorithm;
  }
}

TEST(Answers, SolvingAgainSurvivesTheResultOfAnotherProblem) {
  const Result other = solvable(7, 5).solve(quiet());
  expect_near(first_example().solve_again(other, quiet()).x(), {0, 15, 3});
  const Result same_size = solvable(3, 3).solve(quiet());
  expect_near(first_example().solve_again(same_size, quiet()).x(), {0, 15, 3});
  EXPECT_THROW(first_example().ranging(other), Error);
}

TEST(Callbacks, WhatOneThrowsEndsTheSolveAndNothingElse) {
  const Problem problem = solvable(20, 30);
  for (const char* algorithm : kAlgorithms) {
    Options options = quiet(algorithm).set("Display", "iter").on_log([](std::string_view) {});
    int calls = 0;
    options.on_progress([&](const linprog_progress&) { return ++calls < 0; });
    ASSERT_TRUE(problem.solve(options).is_optimal()) << algorithm;
    for (int failing = calls; failing > 0; --failing) {
      int left = failing;
      // The library must not take this for its own want of memory, and fall back.
      options.on_progress(
          [&](const auto&) { return --left == 0 ? throw std::bad_alloc() : false; });
      EXPECT_THROW(problem.solve(options), std::bad_alloc) << algorithm << failing;
    }
    options.on_progress(nullptr).on_log([](std::string_view) { throw 7; });
    EXPECT_THROW(problem.solve(options), int) << algorithm;
    EXPECT_STREQ(linprog_last_error(), "a callback threw an exception");
  }
}

TEST(Callbacks, OneMaySolveButNotChangeTheProblem) {
  Problem problem = first_example();
  int calls = 0;
  const Options options = quiet().on_progress([&](const linprog_progress&) {
    ++calls;
    expect_near(problem.solve(quiet("interior-point")).x(), {0, 15, 3});
    EXPECT_TRUE(is_refused(linprog_problem_delete_rows(problem.handle(), 3, nullptr), "a copy"));
    return false;
  });
  expect_near(problem.solve(options).x(), {0, 15, 3});
  EXPECT_GT(calls, 0);
  EXPECT_EQ(problem.delete_rows({0}).num_rows(), 2);
}

TEST(Callbacks, OneMayFreeEveryHandleOfTheSolve) {
  struct Handles {
    linprog_problem* problem;
    linprog_options* options;
    linprog_result* earlier;
  } handles{};
  ASSERT_EQ(linprog_problem_copy(first_example().handle(), &handles.problem), LINPROG_OK);
  ASSERT_EQ(linprog_options_copy(quiet().handle(), &handles.options), LINPROG_OK);
  ASSERT_EQ(linprog_solve(handles.problem, handles.options, &handles.earlier), LINPROG_OK);
  linprog_options_set(handles.options, "Diagnostics", "on");
  const auto free_all = [](void* data, const char* /*line*/) {
    const Handles freed = std::exchange(*static_cast<Handles*>(data), {});
    linprog_problem_free(freed.problem);
    linprog_options_free(freed.options);
    linprog_result_free(freed.earlier);
  };
  linprog_options_set_log_callback(handles.options, free_all, &handles);
  const Result result(detail::make<Result::Handle>(linprog_solve_again, handles.problem,
                                                   handles.options, handles.earlier));
  EXPECT_EQ(handles.problem, nullptr);
  expect_near(result.x(), {0, 15, 3});
}

TEST(Callbacks, AnIntervalHoldsProgressBack) {
  const auto stop = [](const linprog_progress&) { return true; };
  EXPECT_EQ(first_example().solve(quiet().on_progress(stop)).exitflag(), ExitFlag::interrupted);
  EXPECT_TRUE(first_example().solve(quiet().on_progress(stop, 3600)).is_optimal());
}

TEST(Callbacks, OneMayEndItsThread) {
  Problem problem = first_example();
  const auto solve_until_exit = [](void* data) -> void* {
    static_cast<Problem*>(data)->solve(
        quiet().on_progress([&](const linprog_progress&) -> bool { pthread_exit(data); }));
    return nullptr;
  };
  pthread_t thread{};
  void* returned = nullptr;
  ASSERT_EQ(pthread_create(&thread, nullptr, solve_until_exit, &problem), 0);
  pthread_join(thread, &returned);
  EXPECT_EQ(returned, &problem);
  EXPECT_EQ(problem.delete_rows({0}).num_rows(), 2);
}

}  // namespace
}  // namespace linprog
