#include "io/lp/lp_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/lp/lp_tokens.h"
#include "io/shared/model_builder.h"
#include "io/shared/safe_names.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

class LpReader {
 public:
  LpReader(const Source& source, std::string_view body)
      : source_(source), tokens_(body), builder_(source) {}

  Model read() && {
    const std::string_view first = current().text;
    if (const auto title = text_before(first)) builder_.notice(*title, "the title is ignored");
    const std::optional<LpHeader> sense = header_here();
    if (!sense || sense->section > LpSection::maximize) fail_expecting("Minimize or Maximize");
    builder_.model().maximize = take_header(*sense) == LpSection::maximize;
    read_objective();

    LpSection section = LpSection::minimize;
    while (section != LpSection::end) {
      const std::optional<LpHeader> header = header_here();
      if (header && header->section > LpSection::maximize) {
        section = take_header(*header);
      } else {
        read_statement(section);
      }
    }
    if (!at(Kind::end)) builder_.notice(current().text, "the text after End is ignored");
    name_unlabelled(builder_.model().row_names, 'r');
    return std::move(builder_).finish();
  }

 private:
  using Kind = LpToken::Kind;

  struct Sum {
    double constant = 0;
    bool has_variables = false;
  };

  const LpToken& current() const { return tokens_.current(); }
  bool at(Kind kind) const { return current().kind == kind; }
  bool at_infinity() const {
    return at(Kind::name) && is_one_of(current().text, {"inf", "infinity"});
  }

  std::optional<std::string_view> text_before(std::string_view place) const {
    const LpToken first = LpTokens(source_.text()).current();
    return first.text.data() < place.data() ? std::optional(first.text) : std::nullopt;
  }

  [[noreturn]] void fail_expecting(const char* expected) const {
    if (at(Kind::end)) source_.fail_at_end("expected End; is the file cut short?");
    const std::string_view found = current().text;
    const char* hint = "";
    if (is_one_of(found, {"[", "^", "*"})) hint = "; quadratic terms do not fit a linear program";
    if (found == ",") hint = "; write a decimal point and no comma";
    if (found == ";") hint = "; the CPLEX LP format has no semicolons";
    if (found == "->") hint = "; indicator constraints do not fit a linear program";
    source_.fail(found, fmt::format("expected {}, found {}{}", expected, in_quotes(found), hint));
  }

  // No keyword is reserved: one that its line goes on to use as a label or a variable is that.
  std::optional<LpHeader> header_here() const {
    if (!at(Kind::name)) return std::nullopt;
    const LpToken& next = tokens_.following();
    const std::optional<LpHeader> header = lp_header(current().text, next.text);
    if (!header || header->words == 2 || next.starts_line) return header;
    if (next.is_comparison() || same_word(next.text, "free")) return std::nullopt;
    const bool opens_statements = header->section <= LpSection::constraints && !in_rows_;
    const bool has_hyphen = header->section == LpSection::semicontinuous;
    const bool used = next.kind == Kind::colon || (next.is_sign() && !has_hyphen);
    return used && !opens_statements ? std::nullopt : header;
  }

  LpSection take_header(LpHeader header) {
    for (int k = 0; k < header.words; ++k) tokens_.take();
    if (at(Kind::colon)) tokens_.take();
    if (header.section == LpSection::semicontinuous && at(Kind::minus)) {
      tokens_.take();
      if (!same_word(current().text, "continuous")) fail_expecting("Semi-continuous");
      tokens_.take();
    }
    in_rows_ = header.section >= LpSection::constraints;
    return header.section;
  }

  void read_statement(LpSection section) {
    switch (section) {
      case LpSection::constraints: read_row(); break;
      case LpSection::bounds: read_bound(); break;
      case LpSection::general:
      case LpSection::binary:
      case LpSection::semicontinuous: read_mark(section); break;
      case LpSection::sos: fail_expecting("a linear program, without special ordered sets");
      default: fail_expecting("+, - or Subject To");
    }
  }

  std::string_view take_label() {
    if (tokens_.following().kind != Kind::colon || !(at(Kind::name) || at(Kind::number))) return {};
    const std::string_view label = tokens_.take().text;
    builder_.check_name(label);
    tokens_.take();
    return label;
  }

  double take_sign() {
    double sign = 1;
    while (current().is_sign()) sign = tokens_.take().kind == Kind::minus ? -sign : sign;
    return sign;
  }

  double take_value() {
    const double sign = take_sign();
    if (!at(Kind::number) && !at_infinity()) fail_expecting("a number");
    return sign * source_.number(tokens_.take().text);
  }

  Kind take_comparison() {
    if (!current().is_comparison()) fail_expecting("+, -, <=, >= or =");
    return tokens_.take().kind;
  }

  bool at_variable() const {
    return at(Kind::name) && !at_infinity() && tokens_.following().kind != Kind::colon &&
           !(current().starts_line && header_here());
  }

  // Reads terms for as long as signs join them. `add` takes a column, its coefficient and its
  // place.
  template <class Add>
  Sum read_sum(Add add) {
    Sum sum;
    if (!current().is_sign() && !at(Kind::number) && !at_infinity() && !at_variable()) return sum;
    do {
      double coefficient = take_sign();
      const bool has_number = at(Kind::number) || at_infinity();
      if (has_number) coefficient *= take_value();
      const bool has_times = has_number && at(Kind::times);
      if (has_times) tokens_.take();
      if (at_variable()) {
        const std::string_view name = tokens_.take().text;
        add(builder_.column_named(name), builder_.finite(coefficient, name), name);
        sum.has_variables = true;
      } else if (has_number && !has_times) {
        sum.constant += coefficient;
      } else {
        fail_expecting("a number or a variable");
      }
    } while (current().is_sign());
    return sum;
  }

