// Runs Osi's own tests for a solver interface. The argument is the folder of CoinUtils' samples.
#include <algorithm>
#include <array>
#include <iostream>
#include <string>
#include <utility>

#include "OsiLinprogSolverInterface.hpp"
#include "OsiUnitTests.hpp"

namespace {

// Any other note or warning fails the run, as every error does.
constexpr std::array<std::pair<const char*, const char*>, 2> kExplained{{
    {"testSimplexAPI mode 2", "the interface offers the tableau, but no dictated pivots"},
    {"testOsiPresolve: postsolve number of iterations",
     "OsiPresolve's basis for finnis can be a pivot short of optimal, for Clp too"},
}};

}  // namespace

int main(int argc, char** argv) {
  using OsiUnitTest::outcomes;
  using OsiUnitTest::TestOutcome;
  if (argc != 2) return 2;
  const std::string samples = std::string(argv[1]) + "/";
  const OsiLinprogSolverInterface empty;
  OsiSolverInterfaceCommonUnitTest(&empty, samples, samples);
  OsiRowCutUnitTest(&empty, samples);
  OsiColCutUnitTest(&empty, samples);
  OsiRowCutDebuggerUnitTest(&empty, samples);

  std::cout << "\nOutcomes other than a pass:\n";
  int passed = 0, failed = 0;
  for (const TestOutcome& outcome : outcomes) {
    if (outcome.severity == TestOutcome::PASSED) {
      ++passed;
      continue;
    }
    outcome.print();
    const auto reason = std::find_if(kExplained.begin(), kExplained.end(), [&](const auto& known) {
      return outcome.testname == known.first;
    });
    if (reason == kExplained.end() || outcome.severity == TestOutcome::ERROR) {
      ++failed;
    } else {
      std::cout << "    because " << reason->second << '\n';
    }
  }
  std::cout << passed << " passed, " << failed << " unexpected\n";
  return passed > 0 && failed == 0 ? 0 : 1;
}
