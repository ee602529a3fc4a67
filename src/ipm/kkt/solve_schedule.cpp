#include "ipm/kkt/solve_schedule.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace linprog::core {
namespace {

// In entries of the factor. More pieces balance better, and fewer need fewer slots.
constexpr double kSmallestPiece = 20'000, kFewestPieces = 6, kMostPieces = 96;
constexpr double kSmallestWidePanel = 24'000;

double solve_work(const Panel& panel) { return (panel.width + 1.0) * panel.height + 20; }

// A panel is on the level of its highest child, or on the next if the subtree that it would have
// there is too large. A wide one is the root of such a subtree, and comes after the level's pieces.
struct Levelling {
  Levelling(const Panels& panels, double grain)
      : level(panels.count(), 0), work(panels.count(), 0.0), is_wide(panels.count()) {
    for (Index p = 0; p < panels.count(); ++p) {
      const double own = solve_work(panels[p]);
      is_wide[p] = own >= kSmallestWidePanel && (level[p] > 0 || work[p] + own > grain);
      if (!is_wide[p] && work[p] > 0 && work[p] + own > grain) {
        ++level[p];
        work[p] = 0;
      }
      work[p] = is_wide[p] ? kInfinity : work[p] + own;
      const Index parent = panels.parent(p);
      if (parent < 0 || level[p] < level[parent]) continue;
      work[parent] = work[p] + (level[p] == level[parent] ? work[parent] : 0);
      level[parent] = level[p];
    }
  }

  Indices level;
  Vector work;  // of the panel's subtree within its level
  std::vector<bool> is_wide;
};

}  // namespace

SolveSchedule::SolveSchedule(const Panels& panels) : vector_size(panels.pivots()) {
  double total = 0;
  for (Index p = 0; p < panels.count(); ++p) total += solve_work(panels[p]);
  if (total < kFewestPieces * kSmallestPiece) {
    levels.emplace_back().pieces = {0, 1};
    Indices& all = pieces.emplace_back().panels = Indices(panels.count());
    std::iota(all.begin(), all.end(), 0);
    return;
  }
  const double grain = std::max(kSmallestPiece, total / kMostPieces);
  const Levelling levelling(panels, grain);
  levels.resize(*std::max_element(levelling.level.begin(), levelling.level.end()) + 1);
  std::vector<Indices> members(levels.size());
  for (Index p = 0; p < panels.count(); ++p) {
    const Index level = levelling.level[p];
    (levelling.is_wide[p] ? levels[level].wide_panels : members[level]).push_back(p);
  }
  Indices place_of(panels.pivots(), -1);
  for (Index level = 0; level < size_of(levels); ++level) {
    const Index first_piece = size_of(pieces);
    double gathered = kInfinity;
    for (const Index p : members[level]) {
      if (gathered >= grain / 2) {
        pieces.emplace_back();
        gathered = 0;
      }
      pieces.back().panels.push_back(p);
      const Index parent = panels.parent(p);
      if (parent < 0 || levelling.level[parent] > level || levelling.is_wide[parent]) {
        gathered += levelling.work[p];
      }
    }
    levels[level].pieces = {first_piece, size_of(pieces)};
    if (size_of(pieces) > first_piece + 1) assign_slots(panels, levels[level], place_of);
  }
}

void SolveSchedule::assign_slots(const Panels& panels, Level& level, Indices& place_of) {
  std::vector<std::pair<Index, Index>> debts;
  for (Piece& piece : level.pieces.of(pieces)) {
    const Index first_slot = vector_size;
    size_t rows = 0;
    for (const Index p : piece.panels) {
      for (Index j = panels[p].first; j < panels[p].first + panels[p].width; ++j) place_of[j] = j;
      rows += panels[p].height - panels[p].width;
    }
    piece.places.reserve(rows);
    for (const Index p : piece.panels) {
      for (const Index row :
           std::span(panels.rows(panels[p]), panels[p].height).subspan(panels[p].width)) {
        if (place_of[row] != row && place_of[row] < first_slot) {
          place_of[row] = vector_size++;
          debts.emplace_back(row, place_of[row]);
        }
        piece.places.push_back(place_of[row]);
      }
    }
  }
  std::sort(debts.begin(), debts.end());
  for (const auto& [row, slot] : debts) {
    if (level.targets.empty() || level.targets.back() != row) {
      level.targets.push_back(row);
      level.slot_start.push_back(0);
    }
    level.slots.push_back(slot);
    level.slot_start.back() = size_of(level.slots);
  }
}

}  // namespace linprog::core
