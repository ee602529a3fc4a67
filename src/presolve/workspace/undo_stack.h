// The way back from a presolved problem.
//
// Each reduction leaves a record: a plain struct with `undo_primal`, `undo_dual` or both. The first
// restores x without a look at the multipliers and keeps its objective. The second restores y and z
// by their signs, without a look at x, and keeps the dual objective. So both are continuous, serve
// points that are not vertices, and carry rays and Farkas vectors as well.
#pragma once

#include <memory_resource>
#include <new>
#include <type_traits>
#include <vector>

#include "model/basis.h"
#include "presolve/workspace/dynamic_matrix.h"
#include "presolve/workspace/interval.h"

namespace linprog::core {

// A solution on its way back, in the positions of the original problem. A row that is still removed
// has y = 0 and is basic, so that removing a redundant row needs no record.
struct PostsolvePoint {
  PostsolvePoint(Index rows, Index columns);

  Vector x, y, z;
  Basis basis;
  bool is_vertex = false;     // otherwise the basis has no meaning
  bool is_direction = false;  // x is a ray and y a Farkas vector: finite sides and costs count as 0

  double datum(double value) const { return is_direction && std::isfinite(value) ? 0 : value; }
  Interval datum(Interval ends) const { return {datum(ends.lower), datum(ends.upper)}; }
};

class UndoStack {
 public:
  // Copies a line, without the entry at the index `except`, to where it lasts as long as the stack.
  Line save(Line line, Index except = -1);
  std::span<const Index> save(const Indices& indices);

  template <class Record>
  void push(const Record& record) {
    static_assert(std::is_trivially_destructible_v<Record>);
    const void* stored = new (arena_.allocate(sizeof(Record), alignof(Record))) Record(record);
    steps_.push_back({stored, &undo_record<Record>});
  }

  // Undoes the reductions, newest first.
  void undo(PostsolvePoint& point, bool with_multipliers) const;

  // Where each row and column of the presolved problem stood in the original one.
  Indices kept_rows, kept_columns;
  Index original_rows = 0, original_columns = 0;

 private:
  struct Step {
    const void* record;
    void (*undo)(const void* record, PostsolvePoint& point, bool with_multipliers);
  };

  template <class Record>
  static void undo_record(const void* stored, PostsolvePoint& point,
                          [[maybe_unused]] bool with_multipliers) {
    const Record& record = *static_cast<const Record*>(stored);
    if constexpr (requires { record.undo_primal(point); }) record.undo_primal(point);
    if constexpr (requires { record.undo_dual(point); }) {
      if (with_multipliers) record.undo_dual(point);
    }
  }

  std::pmr::monotonic_buffer_resource arena_{std::pmr::new_delete_resource()};
  std::vector<Step> steps_;
};

}  // namespace linprog::core
