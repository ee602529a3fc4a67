#include "proof/suspects.h"

#include <algorithm>
#include <cmath>
#include "proof/standard.h"

namespace linprog::core {
namespace {

constexpr double kNoticeable = 1e-4;

bool misses_datum(double miss, double datum) {
  return datum != 0 && miss > kNoticeable * std::abs(datum);
}

}  // namespace

void Suspects::consider(Index line, double miss, double terms, double datum) {
  ignores_datum_ = ignores_datum_ || misses_datum(miss, datum);
  if (!is_tiny(miss, terms)) add(line, miss);
}

void Suspects::add(Index line, double miss) {
  lines_.push_back(line);
  largest_miss_ = std::max(largest_miss_, miss);
}

bool Suspects::is_disturbed(double miss, double terms, double datum) {
  return miss > kNoticeable * terms || misses_datum(miss, datum) ||
         !is_tiny(std::min(miss, largest_miss_), terms);
}

bool Suspects::is_tiny(double miss, double terms) {
  if (miss <= kLastBits * terms) return true;
  if (miss > kLargestHarmless * terms) return false;
  if (!beside_chains_) beside_chains_ = harmless_beside_chains(values_);
  if (miss > *beside_chains_ * terms) return false;
  if (!share_) share_ = harmless_share_();
  if (miss <= *share_ * terms) return true;
  if (find_small_terms_) small_terms_ = std::exchange(find_small_terms_, nullptr)();
  return small_terms_ && small_terms_->clear(miss, terms);
}

}  // namespace linprog::core
