// Looks into the host's arrays, and makes new ones.
#pragma once

#include <mex.h>

#include <algorithm>
#include <cmath>

#include <linprog.hpp>

namespace linprog::mex {

[[noreturn]] inline void refuse(const std::string& text) {
  throw Error(LINPROG_ERROR_ARGUMENT, text);
}

inline bool is_absent(const mxArray* array) { return array == nullptr || mxIsEmpty(array); }

inline std::int64_t rows_of(const mxArray* array) {
  return static_cast<std::int64_t>(mxGetM(array));
}
inline std::int64_t columns_of(const mxArray* array) {
  return static_cast<std::int64_t>(mxGetN(array));
}

inline bool is_one_struct(const mxArray* array) {
  return mxIsStruct(array) && mxGetNumberOfElements(array) == 1;
}

inline bool is_options_object(const mxArray* array) {
  return mxIsClass(array, "optim.options.Linprog");
}

// The host frees what its functions return when the MEX file ends.
inline const mxArray* call_host(const char* function, const mxArray* argument = nullptr) {
  mxArray* result = nullptr;
  auto* input = const_cast<mxArray*>(argument);
  mexCallMATLAB(1, &result, argument == nullptr ? 0 : 1, &input, function);
  return result;
}

inline std::string text_of(const mxArray* array) {
  char* characters = mxArrayToString(mxIsChar(array) ? array : call_host("char", array));
  std::string text = characters == nullptr ? "" : characters;
  mxFree(characters);
  return text;
}

inline mxArray* empty_matrix() { return mxCreateDoubleMatrix(0, 0, mxREAL); }

inline mxArray* column(std::span<const double> values) {
  if (values.data() == nullptr) return empty_matrix();
  mxArray* array = mxCreateDoubleMatrix(static_cast<mwSize>(values.size()), 1, mxREAL);
  // Adding 0 turns -0, which the host would print so, into 0.
  std::transform(values.begin(), values.end(), mxGetPr(array), [](double x) { return x + 0.0; });
  return array;
}

inline mxArray* scalar(double value) {
  return std::isnan(value) ? empty_matrix() : mxCreateDoubleScalar(value);
}

inline mxArray* make_struct(const std::vector<std::pair<const char*, mxArray*>>& fields) {
  mxArray* result = mxCreateStructMatrix(1, 1, 0, nullptr);
  for (const auto& field : fields) {
    mxSetFieldByNumber(result, 0, mxAddField(result, field.first), field.second);
  }
  return result;
}

// A column of cells, each made by `cell` from its position.
template <class Cell>
inline mxArray* make_cells(std::int64_t count, Cell cell) {
  mxArray* cells = mxCreateCellMatrix(static_cast<mwSize>(count), 1);
  for (std::int64_t k = 0; k < count; ++k) mxSetCell(cells, static_cast<mwIndex>(k), cell(k));
  return cells;
}

}  // namespace linprog::mex
