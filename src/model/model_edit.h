// Changes to the shape of a model, which keep its names, keys, marks, x0 and basis in step. Each
// allocates all that it needs before it changes anything, so a failure leaves the model as it was.
#pragma once

#include <vector>

#include "model/editable_model.h"
#include "model/matrix_edit.h"

namespace linprog::core {

// New rows or new columns, with their sides or bounds.
struct MatrixBlock {
  CscMatrix matrix;
  Vector lower, upper;
};

enum class RowKind { inequalities, equalities, all };

// New inequalities go first, and new equalities last.
void replace_rows(EditableModel& target, RowKind kind, MatrixBlock rows);

// The matrix of `rows` is transposed.
void append_rows(EditableModel& target, const MatrixBlock& rows);
void append_columns(EditableModel& target, std::span<const double> costs,
                    const MatrixBlock& columns);

void change_entries(EditableModel& target, const Places& places, std::span<const double> values);

void delete_rows(EditableModel& target, const Selection& rows);
void delete_columns(EditableModel& target, const Selection& columns);

inline constexpr char kColumnNamePrefix = 'x';
inline constexpr char kRowNamePrefix = 'r';

// Such as x4, x5, x6 for `first` = 3.
std::vector<std::string> numbered_names(char prefix, std::int64_t first, Index count);

}  // namespace linprog::core
