#include "ipm/ordering/greedy.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "ipm/ordering/score_queue.h"

namespace linprog::core {
namespace {

// Plain sums of node numbers collide all the time on banded patterns.
size_t scrambled(Index node) {
  const size_t product = static_cast<size_t>(node) * 0x9e3779b97f4a7c15ULL;
  return product ^ (product >> 32);
}

enum class Score { degree, mean_fill };

// An eliminated node becomes an element: the clique of the variables that it touched. Variables
// with the same neighbours are merged into one, whose weight counts them.
class QuotientGraph {
 public:
  QuotientGraph(const Graph& graph, const Indices& stage, Score score);

  Ordering eliminate_all(Attempt& attempt);

 private:
  struct List {
    std::int64_t start = 0;
    Index elements = 0;  // a variable lists its elements first, then adjacent variables
    Index length = 0;
  };
  struct Element {
    Index size = 0;  // the weight of its variables; 0 once absorbed
    Index stamp = -1;
    Index outside = 0;  // the part of `size` that the newest element lacks
  };
  struct Variable {
    Index degree = 0;
    Index clique = 0;  // neighbours that are already joined to one another
    Index stage = 0;
    Index next_merged = -1, last_merged = -1;
    Index hash = 0, next_with_hash = -1;
  };

  std::span<Index> list(Index node) {
    return {pool_.data() + lists_[node].start, size_t(lists_[node].length)};
  }
  void eliminate(Index pivot);
  double least_cost(Index pivot) const;
  void gather_clique(Index pivot);
  void measure_overlaps(Index pivot);
  void update_list(Index node, Index pivot);
  void merge_twins();
  bool are_twins(Index marked, Index other);
  void merge(Index into, Index node);
  void enqueue(Index node);
  void emit(Index node, Index weight, Index neighbours);

