#include "numbers/integer.h"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace linprog::core {
namespace {

using Limb = Integer::Limb;

// GMP keeps up to 32 KB of scratch space on the stack, which is ample for operands of this length.
constexpr mp_size_t kBlock = 400;

constexpr std::size_t kDigitsPerLimb = 19;
constexpr Limb kDecimalLimb = 10'000'000'000'000'000'000U;

mp_size_t length(std::span<const Limb> limbs) { return static_cast<mp_size_t>(limbs.size()); }

Limb magnitude_of(std::int64_t value) {
  return value < 0 ? -static_cast<Limb>(value) : static_cast<Limb>(value);
}

std::vector<Limb> multiply_in_blocks(std::span<const Limb> a, std::span<const Limb> b) {
  std::vector<Limb> product(a.size() + b.size());
  std::array<Limb, 2 * kBlock> part;
  for (mp_size_t i = 0; i < length(a); i += kBlock) {
    for (mp_size_t j = 0; j < length(b); j += kBlock) {
      auto longer = a.subspan(i, std::min(kBlock, length(a) - i));
      auto shorter = b.subspan(j, std::min(kBlock, length(b) - j));
      if (longer.size() < shorter.size()) std::swap(longer, shorter);
      mpn_mul(part.data(), longer.data(), length(longer), shorter.data(), length(shorter));
      mpn_add(&product[i + j], &product[i + j], length(product) - i - j, part.data(),
              length(longer) + length(shorter));
    }
  }
  return product;
}

}  // namespace

Integer::Integer(std::int64_t value) : is_negative_(value < 0) {
  if (value != 0) limbs_.push_back(magnitude_of(value));
}

Integer Integer::truncate(long double value) {
  int exponent = 0;
  const long double fraction = std::frexp(value, &exponent);
  const int kept = std::min(exponent, 63);
  return Integer(static_cast<std::int64_t>(std::ldexp(fraction, kept))) << (exponent - kept);
}

std::optional<Integer> Integer::parse(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  text.remove_prefix(is_negative ? 1 : 0);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos)
    return std::nullopt;
  Integer number;
  for (std::size_t first = 0; first < text.size(); first += kDigitsPerLimb) {
    Limb factor = 1, chunk = 0;
    for (const char digit : text.substr(first, kDigitsPerLimb)) {
      factor *= 10;
      chunk = 10 * chunk + (digit - '0');
    }
    number.multiply_add(factor, chunk);
  }
  if (is_negative) number.negate();
  return number;
}

std::int64_t Integer::bits() const {
  return is_zero() ? 0 : 64 * std::ssize(limbs_) - std::countl_zero(limbs_.back());
}

Integer::Limb Integer::bits_from(std::int64_t position) const {
  const auto limb = [&](std::int64_t k) { return k < std::ssize(limbs_) ? limbs_[k] : 0; };
  const std::int64_t k = position / 64, shift = position % 64;
  return shift == 0 ? limb(k) : (limb(k) >> shift) | (limb(k + 1) << (64 - shift));
}

long double Integer::scaled(std::int64_t exponent) const {
  constexpr std::int64_t kBeyondAnyRange = 100'000;
  if (is_zero()) return 0;
  const std::int64_t dropped = std::max<std::int64_t>(bits() - 64, 0);
  const auto power = std::clamp(dropped + exponent, -kBeyondAnyRange, kBeyondAnyRange);
  return sign() * std::ldexp(static_cast<long double>(bits_from(dropped)), static_cast<int>(power));
}

std::string Integer::text() const {
  std::vector<Limb> chunks;
  for (Integer rest = *this; chunks.empty() || !rest.is_zero();)
    chunks.push_back(rest.divide_by(kDecimalLimb));
  std::string digits = fmt::format("{}{}", is_negative_ ? "-" : "", chunks.back());
  for (auto chunk = chunks.rbegin() + 1; chunk != chunks.rend(); ++chunk) {
    digits += fmt::format("{:0{}}", *chunk, kDigitsPerLimb);
  }
  return digits;
}

