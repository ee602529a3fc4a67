#include "ipm/kkt/ordering.h"

#include <array>

#include <amd.h>
#include <cholmod.h>
#include <cstdio>
#include <chrono>
#include "ipm/knob.h"

namespace linprog::core {

NewtonCost Ordering::cost() const {
  const auto nodes = static_cast<double>(order.size());
  return {.factorize = flops / 30 + 8 * nonzeros + 40 * nodes, .solve = nonzeros + 15 * nodes};
}

Ordering order_by_amd(const Graph& graph) {
  const Index n = graph.nodes();
  Ordering ordering{.order = Indices(n), .method = "AMD"};
  if (n == 0) return ordering;
  // amd_2 is AMD without the checks and copies that an arbitrary matrix needs.
  const Index edges = size_of(graph.adjacent);
  Indices lists(edges + edges / 5 + 2 * std::int64_t{n});
  std::copy(graph.adjacent.begin(), graph.adjacent.end(), lists.begin());
  Indices start = graph.start;
  Indices length(n);
  for (Index node = 0; node < n; ++node) length[node] = graph.degree(node);
  std::array<Indices, 6> work;
  for (Indices& array : work) array.resize(n);
  std::array<double, AMD_INFO> info{};
  amd_2(n, start.data(), lists.data(), length.data(), size_of(lists), edges, work[0].data(),
        work[1].data(), ordering.order.data(), work[2].data(), work[3].data(), work[4].data(),
        work[5].data(), nullptr, info.data());
  ordering.nonzeros = info[AMD_LNZ];
  ordering.flops = 2 * info[AMD_NMULTSUBS_LDL];
  return ordering;
}

Ordering improve_ordering(const Graph& graph, Ordering best, int, Monitor&) {
  if (knob("METIS", 0) && best.flops > 3e7) {
    cholmod_common c; cholmod_start(&c); c.nmethods = 1; c.method[0].ordering = CHOLMOD_METIS; c.supernodal = CHOLMOD_SIMPLICIAL;
    cholmod_sparse m{}; m.nrow = m.ncol = graph.nodes(); m.nzmax = graph.adjacent.size(); m.p = (void*)graph.start.data(); m.i = (void*)graph.adjacent.data(); m.stype = 1; m.itype = CHOLMOD_INT; m.packed = 1;
    auto t = clock();
    cholmod_factor* f = cholmod_analyze(&m, &c);
    fprintf(stderr, " metis n %d e %zu amd %.2e metis %.2e time %.3f\n", graph.nodes(), graph.adjacent.size(), best.flops, c.fl, (clock() - t) * 1e-6);
    if (c.fl < best.flops) { best.flops = c.fl; best.nonzeros = c.lnz; best.order.assign((int*)f->Perm, (int*)f->Perm + f->n); }
  }
  return best;
}

}  // namespace linprog::core
