#pragma once

#include <gmp.h>
#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace linprog::core {

// A whole number of any size, over GMP's functions on limbs. GMP's own types abort when memory runs
// out, and their allocator is the host's to set. So the limbs are ours, and no call to GMP is large
// enough to take its scratch space from the heap.
class Integer {
 public:
  using Limb = mp_limb_t;
  static_assert(GMP_NUMB_BITS == 64);

  Integer() = default;
  explicit Integer(std::int64_t value);
  // The whole part of a finite value.
  static Integer truncate(long double value);
  // Decimal digits, perhaps after a minus sign.
  static std::optional<Integer> parse(std::string_view text);

  bool is_zero() const { return limbs_.empty(); }
  int sign() const { return is_zero() ? 0 : is_negative_ ? -1 : 1; }
  std::int64_t bits() const;
  // The 64 bits of the magnitude from this position upwards.
  Limb bits_from(std::int64_t position) const;
  // The value times 2^exponent, to 64 bits.
  long double scaled(std::int64_t exponent = 0) const;
  std::string text() const;

  bool operator==(const Integer&) const = default;
  std::strong_ordering operator<=>(const Integer& other) const;

  void clear();
  void negate() { is_negative_ = !is_negative_ && !is_zero(); }
  Integer& operator+=(const Integer& other) { return add(other.limbs_, 1, other.is_negative_); }
  Integer& operator-=(const Integer& other) { return add(other.limbs_, 1, !other.is_negative_); }
  Integer& operator<<=(std::int64_t shift);
  // In these three, no operand may be this number itself.
  void add_product(const Integer& a, std::int64_t b);
  void add_product(const Integer& a, const Integer& b) { add_signed_product(a, b, false); }
  void subtract_product(const Integer& a, const Integer& b) { add_signed_product(a, b, true); }
  // The magnitude becomes magnitude * factor + addend.
  void multiply_add(Limb factor, Limb addend = 0);
  // Divides the magnitude, and returns the remainder.
  Limb divide_by(Limb divisor);
  // From 0 to modulus - 1, whatever the sign.
  Limb residue(Limb modulus) const;

  struct Division;
  // Rounds the quotient towards zero. The divisor is not zero.
  Division divided(const Integer& divisor) const;

 private:
  Integer& add(std::span<const Limb> magnitude, Limb factor, bool negative);
  void add_signed_product(const Integer& a, const Integer& b, bool subtracts);
  void trim();

  std::vector<Limb> limbs_;  // the lowest first, and the last is not zero
  bool is_negative_ = false;
};

struct Integer::Division {
  Integer quotient, remainder;
};

using Integers = std::vector<Integer>;

inline Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
inline Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
inline Integer operator<<(Integer a, std::int64_t shift) { return std::move(a <<= shift); }
inline Integer operator/(const Integer& a, const Integer& b) { return a.divided(b).quotient; }
inline Integer operator%(const Integer& a, const Integer& b) { return a.divided(b).remainder; }

inline Integer operator-(Integer a) {
  a.negate();
  return a;
}

inline Integer operator*(const Integer& a, const Integer& b) {
  Integer product;
  product.add_product(a, b);
  return product;
}

inline Integer magnitude(Integer a) { return a.sign() < 0 ? -std::move(a) : std::move(a); }

}  // namespace linprog::core
