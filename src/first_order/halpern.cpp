#include "first_order/halpern.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "system/simd.h"

namespace linprog::core {
namespace {

using Side = Halpern::Side;
using Products = SlicedMatrix::Products;
using Flags = std::vector<std::uint8_t>;

template <class Item>
std::vector<Item> gathered(const std::vector<Item>& all, const Indices& lines) {
  std::vector<Item> part(lines.size());
  for (size_t k = 0; k < lines.size(); ++k) part[k] = all[lines[k]];
  return part;
}

void scatter_to(const Vector& part, const Indices& lines, Vector& all) {
  for (size_t k = 0; k < lines.size(); ++k) all[lines[k]] = part[k];
}

// What is left of each working line where it crosses the working lines of the other side.
struct Survey {
  Indices length;
  Vector step;
  Indices lines;  // by falling length
  Indices place;  // in that list, or -1

  Survey(const CscMatrix& a, const Blocks& blocks, const Flags& works, const Flags& crossing,
         Workers& workers)
      : length(a.columns()), step(a.columns()), place(a.columns(), -1) {
    blocks.for_each(workers, [&](Index, Index first, Index end) {
      for (Index j = first; j < end; ++j) {
        if (works[j] != 0) measure(a, j, crossing);
      }
    });
    sort(works);
  }

  // The largest entry counts even if it rests, lest a long step overrun the resting line.
  void measure(const CscMatrix& a, Index j, const Flags& crossing) {
    double sum = 0, largest = 0;
    Index count = 0;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      count += crossing[a.index[k]];
      sum += crossing[a.index[k]] * std::abs(a.value[k]);
      largest = std::max(largest, std::abs(a.value[k]));
    }
    length[j] = count;
    step[j] = largest > 0 ? 1 / std::max(sum, largest) : 1;
  }

  void sort(const Flags& works) {
    const Index longest = length.empty() ? 0 : *std::max_element(length.begin(), length.end());
    Indices next(longest + 2);
    for (Index j = 0; j < size_of(works); ++j) next[longest - length[j] + 1] += works[j];
    std::partial_sum(next.begin(), next.end(), next.begin());
    lines.resize(next.back());
    for (Index j = 0; j < size_of(works); ++j) {
      if (works[j] == 0) continue;
      place[j] = next[longest - length[j]]++;
      lines[place[j]] = j;
    }
  }
};

Side make_side(const CscMatrix& a, const Survey& own, const Survey& crossing, const Vector& value,
               const Vector& anchor, Workers& workers) {
  Side side;
  side.lines = own.lines;
  side.matrix =
      SlicedMatrix(a, own.lines, gathered(own.length, own.lines), crossing.place, workers);
  side.step = gathered(own.step, own.lines);
  side.value = gathered(value, own.lines);
  side.anchor = gathered(anchor, own.lines);
  side.reflection.resize(own.lines.size());
  side.result.resize(own.lines.size());
  return side;
}

// The rest of a step for one block, while its products are in the cache.
template <bool kKeepsResult, class Project>
void update_block(Side& side, Index first, Index end, double pull, Project project) {
  double *const value = side.value.data(), *const reflection = side.reflection.data();
  double* const result = side.result.data();
  const double* const anchor = side.anchor.data();
  LINPROG_INDEPENDENT_ITERATIONS
  for (Index k = first; k < end; ++k) {
    const double projected = project(k, value[k]), reflected = 2 * projected - value[k];
    if constexpr (kKeepsResult) result[k] = projected;
    reflection[k] = reflected;
    value[k] = reflected + pull * (anchor[k] - reflected);
  }
}

// By value, unlike std::max and std::min, so that the loops become vector code.
double larger(double a, double b) { return a > b ? a : b; }
double smaller(double a, double b) { return a < b ? a : b; }

struct BlockStep {
  Index first, end;
  double size, pull;
  bool keeps_result;
};

[[gnu::flatten]] LINPROG_VECTORIZED void step_columns(Side& side, const double* prices,
                                                      BlockStep block) {
  const double *const lower = side.lower.data(), *const upper = side.upper.data();
  const double *const cost = side.cost.data(), *const step = side.step.data();
  const auto project = [=](Index k, double x) {
    const double moved = x - block.size * step[k] * (cost[k] - prices[k - block.first]);
    return smaller(larger(moved, lower[k]), upper[k]);
  };
  block.keeps_result ? update_block<true>(side, block.first, block.end, block.pull, project)
                     : update_block<false>(side, block.first, block.end, block.pull, project);
}

[[gnu::flatten]] LINPROG_VECTORIZED void step_rows(Side& side, const double* activities,
                                                   BlockStep block) {
  const double *const lower = side.lower.data(), *const upper = side.upper.data();
  const double* const step = side.step.data();
  const auto project = [=](Index k, double y) {
    const double sigma = block.size * step[k], activity = activities[k - block.first];
    return smaller(larger(y + sigma * (lower[k] - activity), 0), y + sigma * (upper[k] - activity));
  };
  block.keeps_result ? update_block<true>(side, block.first, block.end, block.pull, project)
                     : update_block<false>(side, block.first, block.end, block.pull, project);
}

// Adds up term(k, product of line k with `vector`).
template <class Term>
double sum_over_products(const Side& side, const Vector& vector, Workers& workers, Term term) {
  return side.matrix.blocks().sum(workers, [&](Index first, Index end) {
    Products products;
    side.matrix.multiply(first, end, vector.data(), products);
    double sum = 0;
    for (Index k = first; k < end; ++k) sum += term(k, products[k - first]);
    return sum;
  });
}

// Turns the reflection 2 z+ - z into z+ - z, and returns the square of its norm.
double extract_move(Side& side, Workers& workers) {
  return side.matrix.blocks().sum(workers, [&](Index first, Index end) {
    double squares = 0;
    for (Index k = first; k < end; ++k) {
      const double move = side.reflection[k] -= side.result[k];
      squares += move * move / side.step[k];
    }
    return squares;
  });
}

double distance(const Side& side, const Vector& from, const Vector& to) {
  double squares = 0;
  for (Index k = 0; k < size_of(side.lines); ++k) {
    const double move = to[side.lines[k]] - from[side.lines[k]];
    squares += move * move / side.step[k];
  }
  return std::sqrt(squares);
}

}  // namespace

