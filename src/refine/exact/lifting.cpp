#include "refine/exact/lifting.h"

#include <algorithm>
#include <functional>
#include <random>
#include "numbers/euclid.h"

namespace linprog::core {
namespace {

constexpr std::int64_t kStepsPerIntegerOperation = 4;

void subtract_term(Integer& sum, const Integer& entry, const Integer& x) {
  sum.subtract_product(entry, x);
}
void subtract_term(Integer& sum, const Integer& entry, Residue x) {
  if (x != 0) sum.add_product(entry, -static_cast<std::int64_t>(x));
}

// The lowest digits of a vector of fractions, in the base kPrime.
class Expansion {
 public:
  Expansion(Index size, Effort& effort) : effort_(effort), weights_(size) {
    std::minstd_rand random;
    for (std::int64_t& weight : weights_)
      weight = static_cast<std::int64_t>(1 + random() % kLargestWeight);
  }

  double length() const { return static_cast<double>(digits_.size()); }

  void append(const Residues& digits) {
    Integer mixed, digit;
    for (std::size_t k = 0; k < digits.size(); ++k) {
      if (digits[k] == 0) continue;
      digit.multiply_add(0, digits[k]);
      mixed.add_product(digit, weights_[k]);
    }
    mixture_.add_product(mixed, modulus_);
    modulus_.multiply_add(kPrime);
    digits_.push_back(digits);
  }

  // The denominator of a random mixture of the entries is nearly their common one. With it the
  // numerators follow from half of the digits, and an entry that does not fit shows what it lacks.
  std::optional<Fractions> guess_fractions() {
    spend_on_product();
    auto denominator = reconstruct_denominator(mixture_ % modulus_, modulus_);
    if (!denominator) return std::nullopt;
    const std::size_t enough = std::min(digits_.size(), digits_.size() / 2 + kSpareDigits);
    Integer short_modulus(1);
    for (std::size_t d = 0; d < enough; ++d) short_modulus.multiply_add(kPrime);
    Fractions x{{}, std::move(*denominator)};
    for (std::size_t k = 0; k < weights_.size(); ++k) {
      Integer numerator = nearest_zero(entry(k, enough) * x.denominator, short_modulus);
      if (numerator.bits() + kBitsOfDoubt > short_modulus.bits()) {
        const Integer whole = entry(k, digits_.size()) * x.denominator % modulus_;
        const auto lacking = reconstruct_denominator(whole, modulus_);
        if (!lacking) return std::nullopt;
        if (*lacking != Integer(1)) {
          for (Integer& earlier : x.numerators) earlier = earlier * *lacking;
          x.denominator = x.denominator * *lacking;
        }
        numerator = nearest_zero(whole * *lacking, modulus_);
      }
      if (!numerator.is_zero()) spend_on_product();
      x.numerators.push_back(std::move(numerator));
    }
    return x;
  }

 private:
  static constexpr std::uint32_t kLargestWeight = 1024;
  static constexpr std::size_t kSpareDigits = 2;
  static constexpr std::int64_t kBitsOfDoubt = 30;

  static Integer nearest_zero(const Integer& number, const Integer& modulus) {
    Integer rest = number % modulus;
    if (rest.bits() + 1 >= modulus.bits() && (rest << 1) > modulus) rest -= modulus;
    return rest;
  }

  Integer entry(std::size_t k, std::size_t length) const {
    Integer sum;
    while (length > 0 && digits_[length - 1][k] == 0) --length;
    while (length-- > 0) sum.multiply_add(kPrime, digits_[length][k]);
    return sum;
  }

  void spend_on_product() { effort_.spend(std::ssize(digits_) * std::ssize(digits_) / 4); }

  Effort& effort_;
  std::vector<std::int64_t> weights_;
  std::vector<Residues> digits_;
  Integer mixture_, modulus_ = Integer(1);
};

}  // namespace

template <class Number>
void ExactBasis::subtract_image(const std::vector<Number>& x, bool transposed,
                                Integers& sums) const {
  for (Index p = 0; p < size_of(basic_); ++p) {
    const Index first = problem_.start[basic_[p]], end = problem_.start[basic_[p] + 1];
    for (Index k = first; k < end; ++k) {
      const Index i = problem_.index[k];
      subtract_term(sums[transposed ? p : i], problem_.entry[k], x[transposed ? i : p]);
    }
    effort_.spend(kStepsPerIntegerOperation * (end - first));
  }
}

Fractions ExactBasis::lift(const Integers& right_side, bool transposed) const {
  // An attempt costs more than a digit, so the attempts lie ever farther apart.
  constexpr double kGrowthBetweenAttempts = 1.2;
  const Index size = size_of(basic_);
  Integers residual = right_side;
  Residues residues(size), digits(size);
  Expansion expansion(size, effort_);
  for (double next_attempt = 1;;) {
    for (Index k = 0; k < size; ++k) residues[k] = residual[k].residue(kPrime);
    transposed ? lu_.solve_transposed(residues, digits) : lu_.solve(residues, digits);
    effort_.spend(lu_.entries());
    subtract_image(digits, transposed, residual);
    for (Integer& entry : residual) entry.divide_by(kPrime);
    expansion.append(digits);
    if (expansion.length() < next_attempt) continue;
    next_attempt = kGrowthBetweenAttempts * expansion.length();
    std::optional<Fractions> x = expansion.guess_fractions();
    if (!x) continue;
    Integers error;
    for (const Integer& entry : right_side) error.push_back(entry * x->denominator);
    subtract_image(x->numerators, transposed, error);
    if (std::all_of(error.begin(), error.end(), std::mem_fn(&Integer::is_zero)))
      return std::move(*x);
  }
}

}  // namespace linprog::core
