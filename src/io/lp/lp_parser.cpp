#include "io/lp/lp_parser.h"

#include <fmt/core.h>

#include "io/text/text.h"

namespace linprog::core {

LpParser::LpParser(const Source& source, const LpText& text, LpSplitting splitting)
    : source_(source), text_(text), tokens_(text.body, text.dialect, splitting), builder_(source) {
  const LpToken title = LpTokens(text.head, text.dialect).current();
  if (title.kind != Kind::end) builder_.notice(title.text, "the title is ignored");
}

bool LpParser::at_label() const {
  return tokens_.following().kind == Kind::colon && (at(Kind::name) || at(Kind::number));
}

bool LpParser::at_variable() const {
  return at(Kind::name) && !at_label() && !(current().starts_line && at_keyword());
}

bool LpParser::at_infinite_side() const {
  if (!(current().is_sign() ? tokens_.following() : current()).is_infinity()) return false;
  LpTokens ahead = tokens_;
  if (ahead.take().is_sign()) ahead.take();
  return ahead.take().is_comparison() && variable_follows(ahead);
}

bool LpParser::variable_follows(LpTokens ahead) {
  bool passed_infinity = false;
  for (bool first = true; first || !ahead.current().starts_line; first = false) {
    const LpToken token = ahead.take();
    if (token.is_comparison()) return passed_infinity;
    if (token.kind == Kind::semicolon) break;
    if (token.kind != Kind::name) continue;
    if (!token.is_infinity()) return ahead.current().kind != Kind::colon;
    passed_infinity = true;
  }
  return false;
}

std::string_view LpParser::take_label() {
  if (!at_label()) return {};
  const std::string_view label = tokens_.take().text;
  builder_.check_name(label);
  tokens_.take();
  return label;
}

double LpParser::take_sign() {
  double sign = 1;
  while (current().is_sign()) sign = tokens_.take().kind == Kind::minus ? -sign : sign;
  return sign;
}

double LpParser::take_value() {
  const double sign = take_sign();
  if (!at(Kind::number) && !current().is_infinity()) fail_expecting("a number");
  return sign * source_.number(tokens_.take().text);
}

LpParser::Kind LpParser::take_comparison() {
  if (!current().is_comparison()) fail_expecting("+, -, <=, >= or =");
  return tokens_.take().kind;
}

bool LpParser::take_second(Kind comparison) {
  if (!current().is_comparison()) return false;
  if (!at(comparison) || comparison == Kind::equal) fail_expecting("<= twice or >= twice");
  tokens_.take();
  return true;
}

Index LpParser::take_listed_variable() {
  if (!at(Kind::name)) fail_expecting("the name of a variable");
  const std::string_view name = tokens_.take().text;
  const Index column = builder_.find_listed_column(name);
  if (column != NameTable::kAbsent) return column;
  builder_.notice(name, "this variable is neither in the objective nor in a row");
  return builder_.column_named(name);
}

LpParser::Term LpParser::take_term() {
  double coefficient = take_sign();
  if (at(Kind::number)) {
    const std::string_view number = tokens_.take().text;
    coefficient *= source_.number(number);
    if (at(Kind::number) && !current().starts_line) {
      source_.fail(number, fmt::format("{} follows the number {}; expected a sign, or a name that "
                                       "cannot be taken for a number",
                                       in_quotes(current().text), number));
    }
    if (at(Kind::times)) {
      tokens_.take();
    } else if (!at_variable()) {
      return {NameTable::kAbsent, coefficient, number};
    }
  }
  if (!at_variable()) fail_expecting("a number or a variable");
  const LpToken name = tokens_.take();
  if (name.is_infinity()) builder_.notice(name.text, "in a sum, inf is the name of a variable");
  return {builder_.column_named(name.text), builder_.finite(coefficient, name.text), name.text};
}

LpParser::Sum LpParser::read_costs() {
  Problem& problem = builder_.problem();
  const Sum sum = read_sum([&](Index column, double value, std::string_view place) {
    problem.cost[column] = builder_.finite(problem.cost[column] + value, place);
  });
  problem.offset = builder_.finite(sum.constant, sum.first_constant);
  return sum;
}

LpParser::Kind LpParser::mirrored(Kind comparison) {
  if (comparison == Kind::equal) return comparison;
  return comparison == Kind::at_most ? Kind::at_least : Kind::at_most;
}

void LpParser::restrict(double& lower, double& upper, Kind comparison, double value) {
  if (comparison != Kind::at_most) lower = value;
  if (comparison != Kind::at_least) upper = value;
}

void LpParser::note_upper_bound(Index column, std::string_view place) {
  if (builder_.problem().upper[column] < 0) negative_uppers_.emplace_back(column, place);
}

void LpParser::notice_negative_uppers() {
  for (const auto& [column, place] : negative_uppers_) {
    if (builder_.problem().upper[column] < 0 && builder_.problem().lower[column] == 0) {
      builder_.notice(place, "a negative upper bound leaves the lower bound at 0");
    }
  }
}

void LpParser::fail_expecting(const char* expected) const {
  const bool is_cplex = text_.dialect == LpDialect::cplex;
  if (at(Kind::end)) {
    source_.fail_at_end(
        fmt::format("expected {}; is the file cut short?", is_cplex ? "End" : "';'"));
  }
  const std::string_view found = current().text;
  const char* hint = "";
  if (is_one_of(found, {"[", "^", "*"})) hint = "; quadratic terms do not fit a linear program";
  if (found == ",") hint = "; write a decimal point and no comma";
  if (found == ";" && is_cplex) hint = "; the CPLEX LP format has no semicolons";
  if (found == "->") hint = "; indicator constraints do not fit a linear program";
  if (found.starts_with("/*")) source_.fail(found, "this comment has no end; expected */");
  source_.fail(found, fmt::format("expected {}, found {}{}", expected, in_quotes(found), hint));
}

}  // namespace linprog::core
