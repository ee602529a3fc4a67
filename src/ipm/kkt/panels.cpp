#include "ipm/kkt/panels.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace linprog::core {

Panels::Panels(Supernodes supernodes)
    : rows_(std::move(supernodes.rows)), panel_of_(supernodes.order.size()) {
  panels_.reserve(supernodes.count());
  for (Index s = 0; s < supernodes.count(); ++s) {
    const Index width = supernodes.first[s + 1] - supernodes.first[s];
    const auto height = static_cast<Index>(supernodes.row_start[s + 1] - supernodes.row_start[s]);
    const Index slices = (width + kMaxPanelWidth - 1) / kMaxPanelWidth;
    const Index slice_width = ((width + slices - 1) / slices + 7) / 8 * 8;
    for (Index done = 0; done < width; done += slice_width) {
      const Panel panel{.row_offset = supernodes.row_start[s] + done,
                        .value_offset = value_count_,
                        .first = supernodes.first[s] + done,
                        .width = std::min(slice_width, width - done),
                        .height = height - done};
      std::fill_n(panel_of_.begin() + panel.first, panel.width, count());
      value_count_ += std::int64_t{panel.width} * panel.height;
      panels_.push_back(panel);
    }
    tallest_ = std::max(tallest_, height);
  }
  list_updates();
}

void Panels::list_updates() {
  const auto for_each_update = [this](const auto& visit) {
    for (Index source = 0; source < count(); ++source) {
      const Panel& panel = panels_[source];
      const Index* row = rows(panel);
      for (Index first = panel.width, end = first; first < panel.height; first = end) {
        const Index target = panel_of_[row[first]];
        while (end < panel.height && panel_of_[row[end]] == target) ++end;
        visit(target, PanelUpdate{source, first, end - first});
      }
    }
  };
  update_start_.assign(count() + 1, 0);
  for_each_update([this](Index target, PanelUpdate) { ++update_start_[target + 1]; });
  std::partial_sum(update_start_.begin(), update_start_.end(), update_start_.begin());
  updates_.resize(update_start_.back());
  std::vector<std::int64_t> next = update_start_;
  for_each_update([&](Index target, PanelUpdate update) { updates_[next[target]++] = update; });
}

Index Panels::parent(Index p) const {
  const Panel& panel = panels_[p];
  return panel.height > panel.width ? panel_of_[rows(panel)[panel.width]] : -1;
}

}  // namespace linprog::core
