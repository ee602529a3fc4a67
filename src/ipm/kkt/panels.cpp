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

std::vector<PanelTask> Panels::schedule(int threads, Index& subtree_tasks) const {
  // Enough tasks to even out what the estimate of their work gets wrong.
  constexpr double kTasksPerThread = 12;
  // An indirect update of one entry takes as long as this many multiplications in a dense block.
  constexpr double kScatterWeight = 10;

  Vector own_work(count());
  Vector subtree_work(count(), 0.0);
  for (Index p = 0; p < count(); ++p) {
    double work = (panels_[p].width + kScatterWeight) * panels_[p].width * panels_[p].height;
    for (const PanelUpdate& update : updates(p)) {
      const Panel& source = panels_[update.source];
      work += (source.width + kScatterWeight) * update.count * (source.height - update.first_row);
    }
    own_work[p] = work;
    subtree_work[p] += work;
    if (parent(p) >= 0) subtree_work[parent(p)] += subtree_work[p];
  }
  const double share =
      std::accumulate(own_work.begin(), own_work.end(), 0.0) / (kTasksPerThread * threads);

  std::vector<PanelTask> subtrees;
  std::vector<PanelTask> top;
  double gathered = 0;
  bool is_open = false;
  for (Index p = 0; p < count(); ++p) {
    if (subtree_work[p] > share) {
      top.push_back({p, p + 1});
      is_open = false;
      continue;
    }
    if (!is_open) {
      subtrees.push_back({p, p});
      gathered = 0;
    }
    subtrees.back().end = p + 1;
    gathered += own_work[p];
    const bool ends_subtree = parent(p) < 0 || subtree_work[parent(p)] > share;
    is_open = !ends_subtree || gathered < share / 2;
  }
  subtree_tasks = size_of(subtrees);
  subtrees.insert(subtrees.end(), top.begin(), top.end());
  return subtrees;
}

}  // namespace linprog::core
