#include <gtest/gtest.h>
#include <cmath>
#include <limits>
#include <random>
#include "numbers/doubled.h"
#include "numbers/euclid.h"
#include "numbers/exact_number.h"

namespace linprog::core {
namespace {

Integer random_integer(std::mt19937_64& random, int limbs) {
  Integer number;
  for (int k = 0; k < limbs; ++k)
    (number <<= 64).multiply_add(1, random() % 4 == 0 ? -(random() % 2) : random());
  return random() % 2 == 0 ? number : -number;
}

TEST(Integers, ReadAndPrintDecimals) {
  const std::string text = "-1267650600228229401496703205376";
  EXPECT_EQ(Integer::parse(text), Integer(-1) << 100);
  EXPECT_EQ((Integer(-1) << 100).text(), text);
  EXPECT_EQ(Integer().text(), "0");
  for (const char* bad : {"", "-", "+1", "1.5", "1 "}) EXPECT_FALSE(Integer::parse(bad)) << bad;
}

TEST(Integers, DivisionUndoesMultiplicationAtEverySize) {
  std::mt19937_64 random(1);
  for (const int above : {1, 2, 3, 9, 401, 1300}) {
    for (const int below : {1, 2, 7, 450}) {
      const Integer a = random_integer(random, above), b = random_integer(random, below);
      if (b.is_zero()) continue;
      const auto [quotient, remainder] = a.divided(b);
      EXPECT_EQ(quotient * b + remainder, a);
      EXPECT_LT(magnitude(remainder), magnitude(b));
      EXPECT_EQ(a * b / b, a);
      EXPECT_EQ(a - b + b, a);
      EXPECT_EQ((a * b).residue(1009), a.residue(1009) * b.residue(1009) % 1009);
      EXPECT_EQ(Integer::parse(a.text()), a);
      EXPECT_EQ(greatest_common_divisor(a * b, (a + Integer(1)) * b), magnitude(b));
    }
  }
}

TEST(Integers, GmpNeverAllocates) {
  static int calls = 0;
  void* (*allocate)(std::size_t) = nullptr;
  mp_get_memory_functions(&allocate, nullptr, nullptr);
  mp_set_memory_functions([](std::size_t size) { return ++calls, std::malloc(size); }, nullptr,
                          nullptr);
  std::mt19937_64 random(2);
  for (const int limbs : {200, 399, 400, 790, 3000}) {
    const Integer a = random_integer(random, limbs), b = random_integer(random, limbs);
    EXPECT_EQ((Fraction{a * b, magnitude(b)}.text()), (b.sign() > 0 ? a : -a).text());
  }
  mp_set_memory_functions(allocate, nullptr, nullptr);
  EXPECT_EQ(calls, 0);
}

TEST(Reconstruction, FindsTheDenominatorOnlyWithDigitsToSpare) {
  // 3 times this is 1 modulo 2^200.
  const Integer modulus = Integer(1) << 200, third = ((modulus << 1) + Integer(1)) / Integer(3);
  EXPECT_EQ(reconstruct_denominator(third * Integer(7) % modulus, modulus), Integer(3));
  EXPECT_FALSE(reconstruct_denominator(
      *Integer::parse("314159265358979323846264338327950288419716939937510582097494"), modulus));
}

TEST(Fractions, RoundToNearestAndTiesToEven) {
  std::mt19937_64 random(3);
  for (int k = 0; k < 1000; ++k) {
    const auto a = static_cast<std::int64_t>(random() >> 11U),
               b = static_cast<std::int64_t>(1 + (random() >> (12 + k % 50)));
    EXPECT_EQ((Fraction{Integer(-a), Integer(b)}.rounded()),
              -static_cast<double>(a) / static_cast<double>(b));
  }
  const Integer big = Integer(1) << 53;
  EXPECT_EQ(Fraction{big + Integer(1)}.rounded(), 0x1p53);
  EXPECT_EQ(Fraction{big + Integer(3)}.rounded(), 0x1p53 + 4);
  EXPECT_EQ((Fraction{Integer(3), Integer(1) << 1075}.rounded()), 0x1p-1073);
  EXPECT_EQ((Fraction{Integer(1), Integer(1) << 1075}.rounded()), 0);
  EXPECT_EQ(Fraction{Integer(1) << 1024}.rounded(), std::numeric_limits<double>::infinity());
}

TEST(ExactNumbers, AreTheDoubleOrItsShortestDecimal) {
  const auto text = [](double value, Reading reading) {
    const ExactNumber number(value, reading);
    return number.unit.times(Fractions{{Integer(number.multiple)}})[0].text();
  };
  EXPECT_EQ(text(0.1, Reading::binary), "3602879701896397/36028797018963968");
  EXPECT_EQ(text(0.1, Reading::decimal), "1/10");
  EXPECT_EQ(text(-1.25e-7, Reading::decimal), "-1/8000000");
  EXPECT_EQ(text(1e23, Reading::decimal), "100000000000000000000000");
  EXPECT_EQ(text(1e23, Reading::binary), "99999999999999991611392");
}

TEST(DoubledSums, KeepWhatCancels) {
  DoubledSum sum(1e30);
  sum.add(1 + 0x1p-30, 1 - 0x1p-30);
  sum.add(-1e30, 1);
  DoubledSum product;
  product.add(1 + 0x1p-30, 1 - 0x1p-30);
  EXPECT_EQ(sum.value(), 1);
  EXPECT_EQ(product.minus(1), -0x1p-60);
}

}  // namespace
}  // namespace linprog::core
