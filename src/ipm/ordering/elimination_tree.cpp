#include "ipm/ordering/elimination_tree.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace linprog::core {
namespace {

// Liu, "The role of elimination trees in sparse factorization", 1990.
Indices find_parents(const Graph& graph, const Indices& order) {
  const Indices pivot_of = inverse_of(order);
  Indices parent(order.size(), -1);
  Indices ancestor(order.size(), -1);
  for (Index pivot = 0; pivot < size_of(order); ++pivot) {
    for (const Index node : graph.neighbours(order[pivot])) {
      for (Index below = pivot_of[node]; below < pivot;) {
        const Index above = std::exchange(ancestor[below], pivot);
        if (above < 0) parent[below] = pivot;
        below = above < 0 ? pivot : above;
      }
    }
  }
  return parent;
}

// Renumbers the pivots in a postorder. Of each one's children, the longest comes last.
void put_in_postorder(EliminationTree& tree) {
  const Index count = size_of(tree.order);
  Indices size(count, 1);
  Indices longest_child(count, -1);
  for (Index pivot = 0; pivot < count; ++pivot) {
    const Index parent = tree.parent[pivot];
    if (parent < 0) continue;
    size[parent] += size[pivot];
    Index& longest = longest_child[parent];
    if (longest < 0 || tree.length[pivot] >= tree.length[longest]) longest = pivot;
  }
  // Each subtree takes the end of the room that is left under its parent.
  Indices place(count);
  Indices room_end(count);
  Index forest_end = count;
  for (Index pivot = count - 1; pivot >= 0; --pivot) {
    const Index parent = tree.parent[pivot];
    if (parent >= 0 && longest_child[parent] == pivot) {
      place[pivot] = place[parent] - 1;
    } else {
      Index& end = parent < 0 ? forest_end : room_end[parent];
      place[pivot] = end - 1;
      end -= size[pivot];
    }
    room_end[pivot] = place[pivot] - (longest_child[pivot] < 0 ? 0 : size[longest_child[pivot]]);
  }
  const EliminationTree old = tree;
  for (Index pivot = 0; pivot < count; ++pivot) {
    tree.order[place[pivot]] = old.order[pivot];
    tree.length[place[pivot]] = old.length[pivot];
    tree.parent[place[pivot]] = old.parent[pivot] < 0 ? -1 : place[old.parent[pivot]];
  }
}

// A row of the factor is a subtree. Each gives +1 to its leaves, and -1 to the meeting point of
// neighbouring leaves and to the parent of its root; a column's length is then the sum over its
// descendants (Gilbert, Ng and Peyton, "An efficient algorithm to compute row and column counts
// for sparse Cholesky factorization", 1994).
void count_columns(const Graph& graph, EliminationTree& tree) {
  const Index count = size_of(tree.order);
  const Indices pivot_of = inverse_of(tree.order);
  Indices first_descendant(count);
  std::iota(first_descendant.begin(), first_descendant.end(), 0);
  Indices merged_into = first_descendant;
  const auto meeting_point = [&merged_into](Index pivot) {
    while (merged_into[pivot] != pivot)
      pivot = merged_into[pivot] = merged_into[merged_into[pivot]];
    return pivot;
  };
  Indices last_leaf(count, -1);
  Indices& sum = tree.length;
  for (Index pivot = 0; pivot < count; ++pivot) {
    const Index first = first_descendant[pivot];
    if (first == pivot) ++sum[pivot];
    for (const Index node : graph.neighbours(tree.order[pivot])) {
      const Index row = pivot_of[node];
      if (row < pivot || last_leaf[row] >= first) continue;
      ++sum[pivot];
      if (last_leaf[row] >= 0) --sum[meeting_point(last_leaf[row])];
      last_leaf[row] = pivot;
    }
    if (const Index parent = tree.parent[pivot]; parent >= 0) {
      sum[parent] += sum[pivot] - 1;
      merged_into[pivot] = parent;
      first_descendant[parent] = std::min(first_descendant[parent], first);
    }
  }
}

}  // namespace

EliminationTree::EliminationTree(const Graph& graph, const Indices& given_order)
    : order(given_order), parent(find_parents(graph, given_order)), length(given_order.size(), 0) {
  put_in_postorder(*this);
  count_columns(graph, *this);
  put_in_postorder(*this);
}

Indices inverse_of(const Indices& order) {
  Indices place(order.size());
  for (Index k = 0; k < size_of(order); ++k) place[order[k]] = k;
  return place;
}

}  // namespace linprog::core
