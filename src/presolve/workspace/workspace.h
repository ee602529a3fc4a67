#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "model/monitor.h"
#include "presolve/presolved.h"
#include "presolve/workspace/activity.h"
#include "presolve/workspace/undo_stack.h"
#include "presolve/workspace/work_list.h"

namespace linprog::core {

// The problem while it is being reduced. Rows and columns keep their original positions. Every
// change goes through a method here, which notes what has to be looked at again.
class Workspace {
 public:
  Workspace(const Problem& original, Monitor& monitor);

  const Problem& original() const { return original_; }
  Index rows() const { return size_of(rows_); }
  Index columns() const { return size_of(columns_); }
  // Rows, columns and nonzeros that are left, added up.
  std::int64_t size() const { return lines_left_ + matrix_.nonzeros(); }

  const DynamicMatrix& matrix() const { return matrix_; }
  Line row(Index i) const { return matrix_.row(i); }
  Line column(Index j) const { return matrix_.column(j); }
  bool has_row(Index i) const { return !rows_[i].removed; }
  bool has_column(Index j) const { return !columns_[j].removed; }
  Interval sides(Index i) const { return rows_[i].sides; }
  Interval bounds(Index j) const { return columns_[j].bounds; }
  double cost(Index j) const { return columns_[j].cost; }
  // The largest term that has been moved into the row's sides, which sets their rounding error.
  double side_size(Index i) const { return rows_[i].side_size; }

  // The range of the row over the bounds. It is unknown for a long row that has changed after the
  // round's allowance for long rows ran out.
  const Activity& activity(Index i) {
    if (rows_[i].activity_is_stale) refresh_activity(i);
    return activities_[i];
  }
  // Takes one pass over the row out of that allowance, if it can.
  bool afford_pass(Index i);
  void start_round();

  void set_sides(Index i, Interval sides);
  // Moves a constant term of the row over to its sides.
  void shift_sides(Index i, double term);
  void set_bounds(Index j, Interval bounds);
  // Adds factor * (row - side) to the objective, for the entries and the side of an equation.
  void add_to_objective(double factor, Line entries, double side);
  void add_to_offset(double term) { offset_ += term; }
  // Adds factor * (row - side) to row i.
  void add_to_row(Index i, double factor, Line entries, double side);
  // For a variable that is equal to `target`: adds its column and cost to that one's, and removes
  // it.
  void add_column_to(Index target, Index j);
  void remove_row(Index i);
  void remove_column(Index j);

  WorkList& changed_rows() { return changed_rows_; }
  WorkList& changed_columns() { return changed_columns_; }
  UndoStack& undo() { return *undo_; }

  // Asks the monitor once in many calls. Throws Stopped.
  void poll() {
    if (++polls_ % kCallsPerPoll == 0) monitor_.poll("presolve");
  }

  // Only for the wording of a finding.
  void mark_singleton_row(Index i) { rows_[i].held_singleton = true; }
  bool held_singleton(Index i) const { return rows_[i].held_singleton; }
  std::optional<PresolveFinding> finding;
  int failed_proofs = 0;

  // Hands over what is left of the problem, and the way back.
  Presolved finish();

 private:
  static constexpr unsigned kCallsPerPoll = 8192;

  struct Row {
    Interval sides;
    double side_size = 0;
    bool removed = false, activity_is_stale = true, held_singleton = false;
  };
  struct Column {
    Interval bounds;
    double cost = 0;
    bool removed = false;
  };

  void touch_row(Index i) {
    rows_[i].activity_is_stale = true;
    changed_rows_.touch(i, matrix_.row_size(i));
  }
  void touch_column(Index j) { changed_columns_.touch(j, matrix_.column_size(j)); }
  void refresh_activity(Index i);
  CscMatrix remaining_matrix() const;

  const Problem& original_;
  Monitor& monitor_;
  DynamicMatrix matrix_;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
  std::vector<Activity> activities_;
  double offset_;
  WorkList changed_rows_, changed_columns_;
  std::shared_ptr<UndoStack> undo_ = std::make_shared<UndoStack>();
  std::int64_t lines_left_, allowance_ = 0;
  unsigned polls_ = 0;
};

}  // namespace linprog::core
