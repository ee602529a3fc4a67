// lp_solve's own LP format: the objective, relations and declarations, each ended by a semicolon.
#include "io/lp/lp_solve_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <vector>

#include "io/lp/lp_keywords.h"
#include "io/lp/lp_parser.h"
#include "io/shared/safe_names.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

class LpSolveReader final : LpParser {
 public:
  LpSolveReader(const Source& source, const LpText& text, LpSplitting splitting)
      : LpParser(source, text, splitting), splitting_(splitting) {}

  Model read() && {
    read_objective();
    while (!at(Kind::end)) {
      if (at_declaration()) {
        read_declaration();
      } else if (!at(Kind::semicolon)) {
        read_relation();
      }
      take_semicolon();
    }
    notice_negative_uppers();
    name_unlabelled(builder_.model().row_names, 'R');
    return std::move(builder_).finish();
  }

 private:
  struct Sides {
    double lower = -kInfinity, upper = kInfinity;
    bool has_lower = false, has_upper = false;
  };

  bool at_keyword() const override { return false; }

  void take_semicolon() {
    if (!at(Kind::semicolon)) fail_expecting("+, - or ';'");
    tokens_.take();
  }

  void read_objective() {
    const std::string_view start = current().text;
    const std::optional<LpHeader> header = lp_header(take_label(), "");
    const bool has_sense = header && header->is_sense();
    builder_.model().maximize = has_sense && header->section == LpSection::maximize;
    if (read_costs().has_variables && !has_sense) {
      source_.fail(start,
                   "expected max: or min: before the objective; without one, some releases of "
                   "lp_solve maximise and others minimise");
    }
    take_semicolon();
  }

  bool at_declaration() const {
    const LpToken& next = tokens_.following();
    return at(Kind::name) && (next.kind == Kind::name || next.kind == Kind::semicolon) &&
           is_one_of(current().text,
                     {"int", "bin", "binary", "sec", "sin", "free", "sos", "sos1", "sos2"});
  }

  void read_declaration() {
    if (same_word(current().text.substr(0, 3), "sos")) {
      fail_expecting("a linear program, without special ordered sets");
    }
    const std::string_view keyword = tokens_.take().text;
    Problem& problem = builder_.problem();
    while (!at(Kind::semicolon)) {
      const std::string_view name = current().text;
      const Index column = take_listed_variable();
      if (!is_one_of(keyword, {"sec", "free"})) builder_.mark_integer(column, name);
      if (is_one_of(keyword, {"sec", "sin"})) builder_.mark_semicontinuous(column, name);
      if (same_word(keyword, "free")) problem.lower[column] = -kInfinity;
      if (is_one_of(keyword, {"bin", "binary"})) {
        problem.lower[column] = 0;
        problem.upper[column] = 1;
      }
      if (at(Kind::comma)) tokens_.take();
    }
  }

  // [label:] sum <= sum,  [label:] value <= sum <= value  or  label: <= value.
  void read_relation() {
    const std::string_view start = current().text;
    const std::string_view label = take_label();
    if (!label.empty() && current().is_comparison()) {
      read_range(label);
      return;
    }
    terms_.clear();
    const double left = at_infinite_side() ? take_value() : read_side(1);
    const bool value_first = terms_.empty();
    const Kind comparison = take_comparison();
    const double right = at_infinite_end() ? take_value() : read_side(value_first ? 1 : -1);
    Sides sides;
    if (value_first && !terms_.empty()) {
      limit(sides, mirrored(comparison), left - right, start);
      if (take_second(comparison)) limit(sides, comparison, take_value() - right, start);
    } else {
      limit(sides, comparison, right - left, start);
    }
    if (label.empty() && terms_.size() == 1 && terms_[0].coefficient != 0) {
      add_bound(terms_[0], sides);
    } else {
      add_row(label, sides, start);
    }
  }

  bool at_infinite_end() const {
    if (!(current().is_sign() ? tokens_.following() : current()).is_infinity()) return false;
    LpTokens ahead = tokens_;
    if (ahead.take().is_sign()) ahead.take();
    const bool is_variable = builder_.find_column(current().text) != NameTable::kAbsent;
    return ahead.current().kind == Kind::semicolon && !is_variable;
  }

