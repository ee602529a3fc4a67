// What a person typed is split at operators. What a program wrote may have names like 2nd or p:1,
// and must be split at blanks; but a person may have edited it since.
#include "io/lp/lp_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/lp/cplex_reader.h"
#include "io/lp/lp_solve_reader.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

class LpReadings {
 public:
  LpReadings(const Source& source, const LpText& text) : source_(source), text_(text) {}

  Model read() const {
    if (text_.program == Program::unknown) return checked_for_groups(as_typed());
    // Only these two leave out a coefficient of 1 before a name that begins with a digit, so that
    // their files may also read as typed, with another meaning.
    const bool may_mislead = text_.program == Program::pulp || text_.program == Program::lp_solve;
    bool is_written = false;
    Model model = first_that_reads(may_mislead, !may_mislead, [&](bool at_blanks) {
      is_written = at_blanks;
      return read(at_blanks ? LpSplitting::at_blanks : LpSplitting::at_operators);
    });
    if (is_written) check_odd_names(model, may_mislead);
    return model;
  }

 private:
  Model read(LpSplitting splitting) const {
    return text_.dialect == LpDialect::cplex ? read_cplex_dialect(source_, text_, splitting)
                                             : read_lp_solve_dialect(source_, text_, splitting);
  }
  Model as_typed() const { return read(LpSplitting::at_operators); }

  bool reads_as_typed() const {
    try {
      as_typed();
      return true;
    } catch (const SyntaxError&) {
      return false;
    }
  }

  std::string_view place_of(const std::string& name) const {
    return text_.body.substr(std::min(text_.body.find(name), text_.body.size()));
  }

  // "3 (x + y)" and "ship[a - b]" would pass as two variables each.
  Model checked_for_groups(Model model) const {
    const std::string* opening = nullptr;
    for (const std::string& name : model.column_names) {
      int depth = 0;
      for (const char c : name) {
        depth +=
            (c == '(' || c == '[' || c == '{' ? 1 : 0) - (c == ')' || c == ']' || c == '}' ? 1 : 0);
      }
      if (depth > 0) opening = &name;
      if (depth >= 0 || opening == nullptr) continue;
      source_.fail(place_of(*opening),
                   fmt::format("{} and {} may be two names, one name or a group of terms; write a "
                               "name without blanks, and multiply a group out",
                               in_quotes(*opening), in_quotes(name)));
    }
    return model;
  }

  bool is_odd(const std::string& name) const {
    const LpToken first = LpTokens(name, text_.dialect).current();
    return first.kind != LpToken::Kind::name || first.text != name;
  }

  // The variables that the name would hold if it were typed: x in 2x, x and y in x*y.
  std::vector<std::string_view> stems_of(const std::string& name) const {
    std::vector<std::string_view> stems;
    for (LpTokens tokens(name, text_.dialect); tokens.current().kind != LpToken::Kind::end;) {
      const LpToken token = tokens.take();
      if (token.kind == LpToken::Kind::name) stems.push_back(token.text);
    }
    return stems;
  }

  // An odd name is in doubt if it shares a stem with another name while the whole file also reads
  // as typed, or if it looks like a product or a power of variables.
  void check_odd_names(Model& model, bool may_read_as_typed) const {
    const std::vector<std::string>& names = model.column_names;
    const auto first_odd =
        std::find_if(names.begin(), names.end(), [&](const auto& name) { return is_odd(name); });
    if (first_odd == names.end()) return;
    const std::set<std::string_view> variables(names.begin(), names.end());
    std::map<std::string_view, int> uses;
    for (const std::string& name : names) {
      for (const std::string_view stem : stems_of(name)) ++uses[stem];
    }
    const bool has_two_readings = may_read_as_typed && reads_as_typed();
    for (const std::string& name : names) {
      if (!is_odd(name)) continue;
      const bool is_product = name.find_first_of("*^", 1) < name.size() - 1;
      for (const std::string_view stem : stems_of(name)) {
        if (has_two_readings ? uses[stem] == 1 : !is_product || !variables.contains(stem)) continue;
        source_.fail(place_of(name),
                     fmt::format("{} may be one name or a formula with {}; rename that variable, "
                                 "or put blanks in the formula",
                                 in_quotes(name), in_quotes(stem)));
      }
    }
    model.notices.push_back(source_.locate(
        place_of(*first_odd),
        fmt::format("only blanks end a name in this file, so {} is one", in_quotes(*first_odd))));
  }

  const Source& source_;
  const LpText& text_;
};

}  // namespace

Model read_lp(const Source& source, const LpText& text) { return LpReadings(source, text).read(); }

}  // namespace linprog::core
