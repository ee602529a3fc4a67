#include "presolve/workspace/undo_stack.h"

#include <algorithm>

namespace linprog::core {

PostsolvePoint::PostsolvePoint(Index rows, Index columns)
    : x(columns),
      y(rows),
      z(columns),
      basis{std::vector(columns, BasisStatus::at_lower), std::vector(rows, BasisStatus::basic)} {}

Line UndoStack::save(Line line, Index except) {
  if (line.empty()) return {};
  auto* copy = static_cast<LineEntry*>(arena_.allocate(line.size_bytes(), alignof(LineEntry)));
  const LineEntry* end = std::copy_if(line.begin(), line.end(), copy, [&](const LineEntry& entry) {
    return entry.index != except;
  });
  return {copy, static_cast<size_t>(end - copy)};
}

std::span<const Index> UndoStack::save(const Indices& indices) {
  Index* copy = std::pmr::polymorphic_allocator<Index>(&arena_).allocate(indices.size());
  return {copy, std::copy(indices.begin(), indices.end(), copy)};
}

void UndoStack::undo(PostsolvePoint& point, bool with_multipliers) const {
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    step->undo(step->record, point, with_multipliers);
  }
}

}  // namespace linprog::core