Halpern::Halpern(TwoWayProblem& whole, const WorkingLines& lines, const PrimalDual& iterate,
                 const PrimalDual& anchor)
    : workers_(whole.workers) {
  const Problem& problem = whole.problem;
  const Survey rows(whole.by_rows, whole.row_blocks, lines.rows, lines.columns, workers_);
  const Survey columns(problem.matrix, whole.column_blocks, lines.columns, lines.rows, workers_);
  columns_ = make_side(problem.matrix, columns, rows, iterate.x, anchor.x, workers_);
  columns_.lower = gathered(problem.lower, columns.lines);
  columns_.upper = gathered(problem.upper, columns.lines);
  columns_.cost = gathered(problem.cost, columns.lines);

  Vector at_rest = anchor.x;
  for (const Index j : columns.lines) at_rest[j] = 0;
  const Vector taken = multiply(problem.matrix, at_rest);
  rows_ = make_side(whole.by_rows, rows, columns, iterate.y, anchor.y, workers_);
  for (const Index i : rows.lines) {
    rows_.lower.push_back(problem.row_lower[i] - taken[i]);
    rows_.upper.push_back(problem.row_upper[i] - taken[i]);
  }
}

// By power iteration on T A' S A, whose estimates rise to the norm about as 1 - 1 / (4 rounds).
double Halpern::estimate_norm(const std::function<void()>& poll) {
  constexpr int kRounds = 20;
  constexpr double kMargin = 1.05, kNearOne = 0.88;
  Vector &x = columns_.reflection, &y = rows_.reflection;
  std::minstd_rand random;  // NOLINT(cert-msc51-cpp): every run must give the same bits
  for (double& entry : x) entry = static_cast<double>(random()) / std::minstd_rand::max() - 0.25;
  double norm = 1, x_squares = 1;
  for (int round = 0; round < kRounds; ++round) {
    const double scale = 1 / std::sqrt(x_squares);
    const double y_squares = sum_over_products(rows_, x, workers_, [&](Index k, double product) {
      y[k] = rows_.step[k] * scale * product;
      return y[k] * scale * product;
    });
    x_squares = sum_over_products(columns_, y, workers_, [&](Index k, double product) {
      x[k] = columns_.step[k] * product;
      return x[k] * product;
    });
    norm = std::sqrt(x_squares / y_squares);
    if (!(norm > 0 && norm < kNearOne)) return 1;
    poll();
  }
  return kMargin * norm;
}

void Halpern::advance(StepSizes sizes, std::int64_t k, bool keeps_result) {
  const double pull = 1 / static_cast<double>(k + 2);
  columns_.matrix.blocks().for_each(workers_, [&](Index, Index first, Index end) {
    Products prices;
    columns_.matrix.multiply(first, end, rows_.value.data(), prices);
    step_columns(columns_, prices.data(), {first, end, sizes.tau, pull, keeps_result});
  });
  rows_.matrix.blocks().for_each(workers_, [&](Index, Index first, Index end) {
    Products activities;
    rows_.matrix.multiply(first, end, columns_.reflection.data(), activities);
    step_rows(rows_, activities.data(), {first, end, sizes.sigma, pull, keeps_result});
  });
}

void Halpern::step(StepSizes sizes, std::int64_t k) { advance(sizes, k, false); }

double Halpern::measured_step(StepSizes sizes, std::int64_t k) {
  advance(sizes, k, true);
  const double squares =
      extract_move(columns_, workers_) / sizes.tau + extract_move(rows_, workers_) / sizes.sigma;
  const double coupling =
      sum_over_products(rows_, columns_.reflection, workers_,
                        [&](Index i, double product) { return rows_.reflection[i] * product; });
  return std::sqrt(squares + 2 * coupling);
}

void Halpern::restart() {
  for (Side* side : {&rows_, &columns_}) side->value = side->anchor = side->result;
}

void Halpern::copy_result(PrimalDual& point) const {
  scatter_to(columns_.result, columns_.lines, point.x);
  scatter_to(rows_.result, rows_.lines, point.y);
}

void Halpern::copy_iterate(PrimalDual& point) const {
  scatter_to(columns_.value, columns_.lines, point.x);
  scatter_to(rows_.value, rows_.lines, point.y);
}

double Halpern::ratio_of_moves(const PrimalDual& from, const PrimalDual& to) const {
  return distance(rows_, from.y, to.y) / distance(columns_, from.x, to.x);
}

double Halpern::ratio_of_data() const {
  double costs = 0, sides = 0;
  for (Index k = 0; k < size_of(columns_.lines); ++k) {
    costs += columns_.cost[k] * columns_.cost[k] * columns_.step[k];
  }
  for (Index k = 0; k < size_of(rows_.lines); ++k) {
    const double side = std::min(std::abs(rows_.lower[k]), std::abs(rows_.upper[k]));
    if (std::isfinite(side)) sides += side * side * rows_.step[k];
  }
  return (1 + std::sqrt(costs)) / (1 + std::sqrt(sides));
}

}  // namespace linprog::core
