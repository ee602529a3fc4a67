#include "analyses.h"

#include <cmath>

namespace linprog::cli {
namespace {

// A row or a variable.
struct Item {
  const char* kind;
  std::string_view name;
  Interval sides;
};

Item row_item(const Problem& problem, std::int64_t i) {
  return {"row", problem.row_name(i), problem.row_sides(i)};
}

Item variable_item(const Problem& problem, std::int64_t j) {
  return {"variable", problem.variable_name(j), problem.bounds(j)};
}

void add_conflict_sides(Table& table, const Item& item, int sides) {
  if (sides == LINPROG_SIDE_LOWER || sides == LINPROG_SIDE_BOTH) {
    table.rows.push_back({item.kind, item.name, ">=", item.sides.lower});
  }
  if (sides == LINPROG_SIDE_UPPER || sides == LINPROG_SIDE_BOTH) {
    table.rows.push_back({item.kind, item.name, "<=", item.sides.upper});
  }
}

void add_side_ranges(Table& table, const Item& item, std::int64_t k, const linprog_intervals& lower,
                     const linprog_intervals& upper) {
  const auto add = [&](const char* number, double value, const linprog_intervals& range) {
    if (std::isinf(value)) return;
    table.rows.push_back({item.kind, item.name, number, value, range.from[k], range.to[k]});
  };
  const bool equal = item.sides.lower == item.sides.upper;
  add(equal ? "both" : "lower", item.sides.lower, lower);
  if (!equal) add("upper", item.sides.upper, upper);
}

}  // namespace

Table nonzero_table(const Problem& problem, std::span<const double> values, double share,
                    std::string key, std::string title) {
  Table table{std::move(key), std::move(title), {"name", "value"}};
  double largest = 0;
  for (const double value : values) largest = std::fmax(largest, std::abs(value));
  for (std::int64_t j = 0; j < std::ssize(values); ++j) {
    if (std::abs(values[j]) > share * largest) {
      table.rows.push_back({problem.variable_name(j), values[j]});
    }
  }
  return table;
}

Table conflict_table(const Problem& problem, const linprog_conflict& conflict) {
  const bool irreducible = conflict.irreducible != 0;
  Table table{irreducible ? "conflict" : "reducible_conflict",
              irreducible ? "These cannot all hold, but without any one of them the others can:"
                          : "These cannot all hold; the search for fewer was cut short:",
              {"kind", "name", "relation", "value"}};
  for (std::int64_t i = 0; i < conflict.num_rows; ++i) {
    add_conflict_sides(table, row_item(problem, i), conflict.rows[i]);
  }
  for (std::int64_t j = 0; j < conflict.num_variables; ++j) {
    add_conflict_sides(table, variable_item(problem, j), conflict.variables[j]);
  }
  return table;
}

Table ranging_table(const Problem& problem, const linprog_ranging& ranging) {
  Table table{"ranging",
              "The optimal basis stays while one number moves within its range:",
              {"kind", "name", "number", "value", "from", "to"}};
  for (std::int64_t j = 0; j < ranging.num_variables; ++j) {
    const Item item = variable_item(problem, j);
    table.rows.push_back({item.kind, item.name, "cost", problem.cost(j), ranging.cost->from[j],
                          ranging.cost->to[j]});
    add_side_ranges(table, item, j, *ranging.lower, *ranging.upper);
  }
  for (std::int64_t i = 0; i < ranging.num_rows; ++i) {
    add_side_ranges(table, row_item(problem, i), i, *ranging.row_lower, *ranging.row_upper);
  }
  return table;
}

}  // namespace linprog::cli
