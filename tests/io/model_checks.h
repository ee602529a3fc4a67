#pragma once

#include <gtest/gtest.h>

#include <string>

#include "io/read_model.h"
#include "model/error.h"

namespace linprog::core {

inline std::string sample_path(const std::string& name) {
  return LINPROG_SOURCE_DIR "/tests/io/" + name;
}

inline Model parse(const std::string& text) { return parse_model(text, "test"); }

inline void expect_same_numbers(const Model& actual, const Model& expected) {
  EXPECT_EQ(actual.maximize, expected.maximize);
  EXPECT_EQ(actual.problem.offset, expected.problem.offset);
  EXPECT_TRUE(actual.problem.matrix == expected.problem.matrix);
  for (const auto member : {&Problem::cost, &Problem::lower, &Problem::upper, &Problem::row_lower,
                            &Problem::row_upper}) {
    EXPECT_EQ(actual.problem.*member, expected.problem.*member);
  }
}

inline void expect_same_model(const Model& actual, const Model& expected) {
  expect_same_numbers(actual, expected);
  EXPECT_EQ(actual.integer_marks, expected.integer_marks);
  EXPECT_EQ(actual.name, expected.name);
  EXPECT_EQ(actual.objective_name, expected.objective_name);
  EXPECT_EQ(actual.column_names, expected.column_names);
  EXPECT_EQ(actual.row_names, expected.row_names);
}

template <class Action>
void expect_error(ErrorKind kind, const std::string& words, Action action) {
  try {
    action();
    ADD_FAILURE() << "no error; expected: " << words;
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), kind) << error.what();
    EXPECT_PRED_FORMAT2(testing::IsSubstring, words, error.what());
  }
}

inline void expect_notice(const std::vector<std::string>& notices, const std::string& words) {
  std::string all;
  for (const std::string& notice : notices) all += notice + '\n';
  EXPECT_PRED_FORMAT2(testing::IsSubstring, words, all);
}

}  // namespace linprog::core
