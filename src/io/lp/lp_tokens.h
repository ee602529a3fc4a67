// Splits LP text into tokens.
#pragma once

#include <array>
#include <string_view>

namespace linprog::core {

enum class LpDialect { cplex, lp_solve };

// People type "2x+y<=4". Programs put blanks between tokens, and some put anything in a name.
enum class LpSplitting { at_operators, at_blanks };

struct LpToken {
  enum class Kind {
    name,
    number,
    plus,
    minus,
    times,
    colon,
    comma,
    semicolon,
    at_most,
    at_least,
    equal,
    other,
    end
  };

  Kind kind = Kind::end;
  std::string_view text;
  bool starts_line = false;

  bool is_sign() const { return kind == Kind::plus || kind == Kind::minus; }
  bool is_comparison() const {
    return kind == Kind::at_most || kind == Kind::at_least || kind == Kind::equal;
  }
  // By its spelling. Where it stands decides whether it is a variable instead.
  bool is_infinity() const;
};

class LpTokens {
 public:
  explicit LpTokens(std::string_view text, LpDialect dialect = LpDialect::cplex,
                    LpSplitting splitting = LpSplitting::at_operators)
      : rest_(text), dialect_(dialect), splitting_(splitting), ahead_{scan(), scan()} {}

  const LpToken& current() const { return ahead_[0]; }
  const LpToken& following() const { return ahead_[1]; }
  LpToken take();

 private:
  struct Piece {
    LpToken::Kind kind;
    std::size_t length;
  };

  LpToken scan();
  bool skip_blanks_and_comments();
  bool starts_comment(std::string_view text) const;
  std::size_t label_length() const;
  std::size_t name_length() const;
  Piece piece_before_operator() const;
  Piece piece_before_blank() const;

  std::string_view rest_;
  LpDialect dialect_;
  LpSplitting splitting_;
  bool at_start_ = true, after_label_ = false;
  std::array<LpToken, 2> ahead_;
};

}  // namespace linprog::core
