#include "numbers/euclid.h"

#include <numeric>
#include <utility>

namespace linprog::core {
namespace {

// Several steps of Euclid's algorithm, as a matrix.
struct Steps {
  std::int64_t a = 1, b = 0, c = 0, d = 1;
};

// Two successive terms of one of the algorithm's sequences.
struct Neighbours {
  Integer first, second;
  Integer next_first = {}, next_second = {};  // work space

  void take(const Steps& steps) {
    next_first.clear();
    next_first.add_product(first, steps.a);
    next_first.add_product(second, steps.b);
    next_second.clear();
    next_second.add_product(first, steps.c);
    next_second.add_product(second, steps.d);
    std::swap(first, next_first);
    std::swap(second, next_second);
  }

  void take(const Integer& quotient) {
    first.subtract_product(quotient, second);
    std::swap(first, second);
  }
};

// The steps that the leading bits alone decide (Lehmer; Knuth's algorithm 4.5.2 L).
Steps leading_steps(const Neighbours& remainders) {
  const std::int64_t position = remainders.first.bits() - 62;
  auto u = static_cast<std::int64_t>(remainders.first.bits_from(position));
  auto v = static_cast<std::int64_t>(remainders.second.bits_from(position));
  Steps s;
  while (v + s.c > 0 && v + s.d > 0) {
    const std::int64_t quotient = (u + s.a) / (v + s.c);
    if (quotient != (u + s.b) / (v + s.d)) break;
    s = {s.c, s.d, s.a - quotient * s.c, s.b - quotient * s.d};
    u = std::exchange(v, u - quotient * v);
  }
  return s;
}

// Stops at the first remainder that has at most `bits` bits.
void run_euclid(Neighbours& remainders, Neighbours* cofactors, std::int64_t bits) {
  const auto take = [&](const auto& steps) {
    remainders.take(steps);
    if (cofactors != nullptr) cofactors->take(steps);
  };
  while (remainders.second.bits() > bits) {
    const Steps steps = remainders.second.bits() > bits + 64 ? leading_steps(remainders) : Steps{};
    if (steps.b != 0) {
      take(steps);
    } else {
      take(remainders.first / remainders.second);
    }
  }
}

}  // namespace

Integer greatest_common_divisor(const Integer& a, const Integer& b) {
  Neighbours remainders{magnitude(a), magnitude(b)};
  if (remainders.first < remainders.second) std::swap(remainders.first, remainders.second);
  run_euclid(remainders, nullptr, 63);
  if (remainders.second.is_zero()) return std::move(remainders.first);
  const Integer::Limb small = remainders.second.bits_from(0);
  return Integer(static_cast<std::int64_t>(std::gcd(small, remainders.first.residue(small))));
}

std::optional<Integer> reconstruct_denominator(const Integer& residue, const Integer& modulus) {
  constexpr std::int64_t kBitsAgainstChance = 40;
  Neighbours remainders{modulus, residue}, cofactors{Integer(0), Integer(1)};
  run_euclid(remainders, &cofactors, modulus.bits() / 2);
  if (remainders.second.bits() + cofactors.second.bits() + kBitsAgainstChance > modulus.bits())
    return std::nullopt;
  return magnitude(std::move(cofactors.second));
}

}  // namespace linprog::core
