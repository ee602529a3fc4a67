// Splits CPLEX LP text into tokens, and knows its keywords.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "io/text/source.h"

namespace linprog::core {

struct LpToken {
  enum class Kind { name, number, plus, minus, times, colon, at_most, at_least, equal, other, end };

  Kind kind = Kind::end;
  std::string_view text;
  bool starts_line = false;

  bool is_sign() const { return kind == Kind::plus || kind == Kind::minus; }
  bool is_comparison() const {
    return kind == Kind::at_most || kind == Kind::at_least || kind == Kind::equal;
  }
};

class LpTokens {
 public:
  explicit LpTokens(std::string_view text) : rest_(text), ahead_{scan(), scan()} {}

  const LpToken& current() const { return ahead_[0]; }
  const LpToken& following() const { return ahead_[1]; }
  LpToken take();

 private:
  LpToken scan();
  bool skip_blanks_and_comments();

  std::string_view rest_;
  bool at_start_ = true;
  std::array<LpToken, 2> ahead_;
};

enum class LpSection {
  minimize,
  maximize,
  constraints,
  bounds,
  general,
  binary,
  semicontinuous,
  sos,
  end,
};

struct LpHeader {
  LpSection section;
  int words;
};

// The header that starts with these words, if there is one.
std::optional<LpHeader> lp_header(std::string_view first, std::string_view second);

}  // namespace linprog::core
