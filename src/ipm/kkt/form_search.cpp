#include "ipm/kkt/form_search.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "ipm/kkt/dual_system.h"
#include "ipm/kkt/reduced_system.h"
#include "ipm/ordering/expansion.h"

namespace linprog::core {
namespace {

// A column is dense if it is longer than `least` and than `multiple` times the mean.
struct Density {
  double least, multiple;
};
constexpr Density kClearlyDense{30, 8};
constexpr Density kSomewhatDense{8, 2};

// The plain normal equations are the most accurate form; another must be this much cheaper.
constexpr double kPlainPreference = 1.3;
// An iteration's other work, and one more ordering, are both in proportion to the entries of A. So
// a further form is analysed only while the best costs more than this for each entry.
constexpr double kWorthDual = 30;
constexpr double kWorthAugmented = 90;
constexpr double kWorthEverything = 300;

Indices dense_columns(const CscMatrix& a, Density density) {
  double entries = 0;
  double count = 0;
  for (Index j = 0; j < a.columns(); ++j) {
    if (a.column_size(j) < 2) continue;
    entries += a.column_size(j);
    ++count;
  }
  const double limit = std::max(density.least, density.multiple * entries / std::max(count, 1.0));
  Indices columns;
  for (Index j = 0; j < a.columns(); ++j) {
    if (a.column_size(j) > limit) columns.push_back(j);
  }
  return columns;
}

// Any ordering eliminates short columns first, so the augmented system can gain only on long ones.
bool long_columns_matter(const CscMatrix& a) {
  constexpr Index kShort = 5;
  constexpr double kNoticeableShare = 0.2;
  double all = 0;
  double of_long_columns = 0;
  for (Index j = 0; j < a.columns(); ++j) {
    const double products = a.column_size(j) * (a.column_size(j) - 1.0);
    all += products;
    of_long_columns += a.column_size(j) > kShort ? products : 0;
  }
  return of_long_columns > kNoticeableShare * all;
}

class FormSearch {
 public:
  FormSearch(const CscMatrix& a, const CscMatrix& rows, FactorLimits limits, Monitor& monitor)
      : a_(a), rows_(rows), limits_(limits), monitor_(monitor) {}

  std::unique_ptr<NewtonSystem> run(Workers& workers) {
    Reduction primal(a_, dense_columns(a_, kClearlyDense));
    const bool is_tall = count_core_columns() < a_.rows;
    const bool dual_looks_best = is_tall && costs_more_than(kWorthDual, primal.cost());
    if (dual_looks_best) try_dual();
    try_primal(std::move(primal));
    if (is_tall && !dual_looks_best && best_costs_more_than(kWorthDual)) try_dual();
    if (best_costs_more_than(kWorthAugmented) && long_columns_matter(a_)) try_augmented();
    if (best_costs_more_than(kWorthEverything)) {
      try_primal(Reduction(a_, dense_columns(a_, kSomewhatDense)));
    }
    if (!best_) throw FactorTooLarge();
    best_->improve(workers.size(), monitor_);
    if (!limits_.allow(best_->ordering)) throw FactorTooLarge();
    if (!best_is_dual_) {
      return make_reduced_system(a_, rows_, *best_, BadPivot::lift, workers, monitor_);
    }
    monitor_.diagnose("The Newton system is that of the dual problem, which is smaller.");
    auto transposed =
        make_reduced_system(core_->rows, core_->columns, *best_, BadPivot::lift, workers, monitor_);
    return make_dual_system(std::move(*core_), std::move(transposed), workers);
  }

 private:
  Index count_core_columns() const {
    Index count = 0;
    for (Index j = 0; j < a_.columns(); ++j) count += a_.column_size(j) > 1 ? 1 : 0;
    return count;
  }

  bool costs_more_than(double per_entry, NewtonCost cost) const {
    return cost.per_iteration() > per_entry * a_.nonzeros();
  }
  bool best_costs_more_than(double per_entry) const {
    return !best_ || costs_more_than(per_entry, best_->cost());
  }

  void try_primal(Reduction reduction) {
    if (size_of(reduction.border) == tried_border_) return;
    tried_border_ = size_of(reduction.border);
    if (reduction.analyze(a_, rows_, best_cost_, monitor_))
      keep_if_best(std::move(reduction), false);
  }

  // An equality has no slack to give it a pivot of its own, so it stays in the border.
  void try_dual() {
    const CoreMatrix& core = core_.emplace(a_);
    const Indices dense = dense_columns(core.rows, kClearlyDense);
    Indices border;
    std::set_union(dense.begin(), dense.end(), core.bare_rows.begin(), core.bare_rows.end(),
                   std::back_inserter(border));
    Reduction reduction(core.rows, std::move(border));
    if (reduction.analyze(core.rows, core.columns, best_cost_, monitor_)) {
      keep_if_best(std::move(reduction), true);
    }
  }

  // Lets the ordering decide for each column whether it goes before its rows.
  void try_augmented() {
    Reduction reduction(a_, dense_columns(a_, {1, 0}));
    if (!reduction.analyze(a_, rows_, kInfinity, monitor_)) return;
    reduction.shrink_border(a_, rows_, monitor_);
    keep_if_best(std::move(reduction), false);
  }

  void keep_if_best(Reduction reduction, bool is_dual) {
    const bool is_plain = reduction.border.empty() && !is_dual;
    const double cost = reduction.cost().per_iteration() * (is_plain ? 1 : kPlainPreference);
    if (cost >= best_cost_) return;
    best_cost_ = cost;
    best_ = std::move(reduction);
    best_is_dual_ = is_dual;
  }

  const CscMatrix& a_;
  const CscMatrix& rows_;
  FactorLimits limits_;
  Monitor& monitor_;
  std::optional<CoreMatrix> core_;
  std::optional<Reduction> best_;
  double best_cost_ = kInfinity;
  bool best_is_dual_ = false;
  Index tried_border_ = -1;
};

}  // namespace

std::unique_ptr<NewtonSystem> choose_newton_system(const CscMatrix& a, const CscMatrix& rows,
                                                   FactorLimits limits, Workers& workers,
                                                   Monitor& monitor) {
  if (has_no_separator_of(limits.largest_block(), a, monitor)) throw FactorTooLarge();
  return FormSearch(a, rows, limits, monitor).run(workers);
}

}  // namespace linprog::core
