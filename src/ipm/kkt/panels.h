#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ipm/kkt/supernodes.h"

namespace linprog::core {

// Wide enough for dgemm to run near its peak, narrow enough to give threads work to share.
inline constexpr Index kMaxPanelWidth = 128;

// A supernode, or a slice of a wide one: a dense column-major block of L.
struct Panel {
  std::int64_t row_offset, value_offset;
  Index first;          // its first pivot
  Index width, height;  // the height includes the diagonal block
};

// The rows `first_row` to `first_row + count - 1` of the source are pivots of the target.
struct PanelUpdate {
  Index source, first_row, count;
};

// The layout of L, and who updates whom.
class Panels {
 public:
  explicit Panels(Supernodes supernodes);

  Index count() const { return size_of(panels_); }
  const Panel& operator[](Index p) const { return panels_[p]; }
  const Index* rows(const Panel& panel) const { return rows_.data() + panel.row_offset; }
  std::span<const PanelUpdate> updates(Index target) const {
    return {updates_.data() + update_start_[target], updates_.data() + update_start_[target + 1]};
  }
  std::int64_t value_count() const { return value_count_; }
  Index tallest() const { return tallest_; }
  Index pivots() const { return size_of(panel_of_); }
  // In the elimination tree; -1 for a root.
  Index parent(Index p) const;

 private:
  void list_updates();

  std::vector<Panel> panels_;
  Indices rows_, panel_of_;
  std::vector<std::int64_t> update_start_;
  std::vector<PanelUpdate> updates_;
  std::int64_t value_count_ = 0;
  Index tallest_ = 0;
};

}  // namespace linprog::core
