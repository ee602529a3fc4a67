#include "proof/resolution.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <span>
#include "proof/standard.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

constexpr int kPlainDigits = 7, kAllDigits = 13;
// A small entry may meet a small value too, so the range needs the wider berth.
constexpr double kBelowLastDigit = 1e-2, kBelowRange = 1e-5;

// A double holds each of these exactly.
constexpr auto kPowersOfTen = [] {
  std::array<double, 23> powers{1};
  for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = 10 * powers[k - 1];
  return powers;
}();

// Whether a positive number is a decimal of so many digits, or of one more.
bool has_digits(double value, int digits) {
  constexpr std::int64_t kLog10Of2 = 1233;  // in 4096ths
  const std::int64_t exponent =
      ((std::bit_cast<std::int64_t>(value) >> 52) - 1023) * kLog10Of2 >> 12;
  const std::int64_t shift = digits - 1 - exponent;
  if (std::abs(shift) >= std::ssize(kPowersOfTen)) return false;
  const double shifted = shift >= 0 ? value * kPowersOfTen[shift] : value / kPowersOfTen[-shift];
  constexpr double kRoundsToWhole = 0x1p52;
  return std::abs(shifted + kRoundsToWhole - kRoundsToWhole - shifted) <= kLastBits * shifted;
}

class Resolution {
 public:
  void include(std::span<const double> line) {
    double smallest = kInfinity, largest = 0;
    for (const double entry : line) {
      const double size = std::abs(entry);
      if (size == 0) continue;
      smallest = std::min(smallest, size);
      largest = std::max(largest, size);
      while (size != 1 && !is_finest() && !has_digits(size, digits_)) ++digits_;
    }
    include_range(smallest, largest);
  }

  void include_range(double smallest, double largest) {
    if (smallest < range_ * largest) range_ = smallest / largest;
  }

  bool is_finest() const { return digits_ == kAllDigits; }
  double harmless_residual() const {
    return std::min(kBelowRange * range_, kBelowLastDigit / kPowersOfTen[digits_]);
  }

  double harmless_but_for_range() const {
    return kBelowLastDigit * std::min(range_, 1 / kPowersOfTen[digits_]);
  }

 private:
  int digits_ = kPlainDigits;
  double range_ = 1;
};

}  // namespace

double harmless_residual(const CscMatrix& matrix, std::optional<double>* kept) {
  if (kept != nullptr && *kept) return **kept;
  Resolution resolution;
  for (Index j = 0; j < matrix.columns() && !resolution.is_finest(); ++j) {
    resolution.include(std::span(matrix.value).subspan(matrix.start[j], matrix.column_size(j)));
  }
  Vector smallest(matrix.rows, kInfinity), largest(matrix.rows);
  for (Index k = 0; k < matrix.nonzeros() && !resolution.is_finest(); ++k) {
    const Index i = matrix.index[k];
    smallest[i] = std::min(smallest[i], std::abs(matrix.value[k]));
    largest[i] = std::max(largest[i], std::abs(matrix.value[k]));
  }
  for (Index i = 0; i < matrix.rows; ++i) resolution.include_range(smallest[i], largest[i]);
  if (kept != nullptr) *kept = resolution.harmless_residual();
  return resolution.harmless_residual();
}

double harmless_residual(const Vector& costs) {
  Resolution resolution;
  resolution.include(costs);
  return resolution.harmless_residual();
}

double harmless_beside_chains(const Vector& values) {
  constexpr int kExponents = 2048, kLongestStep = 4;  // in powers of two
  std::array<bool, kExponents> occurs{};
  for (const double value : values)
    occurs[std::bit_cast<std::uint64_t>(std::abs(value)) >> 52U] = true;
  int top = kExponents - 1;
  while (top > 0 && !occurs[top]) --top;
  int bottom = top;
  for (int next = top - 1; next > 0 && next >= bottom - kLongestStep; --next) {
    if (occurs[next]) bottom = next;
  }
  return std::ldexp(kBelowLastDigit, bottom - top);
}

SmallTerms::SmallTerms(const CscMatrix& matrix, const Vector& values, Of which) {
  constexpr double kSmall = 1e-3;
  Vector in_row(matrix.rows);
  for (Index k = 0; k < matrix.nonzeros(); ++k)
    in_row[matrix.index[k]] = std::max(in_row[matrix.index[k]], std::abs(matrix.value[k]));
  Resolution resolution;
  for (Index j = 0; j < matrix.columns(); ++j) {
    const auto column = std::span(matrix.value).subspan(matrix.start[j], matrix.column_size(j));
    resolution.include(column);
    const double in_column = norm_inf(column);
    for (Index k = matrix.start[j]; k < matrix.start[j + 1]; ++k) {
      const double entry = std::abs(matrix.value[k]),
                   largest = std::max(in_column, in_row[matrix.index[k]]);
      if (entry > kSmall * largest) continue;
      resolution.include_range(entry, largest);
      sizes_.push_back(entry * std::abs(values[which == Of::x ? j : matrix.index[k]]));
    }
  }
  std::sort(sizes_.begin(), sizes_.end());
  harmless_share_ = resolution.harmless_but_for_range();
}

bool SmallTerms::clear(double miss, double terms) const {
  constexpr double kFarBelow = 1e-3, kFarAbove = 1e3;
  const auto next = std::lower_bound(sizes_.begin(), sizes_.end(), kFarBelow * miss);
  return miss <= harmless_share_ * terms && (next == sizes_.end() || *next > kFarAbove * miss);
}

}  // namespace linprog::core
