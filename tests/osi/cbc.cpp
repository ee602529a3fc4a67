// Cbc with Cgl's Gomory cuts solves CoinUtils' integer samples, through linprog and through Clp.
// It fails unless both find the known optima. The arguments are the folder of the samples and,
// for the times that it prints, how many runs to take the best of.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <utility>

#include "CbcModel.hpp"
#include "CglGomory.hpp"
#include "OsiClpSolverInterface.hpp"
#include "OsiLinprogSolverInterface.hpp"
// It needs CbcModel.hpp before it.
#include "CbcCutGenerator.hpp"

namespace {

struct Search {
  double objective = NAN, seconds = INFINITY;
  int nodes = 0, cuts = 0;

  double microseconds_per_node() const { return 1e6 * seconds / std::max(nodes, 1); }
};

Search branch_and_cut(OsiSolverInterface&& solver, const std::string& path, int runs) {
  solver.messageHandler()->setLogLevel(0);
  Search search;
  if (solver.readMps(path.c_str(), "") != 0) return search;
  for (int run = 0; run < runs; ++run) {
    CbcModel model(solver);
    CglGomory gomory;
    model.setLogLevel(0);
    model.addCutGenerator(&gomory, -1, "Gomory");
    const auto start = std::chrono::steady_clock::now();
    model.branchAndBound();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    search = {model.isProvenOptimal() ? model.getObjValue() : NAN,
              std::min(search.seconds, time.count()), model.getNodeCount(),
              model.cutGenerator(0)->numberCutsInTotal()};
  }
  return search;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) return 2;
  const int runs = argc > 2 ? std::stoi(argv[2]) : 1;
  bool all_agree = true;
  std::printf("%-6s %-8s %9s %7s %6s %8s %9s\n", "model", "solver", "optimum", "nodes", "cuts",
              "seconds", "us a node");
  for (const auto& [name, optimum] :
       {std::pair{"p0033", 3089}, {"p0201", 7615}, {"p0548", 8691}, {"lseu", 1120}}) {
    const std::string path = std::string(argv[1]) + "/" + name + ".mps";
    for (const auto& [solver, search] :
         {std::pair{"linprog", branch_and_cut(OsiLinprogSolverInterface(), path, runs)},
          {"Clp", branch_and_cut(OsiClpSolverInterface(), path, runs)}}) {
      std::printf("%-6s %-8s %9.2f %7d %6d %8.3f %9.0f\n", name, solver, search.objective,
                  search.nodes, search.cuts, search.seconds, search.microseconds_per_node());
      std::fflush(stdout);
      all_agree = all_agree && std::abs(search.objective - optimum) < 1e-4 && search.cuts > 0;
    }
  }
  return all_agree ? 0 : 1;
}
