#include "io/mps/mps_bounds.h"

#include <fmt/core.h>

#include "io/text/text.h"

namespace linprog::core {

MpsBounds::Given& MpsBounds::given(Index column) {
  if (column >= size_of(given_)) given_.resize(builder_.problem().cost.size());
  return given_[column];
}

void MpsBounds::mark_integer(Index column, std::string_view place) {
  builder_.mark_integer(column, place);
  given(column).integer = true;
}

// TYPE [SET] COLUMN [VALUE]. The types that need no value are sometimes given one.
bool MpsBounds::read(const MpsRecord& record) {
  const std::string_view type = record[0];
  const bool needs_value = is_one_of(type, {"UP", "LO", "FX", "LI", "UI"});
  if (!needs_value && !is_one_of(type, {"FR", "MI", "PL", "BV", "SC", "SI"})) return false;
  if (record.size < (needs_value ? 3 : 2) || record.size > 4) return false;

  const auto is_column = [&](int k) { return builder_.find_listed_column(record[k]) >= 0; };
  const bool has_value = needs_value || record.size == 4 ||
                         (record.size == 3 && !is_column(2) && !set_.is_current(record[1]) &&
                          is_column(1) && parse_number(record[2]));
  const int name_field = record.size - (has_value ? 2 : 1);
  const std::string_view name = record[name_field];
  const double value = has_value ? source_.number(record[record.size - 1]) : kInfinity;
  Index column = builder_.find_listed_column(name);
  if (column == NameTable::kAbsent && name_field == 1 && set_.is_current(name)) return false;
  if (!set_.holds(name_field == 1 ? "" : record[1], builder_)) return true;
  if (column == NameTable::kAbsent) {
    builder_.notice(name, "this column is not in COLUMNS, so it is added with no cost or entry");
    column = builder_.column_named(name);
  }
  apply(type, column, name, value);
  return true;
}

void MpsBounds::apply(std::string_view type, Index column, std::string_view name, double value) {
  double& lower = builder_.problem().lower[column];
  double& upper = builder_.problem().upper[column];
  Given& seen = given(column);
  seen.any_bound = true;
  if (is_one_of(type, {"LO", "LI", "FX"})) set_once(lower, seen.lower, value, name);
  if (is_one_of(type, {"UP", "UI", "FX", "SC", "SI"})) set_once(upper, seen.upper, value, name);
  if (is_one_of(type, {"FR", "MI"})) lower = -kInfinity;
  if (is_one_of(type, {"FR", "PL"})) upper = kInfinity;
  if (same_word(type, "BV")) {
    lower = 0;
    upper = 1;
  }
  if (is_one_of(type, {"BV", "LI", "UI", "SI"})) builder_.mark_integer(column, name);
  if (is_one_of(type, {"SC", "SI"})) builder_.mark_semicontinuous(column, name);
  // The programs that we know write MI where they mean it.
  if (upper < 0 && lower == 0 && !seen.lower && program_ == Program::unknown) {
    builder_.notice(name, "a negative upper bound with no lower bound makes the lower bound -inf");
    lower = -kInfinity;
  }
}

void MpsBounds::set_once(double& bound, bool& given, double value, std::string_view name) const {
  if (given && bound != value) {
    source_.fail(name, fmt::format("a bound of {} is given twice, as {} and as {}", in_quotes(name),
                                   bound, value));
  }
  given = true;
  bound = value;
}

void MpsBounds::apply_defaults() {
  for (Index j = 0; j < size_of(given_); ++j) {
    if (given_[j].integer && !given_[j].any_bound) builder_.problem().upper[j] = 1;
  }
}

}  // namespace linprog::core
