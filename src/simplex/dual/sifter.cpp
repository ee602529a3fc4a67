#include "simplex/dual/sifter.h"

#include <cmath>

namespace linprog::core {
namespace {

// With fewer columns for each row, the pivot rows are not what takes the time.
constexpr std::int64_t kWideShape = 6;
// A column rests if its reduced cost is this many usual changes away from zero, and clearly more
// than a perturbation. Much nearer, and the violations cost more iterations than the rest saves.
constexpr double kRestingDrifts = 4, kLeastRestingSlack = 1e-4;

// The root mean square of the changes that are not noise.
double usual_change(const Vector& before, const Vector& after, Index count) {
  constexpr double kNoise = 1e-9;
  double squares = 0;
  Index changed = 0;
  for (Index j = 0; j < count; ++j) {
    const double change = after[j] - before[j];
    squares += change * change;
    changed += static_cast<Index>(std::abs(change) > kNoise);
  }
  return changed == 0 ? kInfinity : std::sqrt(squares / changed);
}

}  // namespace

void Sifter::review() {
  if (tableau_.columns() < kWideShape * tableau_.rows()) return;
  const Vector& d = tableau_.reduced_costs();
  if (!last_reduced_costs_.empty()) {
    const double drift = usual_change(last_reduced_costs_, d, tableau_.columns());
    const double resting_slack = kRestingDrifts * drift + kLeastRestingSlack;
    const Terms& terms = tableau_.terms();
    for (Index j = 0; j < tableau_.columns(); ++j) {
      if (tableau_.is_basic(j)) continue;
      const double right_bound = d[j] > 0 ? terms.lower[j] : terms.upper[j];
      if (std::abs(d[j]) > resting_slack && tableau_.value(j) == right_bound) {
        tableau_.rest(j);
      } else {
        tableau_.wake(j);
      }
    }
  }
  last_reduced_costs_ = d;
}

bool Sifter::wake_all() {
  if (last_reduced_costs_.empty()) return false;
  last_reduced_costs_.clear();
  bool was_any_resting = false;
  for (Index j = 0; j < tableau_.columns(); ++j) was_any_resting |= tableau_.wake(j);
  return was_any_resting;
}

}  // namespace linprog::core
