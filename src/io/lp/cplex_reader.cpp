// The CPLEX LP format: sections under keywords, and End.
#include "io/lp/cplex_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/lp/lp_keywords.h"
#include "io/lp/lp_parser.h"
#include "io/shared/safe_names.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

class CplexReader final : LpParser {
 public:
  using LpParser::LpParser;

  Model read() && {
    const std::optional<LpHeader> sense = lp_header(current().text, tokens_.following().text);
    if (!sense || !sense->is_sense()) fail_expecting("Minimize or Maximize");
    take_header(*sense);
    builder_.model().maximize = section_ == LpSection::maximize;
    read_objective();
    while (section_ != LpSection::end) {
      if (const std::optional<LpHeader> header = header_here()) {
        take_header(*header);
      } else {
        read_statement();
      }
    }
    if (!at(Kind::end)) builder_.notice(current().text, "the text after End is ignored");
    notice_negative_uppers();
    name_unlabelled(builder_.model().row_names, 'r');
    return std::move(builder_).finish();
  }

 private:
  bool at_keyword() const override { return header_here().has_value(); }

  // No keyword is reserved: one that its line goes on to use as a label or a variable is that.
  std::optional<LpHeader> header_here() const {
    if (!at(Kind::name)) return std::nullopt;
    const LpToken& next = tokens_.following();
    const std::optional<LpHeader> header = lp_header(current().text, next.text);
    if (!header || header->is_sense() || is_in_list(*header)) return std::nullopt;
    if (header->words == 2 || next.starts_line) return header;
    if (next.is_comparison() || same_word(next.text, "free")) return std::nullopt;
    const bool opens_rows = header->section == LpSection::constraints &&
                            section_ < LpSection::constraints && text_.program != Program::pulp;
    const bool has_hyphen = header->section == LpSection::semicontinuous;
    const bool used = next.kind == Kind::colon || (next.is_sign() && !has_hyphen);
    return used && !opens_rows ? std::nullopt : header;
  }

  // In a list of variables only the layout can tell a keyword from a variable of that name.
  bool is_in_list(LpHeader header) const {
    if (section_ < LpSection::general || section_ > LpSection::semicontinuous) return false;
    const std::string_view word = current().text;
    if (builder_.find_column(word) == NameTable::kAbsent) return false;
    if (header.section == LpSection::end) return another_end_follows();
    if (indentation(word) > indentation(header_)) return true;
    if (text_.program == Program::pulp || text_.program == Program::clp) {
      // These two do not indent their lists, but have one spelling for each later section.
      const bool is_theirs =
          word == "Binaries" || word == "Generals" || word == "Semis" || word == "SOS";
      if (!is_theirs || word == header_) return true;
    } else if (text_.program != Program::unknown || indentation(word) < indentation(last_listed_)) {
      return false;
    }
    source_.fail(word, fmt::format("{} may be a keyword or the name of a variable; rename that",
                                   in_quotes(word)));
  }

  std::size_t indentation(std::string_view word) const {
    const std::string_view text = source_.text();
    const auto position = static_cast<std::size_t>(word.data() - text.data());
    return position - (text.rfind('\n', position) + 1);
  }

  bool another_end_follows() const {
    for (LpTokens ahead = tokens_; ahead.following().kind != Kind::end; ahead.take()) {
      if (ahead.following().starts_line && same_word(ahead.following().text, "end")) return true;
    }
    return false;
  }

  void take_header(LpHeader header) {
    section_ = header.section;
    header_ = last_listed_ = current().text;
    for (int k = 0; k < header.words; ++k) tokens_.take();
    if (at(Kind::colon)) tokens_.take();
    if (section_ == LpSection::semicontinuous && at(Kind::minus)) {
      tokens_.take();
      if (!same_word(current().text, "continuous")) fail_expecting("Semi-continuous");
      tokens_.take();
    }
  }

  void read_statement() {
    switch (section_) {
      case LpSection::constraints: read_row(); break;
      case LpSection::user_cuts: skip_user_cut(); break;
      case LpSection::bounds: read_bound(); break;
      case LpSection::general:
      case LpSection::binary:
      case LpSection::semicontinuous: read_mark(); break;
      case LpSection::nonlinear:
        fail_expecting("a linear program, without special ordered sets or general constraints");
      default: fail_expecting("+, - or Subject To");
    }
  }

