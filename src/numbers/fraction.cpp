#include "numbers/fraction.h"

#include <algorithm>
#include <cmath>
#include "numbers/euclid.h"

namespace linprog::core {

std::optional<Fraction> Fraction::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  auto above = Integer::parse(text.substr(0, slash));
  auto below =
      slash == std::string_view::npos ? Integer(1) : Integer::parse(text.substr(slash + 1));
  if (!above || !below || below->sign() <= 0) return std::nullopt;
  return Fraction{std::move(*above), std::move(*below)};
}

std::string Fraction::text() const {
  if (numerator.is_zero()) return "0";
  const Integer common = greatest_common_divisor(numerator, denominator);
  const std::string above = (numerator / common).text();
  return common == denominator ? above : above + '/' + (denominator / common).text();
}

double Fraction::rounded() const {
  constexpr std::int64_t kDigits = 53, kLeastExponent = -1074, kBeyondRange = 2000;
  if (numerator.is_zero()) return 0;
  // The quotient gets two or three bits more than a double keeps, and the remainder breaks ties.
  const std::int64_t exponent =
      std::max(numerator.bits() - denominator.bits() - kDigits, kLeastExponent) - 2;
  const auto [quotient, remainder] = exponent < 0 ? (numerator << -exponent).divided(denominator)
                                                  : numerator.divided(denominator << exponent);
  const std::int64_t dropped = std::max<std::int64_t>(quotient.bits() - kDigits, 2);
  const Integer::Limb bits = quotient.bits_from(0), half = Integer::Limb{1} << (dropped - 1);
  Integer::Limb kept = bits >> dropped;
  const bool is_tie = (bits & (half - 1)) == 0 && remainder.is_zero();
  if ((bits & half) != 0 && (!is_tie || kept % 2 == 1)) ++kept;
  return numerator.sign() *
         std::ldexp(static_cast<double>(kept),
                    static_cast<int>(std::min(exponent + dropped, kBeyondRange)));
}

Fractions Fractions::over_common_denominator(const std::vector<Fraction>& fractions) {
  Fractions all;
  for (const Fraction& fraction : fractions) {
    all.denominator =
        all.denominator *
        (fraction.denominator / greatest_common_divisor(all.denominator, fraction.denominator));
  }
  for (const Fraction& fraction : fractions) {
    all.numerators.push_back(fraction.numerator * (all.denominator / fraction.denominator));
  }
  return all;
}

std::vector<double> Fractions::rounded() const {
  std::vector<double> values(size());
  for (std::size_t k = 0; k < size(); ++k) {
    if (!numerators[k].is_zero()) values[k] = (*this)[k].rounded();
  }
  return values;
}

std::vector<std::string> Fractions::texts(const std::function<void()>& poll) const {
  std::vector<std::string> all(size(), "0");
  for (std::size_t k = 0; k < size(); ++k) {
    if (numerators[k].is_zero()) continue;
    poll();
    all[k] = (*this)[k].text();
  }
  return all;
}

Fractions negated_if(bool condition, Fractions values) {
  for (Integer& numerator : values.numerators) {
    if (condition) numerator.negate();
  }
  return values;
}

}  // namespace linprog::core
