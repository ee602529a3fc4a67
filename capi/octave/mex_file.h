// A model file as arrays, for mpsread.
#pragma once

#include <numeric>

#include "mex_arrays.h"

namespace linprog::mex {

inline mxArray* sparse_matrix(const Problem& problem) {
  std::vector<std::int64_t> all(problem.num_variables());
  std::iota(all.begin(), all.end(), 0);
  const Lines columns = problem.columns(all);
  mxArray* matrix =
      mxCreateSparse(static_cast<mwSize>(problem.num_rows()), static_cast<mwSize>(all.size()),
                     static_cast<mwSize>(columns.values.size()), mxREAL);
  std::copy(columns.starts.begin(), columns.starts.end(), mxGetJc(matrix));
  std::copy(columns.indices.begin(), columns.indices.end(), mxGetIr(matrix));
  std::copy(columns.values.begin(), columns.values.end(), mxGetPr(matrix));
  return matrix;
}

template <class Value>
inline mxArray* make_column(std::int64_t count, Value value) {
  mxArray* array = mxCreateDoubleMatrix(static_cast<mwSize>(count), 1, mxREAL);
  double* const values = mxGetPr(array);
  for (std::int64_t k = 0; k < count; ++k) values[k] = value(k);
  return array;
}

inline mxArray* read_file(const std::string& path) {
  const Problem p = Problem::read(path);
  const std::int64_t n = p.num_variables();
  const std::int64_t m = p.num_rows();
  const std::vector<std::string> notices = p.notices();
  const auto text = [](std::string_view view) { return mxCreateString(std::string(view).c_str()); };
  return make_struct({
      {"f", make_column(n, [&](auto j) { return p.cost(j); })},
      {"constant", scalar(p.constant())},
      {"maximize", mxCreateLogicalScalar(p.maximize())},
      {"lb", make_column(n, [&](auto j) { return p.bounds(j).lower; })},
      {"ub", make_column(n, [&](auto j) { return p.bounds(j).upper; })},
      {"is_integer", make_column(n, [&](auto j) { return p.is_integer(j) ? 1 : 0; })},
      {"A", sparse_matrix(p)},
      {"lower", make_column(m, [&](auto i) { return p.row_sides(i).lower; })},
      {"upper", make_column(m, [&](auto i) { return p.row_sides(i).upper; })},
      {"variable_names", make_cells(n, [&](auto j) { return text(p.variable_name(j)); })},
      {"row_names", make_cells(m, [&](auto i) { return text(p.row_name(i)); })},
      {"notices", make_cells(std::ssize(notices), [&](auto k) { return text(notices[k]); })},
  });
}

}  // namespace linprog::mex
