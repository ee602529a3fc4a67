// From linprog's arguments to a Problem. Every position in a message counts from 1.
#pragma once

#include <array>

#include "mex_arrays.h"

namespace linprog::mex {

// In the order of the arguments, under their names in a problem struct.
enum Argument : std::int8_t { kF, kA, kB, kAeq, kBeq, kLb, kUb, kX0, kOptions, kArgumentCount };
inline constexpr std::array<const char*, kArgumentCount> kFieldNames{
    "f", "Aineq", "bineq", "Aeq", "beq", "lb", "ub", "x0", "options"};
using Arguments = std::array<const mxArray*, kArgumentCount>;

inline Arguments read_arguments(std::span<const mxArray*> inputs) {
  Arguments given{};
  if (inputs.size() == 1 && is_one_struct(inputs[0])) {
    std::transform(kFieldNames.begin(), kFieldNames.end(), given.begin(),
                   [&](const char* name) { return mxGetField(inputs[0], 0, name); });
    const mxArray* solver = mxGetField(inputs[0], 0, "solver");
    if (!is_absent(solver) && text_of(solver) != "linprog") {
      refuse("problem.solver is '" + text_of(solver) + "'; expected 'linprog'");
    }
    if (given[kF] == nullptr) refuse("the problem struct has no field f");
    for (const char* near_miss : {"A", "b"}) {
      if (mxGetField(inputs[0], 0, near_miss) == nullptr) continue;
      refuse("a problem struct calls its inequalities Aineq and bineq, not A and b");
    }
    return given;
  }
  if (inputs.size() < 3 || inputs.size() > given.size()) {
    refuse("expected linprog(f, A, b, Aeq, beq, lb, ub, x0, options), or linprog(problem)");
  }
  std::copy(inputs.begin(), inputs.end(), given.begin());
  const auto is_options = [](const mxArray* array) {
    return mxIsStruct(array) || is_options_object(array);
  };
  if (inputs.size() == kX0 + 1 && is_options(given[kX0])) std::swap(given[kX0], given[kOptions]);
  return given;
}

inline const mxArray* as_double(const mxArray* array, const std::string& name) {
  if (!(mxIsNumeric(array) || mxIsLogical(array)) || mxIsComplex(array)) {
    refuse(name + " must hold real numbers");
  }
  return mxIsDouble(array) ? array : call_host("double", array);
}

// The library checks too, but its messages count from 0.
template <class Place>
void check_numbers(std::span<const double> values, bool may_be_infinite, const std::string& name,
                   const Place& place) {
  for (std::int64_t k = 0; k < std::ssize(values); ++k) {
    if (std::isnan(values[k])) refuse(name + "(" + place(k) + ") is NaN");
    if (std::isinf(values[k]) && !may_be_infinite) refuse(name + "(" + place(k) + ") is infinite");
  }
}

inline std::vector<double> read_vector(const mxArray* array, const std::string& name,
                                       bool may_be_infinite = false) {
  if (is_absent(array)) return {};
  array = as_double(array, name);
  if (mxIsSparse(array)) array = call_host("full", array);
  std::vector<double> values(mxGetPr(array), mxGetPr(array) + mxGetNumberOfElements(array));
  check_numbers(values, may_be_infinite, name,
                [](std::int64_t k) { return std::to_string(k + 1); });
  return values;
}

inline Matrix read_matrix(const mxArray* array, const std::string& name, std::int64_t n) {
  if (is_absent(array)) return {};
  array = as_double(array, name);
  const std::int64_t m = rows_of(array);
  if (mxGetNumberOfDimensions(array) != 2) refuse(name + " has more than two dimensions");
  if (columns_of(array) != n) {
    refuse(name + " has " + std::to_string(columns_of(array)) + " columns, but f has " +
           std::to_string(n) + " entries");
  }
  const auto place = [](std::int64_t i, std::int64_t j) {
    return std::to_string(i + 1) + "," + std::to_string(j + 1);
  };
  if (!mxIsSparse(array)) {
    const std::span<const double> values(mxGetPr(array), m * n);
    check_numbers(values, false, name, [&](std::int64_t k) { return place(k % m, k / m); });
    return Matrix::dense(m, n, values, LINPROG_COLUMN_MAJOR);
  }
  std::vector<std::int64_t> starts(mxGetJc(array), mxGetJc(array) + n + 1);
  std::vector<std::int64_t> rows(mxGetIr(array), mxGetIr(array) + starts.back());
  const std::span<const double> values(mxGetPr(array), rows.size());
  check_numbers(values, false, name, [&](std::int64_t k) {
    return place(rows[k], std::upper_bound(starts.begin(), starts.end(), k) - starts.begin() - 1);
  });
  return Matrix::csc(m, std::move(starts), std::move(rows), values);
}

inline std::vector<double> read_bounds(const mxArray* array, const char* name, std::int64_t n,
                                       double absent) {
  std::vector<double> bounds = read_vector(array, name, true);
  if (!bounds.empty() && std::ssize(bounds) != n) {
    mexWarnMsgIdAndTxt("linprog:boundsLength", "%s has %ld entries for %ld variables; %s", name,
                       std::ssize(bounds), n,
                       std::ssize(bounds) < n ? "the others get no bound" : "the rest is ignored");
  }
  bounds.resize(n, absent);
  return bounds;
}

// An empty f asks for any feasible point, and the other arguments tell its length.
inline std::int64_t count_variables(const Arguments& given) {
  const auto length = [&](Argument vector) {
    return is_absent(given[vector])
               ? 0
               : static_cast<std::int64_t>(mxGetNumberOfElements(given[vector]));
  };
  if (length(kF) > 0) return length(kF);
  for (const Argument matrix : {kA, kAeq}) {
    if (!is_absent(given[matrix])) return columns_of(given[matrix]);
  }
  return std::max(length(kLb), length(kUb));
}

inline std::vector<double> read_equality_sides(const mxArray* array) {
  constexpr double kCountsAsInfinite = 1e20;
  std::vector<double> beq = read_vector(array, "beq");
  for (std::size_t i = 0; i < beq.size(); ++i) {
    if (std::abs(beq[i]) < kCountsAsInfinite) continue;
    refuse("beq(" + std::to_string(i + 1) +
           ") counts as infinite; expected a magnitude below 1e20");
  }
  return beq;
}

// The library's messages use names where there are some, so each is what the user would type.
inline void name_by_position(Problem& problem, std::int64_t inequalities) {
  std::vector<std::string> names;
  const auto add = [&](std::int64_t count, const char* before, const char* after) {
    for (std::int64_t k = 1; k <= count; ++k) names.push_back(before + std::to_string(k) + after);
  };
  const auto hand_over = [&](auto set_names) {
    std::vector<const char*> texts;
    texts.reserve(names.size());
    for (const std::string& name : names) texts.push_back(name.c_str());
    detail::check(set_names(problem.handle(), std::ssize(texts), nullptr, texts.data()));
    names.clear();
  };
  add(problem.num_variables(), "x(", ")");
  hand_over(linprog_problem_set_variable_names);
  add(inequalities, "A(", ",:)");
  add(problem.num_rows() - inequalities, "Aeq(", ",:)");
  hand_over(linprog_problem_set_row_names);
}

inline Problem read_problem(const Arguments& given) {
  const std::int64_t n = count_variables(given);
  std::vector<double> f = read_vector(given[kF], "f");
  f.resize(n);
  Problem problem(f);
  problem.set_inequalities(read_matrix(given[kA], "A", n), read_vector(given[kB], "b", true));
  const std::int64_t inequalities = problem.num_rows();
  problem.set_equalities(read_matrix(given[kAeq], "Aeq", n), read_equality_sides(given[kBeq]));
  problem.set_bounds(read_bounds(given[kLb], "lb", n, -inf), read_bounds(given[kUb], "ub", n, inf));
  name_by_position(problem, inequalities);
  return problem;
}

// An x0 that is not used may be anything. A sound one is still the x of crossed bounds.
inline void read_start(Problem& problem, const mxArray* x0, bool is_used) {
  if (is_absent(x0)) return;
  if (!is_used) {
    mexWarnMsgIdAndTxt("linprog:ignoredX0", "x0 is ignored: only active-set starts from it");
  }
  try {
    problem.set_x0(read_vector(x0, "x0"));
  } catch (const Error& error) {
    if (is_used || error.status() != LINPROG_ERROR_ARGUMENT) throw;
  }
}

}  // namespace linprog::mex
