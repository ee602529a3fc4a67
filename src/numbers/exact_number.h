#pragma once

#include <cstdint>
#include "numbers/fraction.h"

namespace linprog::core {

// Which number a double stands for: itself, or the shortest decimal that reads back as it.
enum class Reading { binary, decimal };

// 2^twos * 5^fives.
struct Unit {
  int twos = 0, fives = 0;

  Unit operator*(Unit other) const { return {twos + other.twos, fives + other.fives}; }
  Unit inverse() const { return {-twos, -fives}; }
  long double value() const;
  // Neither exponent may be negative.
  Integer times(Integer number) const;
  // Here they may.
  Fractions times(Fractions numbers) const;
};

// A finite double, as a whole multiple of the largest unit that allows it.
struct ExactNumber {
  std::int64_t multiple = 0;
  Unit unit;

  ExactNumber(double value, Reading reading);

  // `smaller` must divide `unit`.
  Integer in_units_of(Unit smaller) const {
    return multiple == 0 ? Integer() : (unit * smaller.inverse()).times(Integer(multiple));
  }
};

// The largest unit that all the numbers shown to it are multiples of.
class CommonUnit {
 public:
  void include(const ExactNumber& number, Unit factor = {});
  Unit unit() const { return unit_.value_or(Unit{}); }

 private:
  std::optional<Unit> unit_;
};

}  // namespace linprog::core
