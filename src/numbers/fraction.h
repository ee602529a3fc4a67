#pragma once

#include <functional>
#include "numbers/integer.h"

namespace linprog::core {

// The denominator is positive. The two need not be in lowest terms.
struct Fraction {
  Integer numerator, denominator = Integer(1);

  // Such as -22/7 or 5.
  static std::optional<Fraction> parse(std::string_view text);
  // The same form, in lowest terms.
  std::string text() const;
  // The nearest double, with ties to even.
  double rounded() const;

  bool operator==(const Fraction& other) const {
    return numerator * other.denominator == other.numerator * denominator;
  }
};

// Fractions over one positive denominator, so that sums of them are sums of integers.
struct Fractions {
  Integers numerators;
  Integer denominator = Integer(1);

  static Fractions over_common_denominator(const std::vector<Fraction>& fractions);

  std::size_t size() const { return numerators.size(); }
  Fraction operator[](std::size_t k) const { return {numerators[k], denominator}; }
  std::vector<double> rounded() const;
  // The text of each. `poll` is called now and then, and may throw.
  std::vector<std::string> texts(const std::function<void()>& poll) const;
};

Fractions negated_if(bool condition, Fractions values);

}  // namespace linprog::core
