#include "sparse/lu/basis_factors.h"

#include <algorithm>
#include <numeric>
#include <random>

#include <gtest/gtest.h>

#include "sparse/vector_ops.h"
#include "system/blas.h"

extern "C" void dgetrf_(const int* m, const int* n, double* a, const int* lda, int* pivots,
                        int* info);
extern "C" void dgetrs_(const char* trans, const int* n, const int* right_sides, const double* a,
                        const int* lda, const int* pivots, double* b, const int* ldb, int* info);

namespace linprog::core {
namespace {

void append_identity(CscMatrix& matrix) {
  for (Index i = 0; i < matrix.rows; ++i) {
    matrix.push(i, 1);
    matrix.close_column();
  }
}

// 3 * rows random columns and an identity. Column j has an entry in row j % rows.
CscMatrix random_columns(std::mt19937& random, Index rows, Index entries_per_column) {
  std::uniform_real_distribution<double> size(0.5, 2);
  CscMatrix matrix;
  matrix.rows = rows;
  for (Index j = 0; j < 3 * rows; ++j) {
    matrix.push(j % rows, 2 * size(random));
    for (Index k = 1; k < entries_per_column; ++k) {
      matrix.push(static_cast<Index>(random() % rows), (k % 2 == 0 ? 1 : -1) * size(random));
    }
    matrix.close_column();
  }
  canonicalize(matrix);
  append_identity(matrix);
  return matrix;
}

Vector solve_by_lapack(const CscMatrix& matrix, const Indices& basic, const char* trans, Vector b) {
  const int order = matrix.rows, one = 1;
  Vector dense(basic.size() * basic.size());
  for (size_t p = 0; p < basic.size(); ++p) matrix.add_column_to(basic[p], 1, &dense[p * order]);
  Indices swaps(order);
  int info = 0;
  const BlasTurn turn;
  dgetrf_(&order, &order, dense.data(), &order, swaps.data(), &info);
  EXPECT_EQ(info, 0);
  dgetrs_(trans, &order, &one, dense.data(), &order, swaps.data(), b.data(), &order, &info);
  return b;
}

void expect_equal(const SparseVector& found, Vector expected) {
  const double size = norm_inf(expected);
  for (const Index i : found.nonzeros()) expected[i] -= found[i];
  EXPECT_LE(norm_inf(expected), 1e-8 * size);
  EXPECT_EQ(found.count, found.size() - std::count(found.value.begin(), found.value.end(), 0.0));
}

// Both directions, and both with marks and without.
void expect_solves_match_lapack(BasisFactors& factors, const CscMatrix& matrix,
                                const Indices& basic, std::mt19937& random) {
  SparseVector b(matrix.rows);
  b.add(static_cast<Index>(random() % matrix.rows), 1);
  b.add(static_cast<Index>(random() % matrix.rows), -3);
  const Vector x = solve_by_lapack(matrix, basic, "N", b.value);
  const Vector y = solve_by_lapack(matrix, basic, "T", b.value);
  for (const double density : {0.0, 1.0}) {
    b.usual_density = density;
    SparseVector forward = b, transposed = b;
    factors.solve(forward);
    factors.solve_transposed(transposed);
    expect_equal(forward, x);
    expect_equal(transposed, y);
  }
}

void replace_random_column(BasisFactors& factors, const CscMatrix& matrix, Indices& basic,
                           std::mt19937& random) {
  const auto entering = static_cast<Index>(random() % matrix.columns());
  SparseVector column(matrix.rows), row(matrix.rows);
  matrix.add_column_to(entering, 1, column.value.data());
  column.list_nonzeros();
  factors.solve_entering(column);
  const auto nonzeros = column.nonzeros();
  const Index position = *std::max_element(nonzeros.begin(), nonzeros.end(), [&](Index a, Index b) {
    return std::abs(column[a]) < std::abs(column[b]);
  });
  factors.solve_leaving(position, row);
  EXPECT_NEAR(matrix.column_dot(entering, row.value.data()) / column[position], 1, 1e-8);
  if (entering % 2 == 0) {
    SparseVector unsolved(matrix.rows);
    matrix.add_column_to(entering, 1, unsolved.value.data());
    unsolved.list_nonzeros();
    EXPECT_NEAR(factors.prepare_entering(unsolved) / column[position], 1, 1e-8);
  }
  factors.replace(position, column[position]);
  basic[position] = entering;
}

struct Shape {
  Index rows, entries_per_column;
};

TEST(BasisFactors, FactoriseAroundLongColumns) {
  constexpr Index kRows = 500, kLong = 3;
  std::mt19937 random(1);
  CscMatrix matrix;
  matrix.rows = kRows;
  for (Index j = 0; j < kRows; ++j) {
    matrix.push(j, 3);
    for (Index k = 0; k < (j < kLong ? kRows : 2); ++k) {
      matrix.push(static_cast<Index>(random() % kRows), k % 2 == 0 ? 0.75 : -1);
    }
    matrix.close_column();
  }
  canonicalize(matrix);
  append_identity(matrix);
  Indices basic(kRows);
  std::iota(basic.begin(), basic.end(), 0);
  BasisFactors factors;
  FactorWorkspace workspace;
  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(factors.factorize(matrix, basic, {}, workspace), 0);
    expect_solves_match_lapack(factors, matrix, basic, random);
  }
}

// The shapes give singletons alone, a sparse nucleus, and one that LAPACK finishes.
TEST(BasisFactors, MatchLapackThroughHundredsOfUpdates) {
  for (const Shape shape : {Shape{1, 1}, {7, 3}, {600, 2}, {350, 4}, {200, 12}, {60, 60}}) {
    SCOPED_TRACE(shape.rows);
    std::mt19937 random(shape.rows);
    const CscMatrix matrix = random_columns(random, shape.rows, shape.entries_per_column);
    Indices basic(shape.rows);
    std::iota(basic.begin(), basic.end(), 0);
    BasisFactors factors;
    FactorWorkspace workspace;
    for (int update = 0; update < 500; ++update) {
      if (update == 0 || factors.is_worn(1'000'000'000)) {
        ASSERT_EQ(factors.factorize(matrix, basic, {}, workspace), 0);
      }
      if (update % 45 == 0) expect_solves_match_lapack(factors, matrix, basic, random);
      replace_random_column(factors, matrix, basic, random);
    }
  }
}

TEST(BasisFactors, SolveForAPartWithLessWork) {
  constexpr Index kRows = 1000;
  std::mt19937 random(3);
  const CscMatrix matrix = random_columns(random, kRows, 2);
  Indices basic(kRows);
  std::iota(basic.begin(), basic.end(), 0);
  BasisFactors factors;
  FactorWorkspace workspace;
  factors.factorize(matrix, basic, {}, workspace);
  SparseVector right_side(kRows), part(kRows);
  for (Index i = 0; i < kRows; ++i) right_side.add(i, 1 + i % 5);
  int partial_solves = 0;
  for (int update = 0; update < 100; ++update) {
    replace_random_column(factors, matrix, basic, random);
    SparseVector whole = right_side, wanted(kRows);
    factors.solve(whole);
    for (int k = 0; k < 3; ++k) wanted.add(static_cast<Index>(random() % kRows), 1);
    factors.solve_where(wanted, right_side, part);
    for (const Index p : wanted.nonzeros()) ASSERT_NEAR(part[p], whole[p], 1e-9);
    partial_solves += part.count == wanted.count ? 1 : 0;
  }
  EXPECT_GT(partial_solves, 50);
}

TEST(BasisFactors, RepairAnyListOfColumns) {
  for (const Shape shape : {Shape{40, 3}, {40, 40}}) {
    std::mt19937 random(1);
    const CscMatrix matrix = random_columns(random, shape.rows, shape.entries_per_column);
    const auto slacks_added = [&](Index count, Index distinct) {
      Indices basic(count);
      for (Index k = 0; k < count; ++k) basic[k] = k % distinct;
      BasisFactors factors;
      FactorWorkspace workspace;
      const Index added = factors.factorize(matrix, basic, {}, workspace);
      EXPECT_EQ(size_of(basic), shape.rows);
      expect_solves_match_lapack(factors, matrix, basic, random);
      return added;
    };
    EXPECT_EQ(slacks_added(0, 1), 40);
    EXPECT_EQ(slacks_added(25, 25), 15);
    EXPECT_EQ(slacks_added(40, 37), 3);
    EXPECT_EQ(slacks_added(100, 100), 0);
    EXPECT_EQ(slacks_added(100, 30), 10);
  }
}

TEST(BasisFactors, WearOutByCountedWork) {
  std::mt19937 random(2);
  const CscMatrix matrix = random_columns(random, 300, 6);
  Indices basic;
  BasisFactors factors;
  FactorWorkspace workspace;
  factors.factorize(matrix, basic, {}, workspace);
  EXPECT_FALSE(factors.is_worn(0));
  while (!factors.is_worn(0)) replace_random_column(factors, matrix, basic, random);
  EXPECT_FALSE(factors.is_worn(1'000'000'000));
}

}  // namespace
}  // namespace linprog::core