  void read_objective() {
    if (!header_here()) builder_.model().objective_name = take_label();
    read_costs();
    if (text_.program != Program::glpk) return;
    const std::string_view objective(header_.data(), current().text.data());
    if (auto comment = comment_after(objective, "\\* constant term =")) {
      const std::string_view number = take_word(*comment);
      double& offset = builder_.problem().offset;
      offset = builder_.finite(offset + source_.number(number), number);
      builder_.notice(number, "the objective's constant is taken from GLPK's comment");
    }
  }

  void read_row() {
    const Index row = builder_.add_row(current().text);
    builder_.model().row_names.emplace_back(take_label());
    read_relation(builder_.problem().row_lower[row], builder_.problem().row_upper[row],
                  [&](Index column, double value, std::string_view place) {
                    builder_.add_entry({row, column, value}, place);
                  });
  }

  void skip_user_cut() {
    builder_.drop_user_cut(current().text);
    take_label();
    double lower = 0;
    double upper = 0;
    read_relation(lower, upper, [](Index, double, std::string_view) {});
  }

  // sum <= value,  value <= sum  or  value <= sum <= value, with any comparison.
  template <class Add>
  void read_relation(double& lower, double& upper, Add add) {
    const std::string_view start = current().text;
    const Sum left = at_infinite_side() ? Sum{take_value(), {}} : read_sum(add);
    if (text_.program == Program::pulp && !left.first_constant.empty()) {
      source_.fail(left.first_constant,
                   fmt::format("{} may be a constant or, since PuLP writes none here, the name of "
                               "a variable; rename that, or move the constant to the right side",
                               in_quotes(left.first_constant)));
    }
    const Kind comparison = take_comparison();
    if (left.has_variables || !variable_follows(tokens_)) {
      restrict(lower, upper, comparison, take_value() - builder_.finite(left.constant, start));
    } else {
      const double constant = builder_.finite(read_sum(add).constant, start);
      if (std::isnan(left.constant)) source_.fail(start, "infinities cancel in this row");
      restrict(lower, upper, mirrored(comparison), left.constant - constant);
      if (take_second(comparison)) restrict(lower, upper, comparison, take_value() - constant);
    }
    // Else "x >= 2 y" would read as one row and the start of another.
    if (!current().starts_line && !at_label() && !header_here()) {
      fail_expecting("the end of the row after its right side");
    }
  }

  // x free,  x <= value,  value <= x  or  value <= x <= value, with any comparison.
  void read_bound() {
    const std::string_view start = current().text;
    const bool value_first = !at(Kind::name) || at_infinite_side();
    const double value = value_first ? take_value() : 0;
    const Kind comparison = value_first ? take_comparison() : Kind::other;
    const Index column = take_listed_variable();
    double& lower = builder_.problem().lower[column];
    double& upper = builder_.problem().upper[column];
    is_bounded_.resize(builder_.problem().cost.size());
    if (value_first) {
      restrict(lower, upper, mirrored(comparison), value);
      if (take_second(comparison)) restrict(lower, upper, comparison, take_value());
    } else if (same_word(current().text, "free")) {
      tokens_.take();
      make_free(lower, upper, start);
    } else {
      if (!current().is_comparison()) fail_expecting("<=, >=, = or free");
      if (text_.program == Program::ortools && at(Kind::at_most) && !is_bounded_[column]) {
        builder_.notice(start, "OR-Tools writes every finite lower bound, so this one is -inf");
        lower = -kInfinity;
      }
      const Kind only = tokens_.take().kind;
      restrict(lower, upper, only, take_value());
    }
    is_bounded_[column] = true;
    note_upper_bound(column, start);
  }

  // Clp writes "x <= 3" and then "x free" where only the lower bound is infinite.
  void make_free(double& lower, double& upper, std::string_view place) {
    lower = -kInfinity;
    if (upper == kInfinity || text_.program == Program::clp) return;
    builder_.notice(place, "free takes away the upper bound that this variable was given above");
    upper = kInfinity;
  }

  void read_mark() {
    last_listed_ = current().text;
    const Index column = take_listed_variable();
    if (section_ == LpSection::semicontinuous) {
      builder_.mark_semicontinuous(column, last_listed_);
      return;
    }
    builder_.mark_integer(column, last_listed_);
    if (section_ == LpSection::binary) {
      Problem& problem = builder_.problem();
      problem.lower[column] = std::max(problem.lower[column], 0.0);
      problem.upper[column] = std::min(problem.upper[column], 1.0);
    }
  }

  LpSection section_ = LpSection::minimize;
  std::string_view header_, last_listed_;
  std::vector<bool> is_bounded_;
};

}  // namespace

Model read_cplex_dialect(const Source& source, const LpText& text, LpSplitting splitting) {
  return CplexReader(source, text, splitting).read();
}

}  // namespace linprog::core
