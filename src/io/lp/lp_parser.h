#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "io/lp/lp_text.h"
#include "io/shared/model_builder.h"

namespace linprog::core {

// What the readers of both dialects share: labels, values, comparisons and sums.
class LpParser {
 public:
  LpParser(const Source& source, const LpText& text, LpSplitting splitting);
  LpParser(const LpParser&) = delete;
  LpParser& operator=(const LpParser&) = delete;
  virtual ~LpParser() = default;

 protected:
  using Kind = LpToken::Kind;

  struct Sum {
    double constant = 0;
    std::string_view first_constant;  // empty if there is none
    bool has_variables = false;
  };

  const LpToken& current() const { return tokens_.current(); }
  bool at(Kind kind) const { return current().kind == kind; }
  bool at_label() const;
  // At the "-inf" of "-inf <= x", but not of "-inf <= 3", where it is a variable.
  bool at_infinite_side() const;
  // Tells the rest of "2 <= 3 x" from that of "0 <= 3".
  static bool variable_follows(LpTokens ahead);

  std::string_view take_label();  // empty if there is none
  double take_sign();
  double take_value();
  Kind take_comparison();
  // The second comparison of "1 <= x <= 2", if there is one.
  bool take_second(Kind comparison);
  Index take_listed_variable();

  // Reads terms for as long as signs join them. `add` takes a column, its coefficient and its
  // place.
  template <class Add>
  Sum read_sum(Add add) {
    Sum sum;
    if (!current().is_sign() && !at(Kind::number) && !at_variable()) return sum;
    do {
      const Term term = take_term();
      if (term.column == NameTable::kAbsent) {
        sum.constant += term.coefficient;
        if (sum.first_constant.empty()) sum.first_constant = term.place;
      } else {
        add(term.column, term.coefficient, term.place);
        sum.has_variables = true;
      }
    } while (current().is_sign());
    return sum;
  }
  Sum read_costs();

  static Kind mirrored(Kind comparison);
  static void restrict(double& lower, double& upper, Kind comparison, double value);
  // A negative one draws a notice at the end, unless a lower bound has come by then.
  void note_upper_bound(Index column, std::string_view place);
  void notice_negative_uppers();

  [[noreturn]] void fail_expecting(const char* expected) const;

  struct Term {
    Index column;  // kAbsent for a constant
    double coefficient;
    std::string_view place;
  };

  const Source& source_;
  const LpText& text_;
  LpTokens tokens_;
  ModelBuilder builder_;

 private:
  // Whether the name that opens this line begins the next part of the file.
  virtual bool at_keyword() const = 0;
  bool at_variable() const;
  Term take_term();

  std::vector<std::pair<Index, std::string_view>> negative_uppers_;
};

}  // namespace linprog::core