  const Graph& graph_;
  Score score_;
  Indices pool_;
  std::vector<List> lists_;
  std::vector<Element> elements_;
  std::vector<Variable> variables_;
  Indices weight_;  // 0 once gone; negated while in the newest clique
  Indices clique_, first_with_hash_, postponed_;
  std::vector<std::int64_t> mark_;
  std::int64_t last_mark_ = 0, work_ = 0;
  ScoreQueue queue_;
  Index stage_ = 0, last_stage_ = 0, remaining_;
  Ordering ordering_;
};

QuotientGraph::QuotientGraph(const Graph& graph, const Indices& stage, Score score)
    : graph_(graph),
      score_(score),
      lists_(graph.nodes()),
      elements_(graph.nodes()),
      variables_(graph.nodes()),
      weight_(graph.nodes(), 1),
      first_with_hash_(std::bit_ceil(graph.start.size()), -1),
      mark_(graph.nodes()),
      queue_(graph.nodes()),
      remaining_(graph.nodes()) {
  const double dense = dense_degree(graph);
  pool_.reserve(2 * graph.adjacent.size());
  pool_ = graph.adjacent;
  for (Index node = 0; node < graph.nodes(); ++node) {
    lists_[node] = {graph.start[node], 0, graph.degree(node)};
    variables_[node] = {.degree = graph.degree(node),
                        .stage = stage.empty() ? 0 : stage[node],
                        .last_merged = node};
    last_stage_ = std::max(last_stage_, variables_[node].stage);
    if (graph.degree(node) > dense) postponed_.push_back(node);
  }
  for (const Index node : postponed_) {
    weight_[node] = 0;
    for (const Index other : graph.neighbours(node)) --variables_[other].degree;
  }
  ordering_.order.reserve(graph.nodes());
}

Ordering QuotientGraph::eliminate_all(Attempt& attempt) {
  constexpr std::int64_t kWorkBetweenPolls = 200'000;
  constexpr Index kTellingClique = 32;
  for (; stage_ <= last_stage_; ++stage_) {
    for (Index node = 0; node < size_of(weight_); ++node) {
      if (weight_[node] > 0) enqueue(node);
    }
    for (Index pivot = queue_.pop(); pivot >= 0; pivot = queue_.pop()) {
      eliminate(pivot);
      if (elements_[pivot].size > kTellingClique) attempt.costs_at_least(least_cost(pivot));
      if (work_ < kWorkBetweenPolls) continue;
      work_ = 0;
      attempt.poll();
    }
  }
  ordering_.order.insert(ordering_.order.end(), postponed_.rbegin(), postponed_.rend());
  if (!postponed_.empty()) count_factor(graph_, ordering_);
  return std::move(ordering_);
}

// The newest clique becomes a dense block. By minimum degree, the other variables have about as
// many neighbours, and at best form such blocks of their own.
double QuotientGraph::least_cost(Index pivot) const {
  const double clique = elements_[pivot].size;
  const double others = score_ == Score::degree ? (remaining_ - size_of(postponed_)) / 2.0 : 0;
  const double in_blocks = std::max(clique, others);
  const Ordering least{.order = {},
                       .nonzeros = ordering_.nonzeros + in_blocks * clique / 2,
                       .flops = ordering_.flops + in_blocks * clique * clique / 3};
  return least.cost().per_iteration();
}

void QuotientGraph::eliminate(Index pivot) {
  const Index pivot_weight = std::exchange(weight_[pivot], 0);
  gather_clique(pivot);
  measure_overlaps(pivot);
  Index eliminated = pivot_weight;
  for (const Index node : clique_) {
    update_list(node, pivot);
    // With no neighbour outside the clique, it costs no further fill.
    if (lists_[node].length > 1 || variables_[node].stage > stage_) continue;
    eliminated -= std::exchange(weight_[node], 0);
    merge(pivot, node);
  }
  merge_twins();

  std::erase_if(clique_, [this](Index node) { return weight_[node] == 0; });
  Index size = 0;
  for (const Index node : clique_) size += weight_[node] = -weight_[node];
  remaining_ -= eliminated;
  for (const Index node : clique_) {
    Variable& variable = variables_[node];
    variable.clique = size - weight_[node];
    variable.degree = std::min(variable.degree + variable.clique, remaining_ - weight_[node]);
    enqueue(node);
  }
  elements_[pivot].size = size;
  lists_[pivot] = {std::ssize(pool_), 0, size_of(clique_)};
  pool_.insert(pool_.end(), clique_.begin(), clique_.end());
  emit(pivot, eliminated, size);
}

void QuotientGraph::gather_clique(Index pivot) {
  clique_.clear();
  const auto gather = [this](std::span<const Index> nodes) {
    for (const Index node : nodes) {
      if (weight_[node] <= 0) continue;
      weight_[node] = -weight_[node];
      queue_.remove(node);
      clique_.push_back(node);
    }
  };
  for (const Index element : list(pivot).first(lists_[pivot].elements)) {
    if (std::exchange(elements_[element].size, 0) > 0) gather(list(element));
  }
  gather(list(pivot).subspan(lists_[pivot].elements));
}

void QuotientGraph::measure_overlaps(Index pivot) {
  for (const Index node : clique_) {
    const Index weight = -weight_[node];
    for (const Index index : list(node).first(lists_[node].elements)) {
      Element& element = elements_[index];
      element.outside = (element.stamp == pivot ? element.outside : element.size) - weight;
      element.stamp = pivot;
    }
    work_ += lists_[node].length;
  }
}

// Drops what the new element covers, adds that element, and bounds the degree outside it.
void QuotientGraph::update_list(Index node, Index pivot) {
  const std::span<Index> entries = list(node);
  Index kept = 0;
  std::int64_t outside = 0;
  size_t hash = 0;
  for (const Index index : entries.first(lists_[node].elements)) {
    Element& element = elements_[index];
    if (element.outside <= 0) {
      element.size = 0;
      continue;
    }
    outside += element.outside;
    hash += scrambled(index);
    entries[kept++] = index;
  }
  const Index elements = kept;
  for (const Index other : entries.subspan(lists_[node].elements)) {
    const Index weight = std::max(weight_[other], 0);
    entries[kept] = other;
    outside += weight;
    hash += weight > 0 ? scrambled(other) : 0;
    kept += weight > 0 ? 1 : 0;
  }
  // There is room: the pivot, or an element that it absorbed, has just left this list.
  entries[kept] = entries[elements];
  entries[elements] = pivot;
  lists_[node].elements = elements + 1;
  lists_[node].length = kept + 1;
  Variable& variable = variables_[node];
  variable.degree = static_cast<Index>(std::min<std::int64_t>(variable.degree, outside));
  variable.hash = static_cast<Index>((hash >> 24) & (first_with_hash_.size() - 1));
}

void QuotientGraph::merge_twins() {
  for (const Index node : clique_) {
    if (weight_[node] == 0) continue;
    variables_[node].next_with_hash = std::exchange(first_with_hash_[variables_[node].hash], node);
  }
  for (const Index member : clique_) {
    Index node = std::exchange(first_with_hash_[variables_[member].hash], -1);
    for (; node >= 0 && variables_[node].next_with_hash >= 0;
         node = variables_[node].next_with_hash) {
      if (weight_[node] == 0) continue;
      ++last_mark_;
      for (const Index entry : list(node)) mark_[entry] = last_mark_;
      for (Index other = variables_[node].next_with_hash; other >= 0;
           other = variables_[other].next_with_hash) {
        if (weight_[other] == 0 || !are_twins(node, other)) continue;
        weight_[node] += std::exchange(weight_[other], 0);
        merge(node, other);
      }
    }
  }
}

bool QuotientGraph::are_twins(Index marked, Index other) {
  const auto entries = list(other);
  return lists_[marked].length == lists_[other].length &&
         variables_[marked].stage == variables_[other].stage &&
         std::all_of(entries.begin(), entries.end(),
                     [this](Index entry) { return mark_[entry] == last_mark_; });
}

void QuotientGraph::merge(Index into, Index node) {
  variables_[variables_[into].last_merged].next_merged = node;
  variables_[into].last_merged = variables_[node].last_merged;
}

void QuotientGraph::enqueue(Index node) {
  const Variable& variable = variables_[node];
  if (variable.stage > stage_) return;
  const auto degree = static_cast<float>(variable.degree);
  if (score_ == Score::degree) return queue_.insert(node, degree);
  const auto clique = static_cast<float>(variable.clique);
  const float fill = std::max(0.0F, degree * (degree - 1) - clique * (clique - 1));
  queue_.insert(node, fill / static_cast<float>(weight_[node]));
}

void QuotientGraph::emit(Index node, Index weight, Index neighbours) {
  for (double length = neighbours + weight - 1; node >= 0; --length) {
    ordering_.order.push_back(node);
    ordering_.nonzeros += length;
    ordering_.flops += length * (length + 1);
    node = variables_[node].next_merged;
  }
}

}  // namespace

Ordering order_by_minimum_degree(const Graph& graph, Attempt& attempt) {
  constexpr Index kMostEdgesForAmd = 150'000;
  if (size_of(graph.adjacent) <= kMostEdgesForAmd) return order_by_amd(graph);
  Ordering ordering = QuotientGraph(graph, {}, Score::degree).eliminate_all(attempt);
  ordering.method = "minimum degree";
  return ordering;
}

Ordering order_by_minimum_fill(const Graph& graph, const Indices& stage, Attempt& attempt) {
  Ordering ordering = QuotientGraph(graph, stage, Score::mean_fill).eliminate_all(attempt);
  ordering.method = stage.empty() ? "minimum fill" : "nested dissection";
  return ordering;
}

}  // namespace linprog::core
