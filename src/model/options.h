#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "sparse/types.h"

namespace linprog::core {

enum class Algorithm {
  interior_point,
  interior_point_legacy,
  dual_simplex,
  simplex,
  active_set,
  automatic,
  first_order,
};
enum class Display { off, final, iter };
enum class PresolveLevel { off, basic, full };
enum class Crossover { automatic, on, off };
enum class Precision { automatic, doubles, exact, exact_decimal };

// Where a solve stands. A figure that a phase does not have is NaN.
struct Progress {
  const char* phase = "";  // a string literal, such as "presolve" or "dual-simplex"
  std::int64_t iterations = 0;
  double objective = kNaN;
  double primal_infeasibility = kNaN;
  double dual_infeasibility = kNaN;
  double seconds = 0;
};

// The caller's choices. An empty one has a default that depends on the algorithm.
struct Options {
  std::optional<Algorithm> algorithm;
  Display display = Display::final;
  bool diagnostics = false;
  std::optional<std::int64_t> max_iterations;
  double max_time = kInfinity;
  std::optional<double> optimality_tolerance, constraint_tolerance;
  bool large_scale = true, simplex = false;
  PresolveLevel presolve = PresolveLevel::full;
  Crossover crossover = Crossover::automatic;
  bool multipliers = true;
  int threads = 0;
  Precision precision = Precision::automatic;
  std::optional<double> cutoff;  // in the problem's own sense

  // Both are called on the thread that started the solve, and on no other.
  std::function<void(const std::string& line)> log;  // a line has no newline; unset: stdout
  std::function<bool(const Progress&)> progress;     // true stops the solve

  Algorithm chosen_algorithm() const {
    if (algorithm) return *algorithm;
    if (large_scale) return Algorithm::interior_point;
    return simplex ? Algorithm::simplex : Algorithm::active_set;
  }
};

inline const char* algorithm_name(Algorithm algorithm) {
  switch (algorithm) {
    case Algorithm::interior_point: return "interior-point";
    case Algorithm::interior_point_legacy: return "interior-point-legacy";
    case Algorithm::dual_simplex: return "dual-simplex";
    case Algorithm::simplex: return "simplex";
    case Algorithm::active_set: return "active-set";
    case Algorithm::first_order: return "first-order";
    case Algorithm::automatic: break;
  }
  return "auto";
}

}  // namespace linprog::core