  void read_objective() {
    if (!header_here()) builder_.model().objective_name = take_label();
    const std::string_view start = current().text;
    Problem& problem = builder_.problem();
    const Sum sum = read_sum([&](Index column, double value, std::string_view place) {
      problem.cost[column] = builder_.finite(problem.cost[column] + value, place);
    });
    problem.offset = builder_.finite(sum.constant, start);
  }

  // [label:] sum <= value,  value <= sum  or  value <= sum <= value, with any comparison.
  void read_row() {
    const std::string_view start = current().text;
    const Index row = builder_.add_row(start);
    builder_.model().row_names.emplace_back(take_label());
    double& lower = builder_.problem().row_lower[row];
    double& upper = builder_.problem().row_upper[row];
    const auto add = [&](Index column, double value, std::string_view place) {
      builder_.add_entry({row, column, value}, place);
    };
    const Sum left = read_sum(add);
    const Kind comparison = take_comparison();
    if (left.has_variables || !sum_with_variable_follows()) {
      restrict(lower, upper, comparison, take_value() - builder_.finite(left.constant, start));
    } else {
      const double constant = builder_.finite(read_sum(add).constant, start);
      if (std::isnan(left.constant)) source_.fail(start, "infinities cancel in this row");
      restrict(lower, upper, mirrored(comparison), left.constant - constant);
      if (take_second(comparison)) restrict(lower, upper, comparison, take_value() - constant);
    }
    // Else "x >= 2 y" would read as one row and the start of another.
    if (!current().starts_line && tokens_.following().kind != Kind::colon && !header_here()) {
      fail_expecting("the end of the row after its right side");
    }
  }

  // Tells "2 <= 3 x" from the row without variables "0 <= 3".
  bool sum_with_variable_follows() const {
    LpTokens ahead = tokens_;
    for (bool first = true; first || !ahead.current().starts_line; first = false) {
      const LpToken token = ahead.take();
      if (token.kind == Kind::name && !is_one_of(token.text, {"inf", "infinity"})) {
        return ahead.current().kind != Kind::colon;
      }
      if (token.is_comparison()) break;
    }
    return false;
  }

  bool take_second(Kind comparison) {
    if (!current().is_comparison()) return false;
    if (!at(comparison) || comparison == Kind::equal) fail_expecting("<= twice or >= twice");
    tokens_.take();
    return true;
  }

  static Kind mirrored(Kind comparison) {
    if (comparison == Kind::equal) return comparison;
    return comparison == Kind::at_most ? Kind::at_least : Kind::at_most;
  }

  static void restrict(double& lower, double& upper, Kind comparison, double value) {
    if (comparison != Kind::at_most) lower = value;
    if (comparison != Kind::at_least) upper = value;
  }

  Index take_listed_variable() {
    if (!at(Kind::name) || at_infinity()) fail_expecting("a variable");
    const std::string_view name = tokens_.take().text;
    if (builder_.find_column(name) == NameTable::kAbsent) {
      builder_.notice(name, "this variable is neither in the objective nor in a row");
    }
    return builder_.column_named(name);
  }

  // x free,  x <= value,  value <= x  or  value <= x <= value, with any comparison.
  void read_bound() {
    const std::string_view start = current().text;
    const bool value_first = !at(Kind::name) || at_infinity();
    const double value = value_first ? take_value() : 0;
    const Kind comparison = value_first ? take_comparison() : Kind::other;
    const Index column = take_listed_variable();
    double& lower = builder_.problem().lower[column];
    double& upper = builder_.problem().upper[column];
    if (value_first) {
      restrict(lower, upper, mirrored(comparison), value);
      if (take_second(comparison)) restrict(lower, upper, comparison, take_value());
    } else if (same_word(current().text, "free")) {
      tokens_.take();
      lower = -kInfinity;
      upper = kInfinity;
    } else {
      if (!current().is_comparison()) fail_expecting("<=, >=, = or free");
      const Kind only = tokens_.take().kind;
      restrict(lower, upper, only, take_value());
    }
    if (upper < 0 && lower == 0) {
      builder_.notice(start, "a negative upper bound leaves the lower bound at 0");
    }
  }

  void read_mark(LpSection section) {
    const std::string_view name = current().text;
    const Index column = take_listed_variable();
    if (section == LpSection::semicontinuous) {
      builder_.mark_semicontinuous(column, name);
      return;
    }
    builder_.mark_integer(name);
    if (section == LpSection::binary) {
      Problem& problem = builder_.problem();
      problem.lower[column] = std::max(problem.lower[column], 0.0);
      problem.upper[column] = std::min(problem.upper[column], 1.0);
    }
  }

  const Source& source_;
  LpTokens tokens_;
  ModelBuilder builder_;
  bool in_rows_ = false;  // past the objective
};

}  // namespace

Model read_lp(const Source& source, std::string_view body) { return LpReader(source, body).read(); }

}  // namespace linprog::core
