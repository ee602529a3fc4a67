#include "model/model_edit.h"

#include <fmt/core.h>
#include <algorithm>
#include <iterator>
#include <numeric>

namespace linprog::core {
namespace {

using NameList = std::vector<std::string>;

template <class T>
void erase_marked(std::vector<T>& items, const Marks& marked) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < items.size(); ++k) {
    if (marked[k] == 0) std::swap(items[kept++], items[k]);
  }
  items.resize(kept);
}

Marks marks_of(const Selection& selection, Index size) {
  Marks marked(size, 0);
  for (Index k = 0; k < selection.size(); ++k) marked[selection[k]] = 1;
  return marked;
}

BasisStatus nonbasic_status(double lower, double upper) {
  if (lower > -kInfinity) return BasisStatus::at_lower;
  return upper < kInfinity ? BasisStatus::at_upper : BasisStatus::at_zero;
}

// The lists that a model has for its rows and for its columns alike. The members whose names begin
// with `prepare` may throw, and change nothing that a caller can see; the others cannot throw.
struct Axis {
  Vector &lower, &upper;
  NameList& names;
  NameIndex& name_index;
  Keys& keys;
  std::int64_t& next_key;
  std::vector<BasisStatus>* statuses;
  char name_prefix;

  void prepare_to_erase() const {
    if (next_key > 0) return;
    keys.resize(lower.size());
    std::iota(keys.begin(), keys.end(), 0);
    next_key = size_of(keys);
  }

  void erase(const Marks& marked) const {
    erase_marked(lower, marked);
    erase_marked(upper, marked);
    erase_marked(names, marked);
    name_index.forget();
    erase_marked(keys, marked);
    if (statuses != nullptr) erase_marked(*statuses, marked);
  }

  // Returns the names for `insert`.
  NameList prepare_to_insert(Index count) const {
    make_room(lower, count);
    make_room(upper, count);
    if (next_key > 0) make_room(keys, count);
    if (statuses != nullptr) make_room(*statuses, count);
    if (names.empty()) return {};
    make_room(names, count);
    return numbered_names(name_prefix, std::max<std::int64_t>(next_key, size_of(names)), count);
  }

  // The newcomers are basic. Keys must rise, so with keys `position` is the end.
  void insert(Index position, const MatrixBlock& block, NameList new_names) const {
    const std::size_t count = block.lower.size();
    lower.insert(lower.begin() + position, block.lower.begin(), block.lower.end());
    upper.insert(upper.begin() + position, block.upper.begin(), block.upper.end());
    if (!new_names.empty()) {
      names.insert(names.begin() + position, std::make_move_iterator(new_names.begin()),
                   std::make_move_iterator(new_names.end()));
    }
    for (std::size_t k = 0; next_key > 0 && k < count; ++k) keys.push_back(next_key++);
    if (statuses != nullptr) {
      statuses->insert(statuses->begin() + position, count, BasisStatus::basic);
    }
  }

  void forget_keys() const {
    keys.clear();
    next_key = 0;
  }
};

Axis row_axis(EditableModel& target) {
  Model& model = target.model;
  return {model.problem.row_lower,
          model.problem.row_upper,
          model.row_names,
          target.row_index,
          model.row_keys,
          target.next_row_key,
          model.start_basis ? &model.start_basis->rows : nullptr,
          kRowNamePrefix};
}

Axis column_axis(EditableModel& target) {
  Model& model = target.model;
  return {model.problem.lower,
          model.problem.upper,
          model.column_names,
          target.column_index,
          model.column_keys,
          target.next_column_key,
          model.start_basis ? &model.start_basis->columns : nullptr,
          kColumnNamePrefix};
}

// For a change that passes over the whole matrix anyway.
Problem& whole_problem(EditableModel& target) {
  target.transposed.reset();
  target.pending.apply_to(target.model.problem.matrix);
  return target.model.problem;
}

void replace_all_rows(EditableModel& target, MatrixBlock rows) {
  check_problem_size(size_for_limit(rows.matrix));
  const Axis axis = row_axis(target);
  if (axis.statuses != nullptr) *axis.statuses = std::vector(rows.matrix.rows, BasisStatus::basic);
  axis.names.clear();
  axis.name_index.forget();
  axis.forget_keys();
  axis.lower = std::move(rows.lower);
  axis.upper = std::move(rows.upper);
  target.model.problem.matrix = std::move(rows.matrix);
}

}  // namespace

