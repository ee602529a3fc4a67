#include "ipm/kkt/form_search.h"

#include <algorithm>
#include <array>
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
// Any ordering would take these first, and spend most of its time on them.
constexpr double kShortColumn = 2, kShortRow = 4;

// The plain normal equations are the most accurate form; another must be this much cheaper.
constexpr double kPlainPreference = 1.3;
// An iteration's other work, and one more ordering, are both in proportion to the entries of A. So
// a further form is analysed only while the best costs more than this for each entry.
constexpr double kWorthDual = 30;
constexpr double kWorthAugmented = 90;
constexpr double kWorthEverything = 300;
constexpr double kManyEdges = 1e6, kManyEdgesPerEntry = 8;
constexpr double kVeryTall = 3.5;
// With fewer entries the first form is analysed before another thread is under way.
constexpr Index kSmallestShared = 20'000;
// A first ordering may cost this many times more than the last.
constexpr double kDissectionGain = 10;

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

// An augmented form has nearly all columns in its border, and so lets the ordering decide for each
// whether it goes before its rows.
enum class Form { primal, wider_border, augmented, dual, augmented_dual };

bool is_dual(Form form) { return form == Form::dual || form == Form::augmented_dual; }

class FormSearch {
 public:
  FormSearch(const CscMatrix& a, const CscMatrix& rows) : a_(a), rows_(rows) {}

  // Forms with a small graph go first, so that the others are cut short.
  void line_up() {
    const Reduction& primal = reduction(Form::primal).emplace(a_, dense_columns(a_, kClearlyDense));
    primal_border_ = size_of(primal.border);
    const Index core_columns = count_core_columns();
    const bool is_tall = core_columns < a_.rows;
    const bool is_very_tall = kVeryTall * core_columns < a_.rows;
    const bool primal_looks_costly = costs_more_than(kWorthDual, primal.cost());
    // The augmented form then finds as good a factor, and much sooner.
    const bool is_primal_slow = std::min(2 * primal.products, 1.0 * a_.rows * a_.rows) >
                                std::max(kManyEdges, kManyEdgesPerEntry * a_.nonzeros());
    const bool is_dual_first = is_tall && (primal_looks_costly || is_primal_slow);
    if (is_dual_first) enter(Form::dual, 0);
    if (!is_primal_slow) enter(Form::primal, 0);
    if (is_tall && !is_dual_first) enter(Form::dual, kWorthDual);
    if (is_very_tall && is_dual_first) {
      core_.emplace(a_);
      enter(Form::augmented_dual, kWorthAugmented);
    } else if (is_primal_slow || long_columns_matter(a_)) {
      enter(Form::augmented, kWorthAugmented);
    }
    enter(Form::wider_border, kWorthEverything);
  }

  std::unique_ptr<NewtonSystem> choose(FactorLimits limits, Workers& workers, Monitor& monitor) {
    // A sparse factor within the limits can cost more than the dense one that reaches them.
    const double most_cost = kDissectionGain * limits.cost() + kWorthEverything * a_.nonzeros();
    Workers alone(1);
    const auto winner = hold_contest(entrants_, most_cost,
                                     a_.nonzeros() < kSmallestShared ? alone : workers, monitor);
    if (!winner) throw FactorTooLarge();
    const Form form = forms_[*winner];
    Reduction best = std::move(reduction(form)).value();
    reductions_ = {};
    if (!is_dual(form)) core_.reset();
    best.improve(workers, monitor);
    if (!limits.allow(best.ordering)) throw FactorTooLarge();
    if (!core_) return make_reduced_system(a_, rows_, best, BadPivot::lift, workers, monitor);
    monitor.diagnose("The Newton system is that of the dual problem, which is smaller.");
    auto transposed =
        make_reduced_system(core_->rows, core_->columns, best, BadPivot::lift, workers, monitor);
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

  std::optional<Reduction>& reduction(Form form) { return reductions_[static_cast<size_t>(form)]; }

  void enter(Form form, double worth_per_entry) {
    forms_.push_back(form);
    entrants_.push_back({worth_per_entry * a_.nonzeros(),
                         [this, form](Attempt& attempt) { analyze(form, attempt); }});
  }

  void analyze(Form form, Attempt& attempt) {
    Reduction tried = set_up(form);
    if (form == Form::wider_border && size_of(tried.border) == primal_border_) {
      attempt.costs_at_least(kInfinity);
    }
    const bool may_shrink = form == Form::augmented || form == Form::augmented_dual;
    const CscMatrix& a = is_dual(form) ? core_->rows : a_;
    const CscMatrix& rows = is_dual(form) ? core_->columns : rows_;
    if (is_dual(form) || (!may_shrink && !tried.border.empty())) attempt.handicap(kPlainPreference);
    // Its border is fitted to the first ordering, and gives the later ones less to gain.
    if (form == Form::augmented_dual) attempt.handicap(kPlainPreference * kPlainPreference);
    tried.analyze(a, rows, attempt);
    if (may_shrink) tried.shrink_border(a, rows, attempt);
    if (form == Form::augmented && !tried.border.empty()) attempt.handicap(kPlainPreference);
    attempt.costs_at_least(tried.cost().per_iteration());
    reduction(form) = std::move(tried);
  }

  Reduction set_up(Form form) {
    if (form == Form::primal) return std::move(reduction(form)).value();
    if (form == Form::wider_border) return {a_, dense_columns(a_, kSomewhatDense)};
    if (form == Form::augmented) return {a_, dense_columns(a_, {kShortColumn, 0})};
    // An equality has no slack to give it a pivot of its own, so it stays in the border.
    const CoreMatrix& core = core_ ? *core_ : core_.emplace(a_);
    const Indices dense =
        dense_columns(core.rows, form == Form::dual ? kClearlyDense : Density{kShortRow, 0});
    Indices border;
    std::set_union(dense.begin(), dense.end(), core.bare_rows.begin(), core.bare_rows.end(),
                   std::back_inserter(border));
    return {core.rows, std::move(border)};
  }

  const CscMatrix &a_, &rows_;
  std::optional<CoreMatrix> core_;
  std::array<std::optional<Reduction>, 5> reductions_;
  Index primal_border_ = 0;
  std::vector<Form> forms_;
  std::vector<Entrant> entrants_;
};

}  // namespace

std::unique_ptr<NewtonSystem> choose_newton_system(const CscMatrix& a, const CscMatrix& rows,
                                                   FactorLimits limits, Workers& workers,
                                                   Monitor& monitor) {
  if (has_no_separator_of(limits.largest_block(), a, monitor)) throw FactorTooLarge();
  FormSearch search(a, rows);
  search.line_up();
  return search.choose(limits, workers, monitor);
}

}  // namespace linprog::core
