#include "proof/primal_noise.h"

#include <utility>
#include "proof/resolution.h"
#include "proof/suspects.h"

namespace linprog::core {
namespace {

class PrimalNoise {
 public:
  PrimalNoise(const Problem& problem, const Vector& x, std::vector<RowSum> sums, bool is_direction)
      : problem_(problem), given_(x), x_(x), sums_(std::move(sums)), is_direction_(is_direction) {}

  Tidying finish() { return std::move(tidying_); }

  void obey_bounds() {
    for (Index j = 0; j < problem_.columns(); ++j) {
      const double within = nearest_allowed(j, x_[j]);
      if (within != x_[j]) move(j, within);
    }
  }

  Suspects find_suspects(double tolerance, std::optional<double>* kept_residual) const {
    // Terms that have grown far beyond all the data excuse nothing.
    constexpr double kShareOfData = 1e-9;
    Suspects suspects(
        given_, [this, kept_residual] { return harmless_residual(problem_.matrix, kept_residual); },
        [this] { return SmallTerms(problem_.matrix, given_, SmallTerms::Of::x); });
    std::optional<double> data;
    for (Index i = 0; i < problem_.rows(); ++i) {
      const auto [miss, side] = violation(i);
      if (miss <= 0) continue;
      const double terms = sums_[i].terms + std::abs(side);
      if (!is_direction_ && miss > tolerance) {
        if (!data) data = largest_datum_in_use();
        if (miss > std::min(kLastBits * terms, kShareOfData * *data)) suspects.add(i, miss);
      }
      suspects.consider(i, miss, terms, miss > kLastBits * terms ? side : 0);
    }
    return suspects;
  }

  // Sets to zero every variable of the suspects, and of those that this disturbs.
  bool clear(Suspects& suspects) {
    Indices rows = suspects.lines();
    if (rows.empty()) return true;
    const CscMatrix& a = problem_.matrix;
    std::vector<char> is_noise(problem_.rows());
    Indices nonzero;
    for (Index j = 0; j < problem_.columns(); ++j) {
      if (x_[j] != 0) nonzero.push_back(j);
    }
    for (int sweep = 0; sweep < Suspects::kMostSweeps && !rows.empty(); ++sweep) {
      for (const Index i : rows) {
        if (end(problem_.row_lower[i]) > 0 || end(problem_.row_upper[i]) < 0) return false;
        is_noise[i] = 1;
      }
      Indices touched;
      for (const Index j : nonzero) {
        const auto first = a.index.begin() + a.start[j], last = a.index.begin() + a.start[j + 1];
        if (x_[j] == 0 || std::none_of(first, last, [&](Index i) { return is_noise[i] != 0; }))
          continue;
        if (nearest_allowed(j, 0) != 0) return false;
        move(j, 0);
        touched.insert(touched.end(), first, last);
      }
      std::erase_if(touched, [&](Index i) {
        const auto [miss, side] = violation(i);
        return is_noise[i] != 0 || miss <= 0 || !suspects.is_disturbed(miss, sums_[i].terms, side);
      });
      rows = std::move(touched);
    }
    return rows.empty();
  }

 private:
  double end(double given) const { return is_direction_ && std::isfinite(given) ? 0 : given; }

  double nearest_allowed(Index j, double value) const {
    return std::max(end(problem_.lower[j]), std::min(value, end(problem_.upper[j])));
  }

  // By how much, and which side.
  std::pair<double, double> violation(Index i) const {
    const double lower = end(problem_.row_lower[i]), upper = end(problem_.row_upper[i]);
    const double below = -sums_[i].minus(lower), above = sums_[i].minus(upper);
    return below > above ? std::pair{below, lower} : std::pair{above, upper};
  }

  void move(Index j, double value) {
    const CscMatrix& a = problem_.matrix;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      RowSum& sum = sums_[a.index[k]];
      sum.DoubledSum::add(a.value[k], value - x_[j]);
      sum.terms += std::abs(a.value[k]) * (std::abs(value) - std::abs(x_[j]));
    }
    tidying_.moves.emplace_back(j, value);
    tidying_.objective_change += std::abs(problem_.cost[j] * (value - x_[j]));
    x_[j] = value;
  }

  double largest_datum_in_use() const {
    constexpr double kNear = 1e-4;
    double largest = 0;
    for (Index i = 0; i < problem_.rows(); ++i) {
      const auto [miss, side] = violation(i);
      if (std::abs(miss) < kNear * std::abs(side)) largest = std::max(largest, std::abs(side));
    }
    for (Index j = 0; j < problem_.columns(); ++j) {
      if (x_[j] == problem_.lower[j] || x_[j] == problem_.upper[j])
        largest = std::max(largest, std::abs(x_[j]));
    }
    return largest;
  }

  const Problem& problem_;
  const Vector& given_;
  Vector x_;
  std::vector<RowSum> sums_;
  bool is_direction_;
  Tidying tidying_;
};

}  // namespace

std::optional<Tidying> excuse_violations(const Problem& problem, const Vector& x,
                                         std::vector<RowSum> sums, bool is_direction,
                                         const Standard& standard,
                                         std::optional<double>* kept_residual) {
  PrimalNoise noise(problem, x, std::move(sums), is_direction);
  noise.obey_bounds();
  Suspects suspects = noise.find_suspects(standard.constraint_tolerance, kept_residual);
  if (suspects.ignores_datum() || !noise.clear(suspects)) return std::nullopt;
  return noise.finish();
}

}  // namespace linprog::core