std::strong_ordering Integer::operator<=>(const Integer& other) const {
  if (sign() != other.sign() || is_zero()) return sign() <=> other.sign();
  const int larger = limbs_.size() == other.limbs_.size()
                         ? mpn_cmp(limbs_.data(), other.limbs_.data(), length(limbs_))
                     : limbs_.size() > other.limbs_.size() ? 1
                                                           : -1;
  return sign() * larger <=> 0;
}

void Integer::clear() {
  limbs_.clear();
  is_negative_ = false;
}

void Integer::trim() {
  while (!limbs_.empty() && limbs_.back() == 0) limbs_.pop_back();
  if (limbs_.empty()) is_negative_ = false;
}

Integer& Integer::add(std::span<const Limb> magnitude, Limb factor, bool negative) {
  if (magnitude.empty() || factor == 0) return *this;
  if (is_zero()) is_negative_ = negative;
  limbs_.resize(std::max(limbs_.size(), magnitude.size()) + 1);
  Limb* const low = limbs_.data();
  Limb* const high = low + magnitude.size();
  const mp_size_t count = length(magnitude), rest = length(limbs_) - count;
  if (negative == is_negative_) {
    mpn_add_1(high, high, rest, mpn_addmul_1(low, magnitude.data(), count, factor));
  } else if (mpn_sub_1(high, high, rest, mpn_submul_1(low, magnitude.data(), count, factor)) != 0) {
    mpn_neg(low, low, length(limbs_));
    is_negative_ = negative;
  }
  trim();
  return *this;
}

Integer& Integer::operator<<=(std::int64_t shift) {
  if (is_zero()) return *this;
  if (shift % 64 != 0) multiply_add(Limb{1} << (shift % 64));
  limbs_.insert(limbs_.begin(), shift / 64, 0);
  return *this;
}

void Integer::add_product(const Integer& a, std::int64_t b) {
  add(a.limbs_, magnitude_of(b), a.is_negative_ != (b < 0));
}

void Integer::add_signed_product(const Integer& a, const Integer& b, bool subtracts) {
  if (a.is_zero() || b.is_zero()) return;
  const bool negative = (a.is_negative_ != b.is_negative_) != subtracts;
  if (a.limbs_.size() == 1) {
    add(b.limbs_, a.limbs_[0], negative);
  } else if (b.limbs_.size() == 1) {
    add(a.limbs_, b.limbs_[0], negative);
  } else {
    add(multiply_in_blocks(a.limbs_, b.limbs_), 1, negative);
  }
}

void Integer::multiply_add(Limb factor, Limb addend) {
  limbs_.push_back(0);
  mpn_mul_1(limbs_.data(), limbs_.data(), length(limbs_), factor);
  mpn_add_1(limbs_.data(), limbs_.data(), length(limbs_), addend);
  trim();
}

Integer::Limb Integer::divide_by(Limb divisor) {
  if (is_zero()) return 0;
  const Limb remainder = mpn_divrem_1(limbs_.data(), 0, limbs_.data(), length(limbs_), divisor);
  trim();
  return remainder;
}

Integer::Limb Integer::residue(Limb modulus) const {
  if (is_zero()) return 0;
  const Limb remainder =
      limbs_.size() == 1 ? limbs_[0] % modulus : mpn_mod_1(limbs_.data(), length(limbs_), modulus);
  return is_negative_ && remainder != 0 ? modulus - remainder : remainder;
}

Integer::Division Integer::divided(const Integer& divisor) const {
  Division result{Integer(), *this};
  const mp_size_t above = length(limbs_), below = length(divisor.limbs_);
  if (above < below) return result;
  std::vector<Limb>&quotient = result.quotient.limbs_, &remainder = result.remainder.limbs_;
  quotient.resize(above - below + 1);
  if (above <= 2 * kBlock) {
    mpn_tdiv_qr(quotient.data(), remainder.data(), 0, limbs_.data(), above, divisor.limbs_.data(),
                below);
  } else {
    std::vector<Limb> scratch(mpn_sec_div_qr_itch(above, below));
    quotient.back() = mpn_sec_div_qr(quotient.data(), remainder.data(), above,
                                     divisor.limbs_.data(), below, scratch.data());
  }
  remainder.resize(below);
  result.quotient.is_negative_ = is_negative_ != divisor.is_negative_;
  result.quotient.trim();
  result.remainder.trim();
  return result;
}

}  // namespace linprog::core
