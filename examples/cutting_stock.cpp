// Column generation for the cutting-stock problem, after Gilmore and Gomory: cut ordered pieces
// from as few rolls as possible. A variable counts the rolls cut in one pattern. Patterns are too
// many to list, so each round adds the one that the shadow prices value most, and solves again.
//
//     c++ -std=c++20 cutting_stock.cpp $(pkg-config --cflags --libs linprog) && ./a.out
#include <array>
#include <cstdio>
#include <vector>

#include <linprog.hpp>

namespace {

struct Order {
  int width;
  double pieces;
};
constexpr int kRollWidth = 120;
constexpr std::array<Order, 6> kOrders{
    {{67, 40}, {52, 95}, {41, 130}, {33, 70}, {25, 160}, {13, 55}}};

// A pattern saves rolls only if its pieces are worth more than the one roll that it costs.
constexpr double kWorthAdding = 1 + 1e-9;

struct Pattern {
  std::vector<double> pieces = std::vector<double>(kOrders.size());
  double worth = 0;
};

// An unbounded knapsack, by dynamic programming over the width used.
Pattern most_valuable_pattern(std::span<const double> prices) {
  std::vector<Pattern> best(kRollWidth + 1);
  for (int width = 1; width <= kRollWidth; ++width) {
    for (std::size_t i = 0; i < kOrders.size(); ++i) {
      const int rest = width - kOrders[i].width;
      if (rest < 0 || best[rest].worth + prices[i] <= best[width].worth) continue;
      best[width] = best[rest];
      best[width].worth += prices[i];
      best[width].pieces[i] += 1;
    }
  }
  return best.back();
}

int plan_cuts() {
  // A row for each order, and at first patterns that cut a single piece.
  linprog::Problem master(linprog::Values{});
  std::vector<std::int64_t> rows;
  for (const Order& order : kOrders) {
    rows.push_back(master.num_rows());
    master.add_row({}, {}, order.pieces, linprog::inf);
    master.add_variable(1, {rows.back()}, {1}, 0);
  }

  const linprog::Options options{{"Algorithm", "dual-simplex"}, {"Display", "off"}};
  for (auto result = master.solve(options); result.is_optimal();
       result = master.solve_again(result, options)) {
    std::printf("%2d patterns, %2d pivots: %.3f rolls\n", static_cast<int>(master.num_variables()),
                static_cast<int>(result.output().iterations), result.fval());
    const Pattern pattern = most_valuable_pattern(result.shadow_prices());
    if (pattern.worth <= kWorthAdding) {
      std::printf("No plan needs fewer than %.3f rolls.\n", result.fval());
      return 0;
    }
    master.add_variable(1, rows, pattern.pieces, 0);
  }
  return 1;
}

}  // namespace

int main() {
  try {
    return plan_cuts();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