  // Adds the side's terms, times `sign`, to terms_ and returns its constant.
  double read_side(double sign) {
    if (current().is_comparison() || at(Kind::semicolon)) fail_expecting("a number or a variable");
    // lp_solve writes a sign before each term, so a new "2x" or "x+y" without one was typed.
    if (splitting_ == LpSplitting::at_blanks && at(Kind::name) &&
        builder_.find_column(current().text) == NameTable::kAbsent &&
        LpTokens(current().text, LpDialect::lp_solve).following().kind != Kind::end) {
      fail_expecting("a name that cannot be taken for a sum");
    }
    const auto add = [&](Index column, double value, std::string_view place) {
      terms_.push_back({column, sign * value, place});
    };
    return read_sum(add).constant;
  }

  void limit(Sides& sides, Kind comparison, double value, std::string_view place) const {
    if (std::isnan(value)) source_.fail(place, "infinities cancel in this row");
    restrict(sides.lower, sides.upper, comparison, widen_bound(value));
    sides.has_lower = sides.has_lower || comparison != Kind::at_most;
    sides.has_upper = sides.has_upper || comparison != Kind::at_least;
  }

  // A stated bound replaces the default, and all stated ones hold.
  void add_bound(const Term& term, Sides sides) {
    if (term.coefficient < 0) sides = {sides.upper, sides.lower, sides.has_upper, sides.has_lower};
    Problem& problem = builder_.problem();
    double& lower = problem.lower[term.column];
    double& upper = problem.upper[term.column];
    has_lower_.resize(problem.cost.size());
    if (sides.has_lower && !has_lower_[term.column]) {
      has_lower_[term.column] = true;
      lower = -kInfinity;
    }
    const double new_lower = sides.has_lower ? sides.lower / term.coefficient : lower;
    const double new_upper = sides.has_upper ? sides.upper / term.coefficient : upper;
    if (new_lower < lower || new_upper > upper) {
      builder_.notice(term.place, "a tighter bound stands above this one, and holds");
    }
    lower = std::max(lower, new_lower);
    upper = std::min(upper, new_upper);
    note_upper_bound(term.column, term.place);
  }

  void add_row(std::string_view label, const Sides& sides, std::string_view place) {
    const Index row = builder_.add_row(place);
    builder_.model().row_names.emplace_back(label);
    if (!label.empty()) rows_[label] = row;
    builder_.problem().row_lower[row] = sides.lower;
    builder_.problem().row_upper[row] = sides.upper;
    for (const Term& term : terms_) {
      builder_.add_entry({row, term.column, term.coefficient}, term.place);
    }
  }

  // A row without a label goes by R1, R2, ...
  Index row_named(std::string_view label) {
    if (const auto found = rows_.find(label); found != rows_.end()) return found->second;
    const std::vector<std::string>& names = builder_.model().row_names;
    const double number = parse_number(label.substr(1)).value_or(0);
    if (number >= 1 && number <= size_of(names)) {
      const Index row = static_cast<Index>(number) - 1;
      if (names[row].empty() && label == fmt::format("R{}", row + 1)) return row;
    }
    source_.fail(label, fmt::format("no row above is called {}", in_quotes(label)));
  }

  // Gives an earlier row its other side.
  void read_range(std::string_view label) {
    const Index row = row_named(label);
    const Kind comparison = take_comparison();
    Problem& problem = builder_.problem();
    double& side = comparison == Kind::at_most ? problem.row_upper[row] : problem.row_lower[row];
    if (comparison == Kind::equal || std::isfinite(side)) {
      source_.fail(label, fmt::format("this side of row {} is given twice", in_quotes(label)));
    }
    side = take_value();
  }

  LpSplitting splitting_;
  std::vector<Term> terms_;  // of the relation that is being read
  std::vector<bool> has_lower_;
  std::unordered_map<std::string_view, Index> rows_;
};

}  // namespace

Model read_lp_solve_dialect(const Source& source, const LpText& text, LpSplitting splitting) {
  return LpSolveReader(source, text, splitting).read();
}

}  // namespace linprog::core
