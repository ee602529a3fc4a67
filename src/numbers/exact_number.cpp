#include "numbers/exact_number.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

namespace linprog::core {
namespace {

void read_shortest_decimal(double value, ExactNumber& number) {
  std::array<char, 32> text{};  // such as 1.25e-07
  const char* const end = std::to_chars(text.data(), text.data() + text.size(), std::abs(value),
                                        std::chars_format::scientific)
                              .ptr;
  const char* next = text.data();
  int digits = 0;
  for (; *next != 'e'; ++next) {
    if (*next == '.') continue;
    number.multiple = 10 * number.multiple + (*next - '0');
    ++digits;
  }
  int exponent = 0;
  std::from_chars(next + (next[1] == '+' ? 2 : 1), end, exponent);
  number.unit = {exponent + 1 - digits, exponent + 1 - digits};
  if (value < 0) number.multiple = -number.multiple;
}

}  // namespace

long double Unit::value() const { return std::ldexp(std::pow(5.0L, fives), twos); }

Integer Unit::times(Integer number) const {
  constexpr int kFivesPerLimb = 27;
  for (int left = fives; left > 0; left -= kFivesPerLimb) {
    Integer::Limb power = 1;
    for (int k = std::min(left, kFivesPerLimb); k > 0; --k) power *= 5;
    number.multiply_add(power);
  }
  return std::move(number) << twos;
}

Fractions Unit::times(Fractions numbers) const {
  const Unit above{std::max(twos, 0), std::max(fives, 0)};
  for (Integer& numerator : numbers.numerators) numerator = above.times(std::move(numerator));
  numbers.denominator = (above * inverse()).times(std::move(numbers.denominator));
  return numbers;
}

ExactNumber::ExactNumber(double value, Reading reading) {
  constexpr int kDigits = 53;
  constexpr double kShortWhole = 1e15;
  if (value == 0) return;
  if (std::abs(value) < kShortWhole && value == std::trunc(value)) {
    multiple = static_cast<std::int64_t>(value);
  } else if (reading == Reading::binary) {
    multiple = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &unit.twos), kDigits));
    unit.twos -= kDigits;
  } else {
    read_shortest_decimal(value, *this);
  }
  const int zeros = std::countr_zero(static_cast<std::uint64_t>(multiple));
  multiple >>= zeros;
  unit.twos += zeros;
  for (; multiple % 5 == 0; multiple /= 5) ++unit.fives;
}

void CommonUnit::include(const ExactNumber& number, Unit factor) {
  if (number.multiple == 0) return;
  const Unit own = number.unit * factor, other = unit_.value_or(own);
  unit_ = Unit{std::min(own.twos, other.twos), std::min(own.fives, other.fives)};
}

}  // namespace linprog::core
