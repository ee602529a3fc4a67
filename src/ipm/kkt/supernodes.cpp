#include "ipm/kkt/supernodes.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "ipm/ordering/elimination_tree.h"

namespace linprog::core {
namespace {

struct Run {
  Index first, width;
  Index below;     // rows under the diagonal block
  double entries;  // those that are not zero by structure
};

// Our kernels for narrow supernodes are cheap, so few zeros are let in.
bool is_worth_merging(const Run& merged) {
  const double width = merged.width;
  const double zero_share = 1 - merged.entries / (width * (merged.below + (width + 1) / 2));
  return zero_share < (width <= 8 ? 0.25 : (width <= 48 ? 0.1 : 0.03));
}

// Ashcraft and Grimes, "The influence of relaxed supernode partitions on the multifrontal
// method", 1989.
std::vector<Run> find_runs(const EliminationTree& tree) {
  std::vector<Run> runs;
  for (Index end = 0; end < size_of(tree.order);) {
    Run run{.first = end, .width = 0, .below = 0, .entries = 0};
    do {
      run.entries += tree.length[end++];
    } while (tree.parent[end - 1] == end && tree.length[end - 1] == tree.length[end] + 1);
    run.width = end - run.first;
    run.below = tree.length[end - 1] - 1;
    for (; !runs.empty(); runs.pop_back()) {
      const Run& child = runs.back();
      const Index parent = tree.parent[run.first - 1];
      const Run merged{child.first, end - child.first, run.below, child.entries + run.entries};
      if (parent < 0 || parent >= end || !is_worth_merging(merged)) break;
      run = merged;
    }
    runs.push_back(run);
  }
  return runs;
}

// A pivot is a row of every supernode on the way from its earlier neighbours up to its own.
void list_rows(const Graph& graph, const EliminationTree& tree, Supernodes& supernodes) {
  const Indices pivot_of = inverse_of(tree.order);
  Indices supernode_of(tree.order.size());
  for (Index s = 0; s < supernodes.count(); ++s) {
    std::fill(supernode_of.begin() + supernodes.first[s],
              supernode_of.begin() + supernodes.first[s + 1], s);
  }
  struct Listing {
    std::int64_t next;
    Index parent, last_row;
  };
  std::vector<Listing> listings(supernodes.count());
  for (Index s = 0; s < supernodes.count(); ++s) {
    const Index parent = tree.parent[supernodes.first[s + 1] - 1];
    listings[s] = {supernodes.row_start[s], parent < 0 ? -1 : supernode_of[parent], -1};
  }
  supernodes.rows.resize(supernodes.row_start.back());
  for (Index pivot = 0; pivot < size_of(tree.order); ++pivot) {
    const auto add_to = [&](Listing& listing) {
      supernodes.rows[listing.next++] = listing.last_row = pivot;
      return listing.parent;
    };
    add_to(listings[supernode_of[pivot]]);
    for (const Index node : graph.neighbours(tree.order[pivot])) {
      if (pivot_of[node] > pivot) continue;
      for (Index s = supernode_of[pivot_of[node]]; listings[s].last_row != pivot;) {
        s = add_to(listings[s]);
      }
    }
  }
}

}  // namespace

Supernodes find_supernodes(const Graph& graph, const Indices& order) {
  EliminationTree tree(graph, order);
  Supernodes supernodes;
  for (const Run& run : find_runs(tree)) {
    supernodes.first.push_back(run.first + run.width);
    supernodes.row_start.push_back(supernodes.row_start.back() + run.width + run.below);
  }
  list_rows(graph, tree, supernodes);
  supernodes.order = std::move(tree.order);
  return supernodes;
}

Supernodes one_supernode(Index size) {
  Supernodes supernodes;
  if (size == 0) return supernodes;
  supernodes.order.resize(size);
  std::iota(supernodes.order.begin(), supernodes.order.end(), 0);
  supernodes.rows = supernodes.order;
  supernodes.first.push_back(size);
  supernodes.row_start.push_back(size);
  return supernodes;
}

}  // namespace linprog::core