void replace_rows(EditableModel& target, RowKind kind, MatrixBlock rows) {
  Problem& problem = whole_problem(target);
  const bool at_end = kind == RowKind::equalities;
  Marks replaced(problem.rows());
  Index kept = 0;
  for (Index i = 0; i < problem.rows(); ++i) {
    replaced[i] = static_cast<char>(kind == RowKind::all || problem.is_equality(i) == at_end);
    kept += 1 - replaced[i];
  }
  if (kept == 0) return replace_all_rows(target, std::move(rows));

  const Axis axis = row_axis(target);
  NameList names = axis.prepare_to_insert(rows.matrix.rows);
  std::optional<CscMatrix> thinned;
  if (kept < problem.rows()) thinned = without_rows(problem.matrix, replaced);
  CscMatrix& others = thinned ? *thinned : problem.matrix;
  CscMatrix& top = at_end ? others : rows.matrix;
  append_below(top, at_end ? rows.matrix : others);

  if (&top != &problem.matrix) problem.matrix = std::move(top);
  axis.forget_keys();
  axis.erase(replaced);
  axis.insert(at_end ? kept : 0, rows, std::move(names));
}

void append_rows(EditableModel& target, const MatrixBlock& rows) {
  Problem& problem = target.model.problem;
  const Index first = problem.rows();
  const Axis axis = row_axis(target);
  NameList names = axis.prepare_to_insert(rows.matrix.columns());
  target.pending.append_rows(problem.matrix, rows.matrix);

  target.transposed.reset();
  axis.insert(first, rows, std::move(names));
}

void append_columns(EditableModel& target, std::span<const double> costs,
                    const MatrixBlock& columns) {
  Model& model = target.model;
  CscMatrix& a = model.problem.matrix;
  const CscMatrix& added = columns.matrix;
  const Index first = a.columns();
  target.pending.check_growth(a, added.columns() + added.nonzeros());
  make_room(model.problem.cost, added.columns());
  if (model.x0) make_room(*model.x0, added.columns());
  if (!model.integer_marks.empty()) make_room(model.integer_marks, added.columns());
  const Axis axis = column_axis(target);
  NameList names = axis.prepare_to_insert(added.columns());
  append_beside(a, added);

  target.transposed.reset();
  axis.insert(first, columns, std::move(names));
  if (!model.integer_marks.empty()) model.integer_marks.resize(a.columns());
  for (Index j = 0; j < added.columns(); ++j) {
    model.problem.cost.push_back(model.sense() * costs[j]);
    if (model.x0) model.x0->push_back(0);
    if (model.start_basis) {
      model.start_basis->columns[first + j] = nonbasic_status(columns.lower[j], columns.upper[j]);
    }
  }
}

void change_entries(EditableModel& target, const Places& places, std::span<const double> values) {
  target.pending.change(target.model.problem.matrix, places, values);
  target.transposed.reset();
}

void delete_rows(EditableModel& target, const Selection& rows) {
  Problem& problem = whole_problem(target);
  const Marks marked = marks_of(rows, problem.rows());
  CscMatrix matrix = without_rows(problem.matrix, marked);
  const Axis axis = row_axis(target);
  axis.prepare_to_erase();

  axis.erase(marked);
  problem.matrix = std::move(matrix);
}

void delete_columns(EditableModel& target, const Selection& columns) {
  Model& model = target.model;
  const Marks marked = marks_of(columns, whole_problem(target).columns());
  const Axis axis = column_axis(target);
  axis.prepare_to_erase();

  axis.erase(marked);
  erase_columns(model.problem.matrix, marked);
  erase_marked(model.problem.cost, marked);
  erase_marked(model.integer_marks, marked);
  if (model.x0) erase_marked(*model.x0, marked);
}

NameList numbered_names(char prefix, std::int64_t first, Index count) {
  NameList names(count);
  for (Index k = 0; k < count; ++k) names[k] = fmt::format("{}{}", prefix, first + k + 1);
  return names;
}

}  // namespace linprog::core
