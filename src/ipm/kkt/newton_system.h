#pragma once

#include <memory>
#include <new>
#include <span>

#include "ipm/ordering/ordering.h"
#include "model/monitor.h"
#include "sparse/ranges.h"

namespace linprog::core {

struct Diagonals {
  std::span<const double> g, r;
};

// Solves  [ -G  A' ] [u]   [f]
//         [  A  R  ] [v] = [g]   for positive diagonal G and R, as well as rounding allows.
class NewtonSystem {
 public:
  NewtonSystem() = default;
  NewtonSystem(const NewtonSystem&) = delete;
  NewtonSystem& operator=(const NewtonSystem&) = delete;
  virtual ~NewtonSystem() = default;

  // Throws Stopped.
  virtual void factorize(const Diagonals& diagonals, Monitor& monitor) = 0;
  // Replaces f by u and g by v.
  virtual void solve(std::span<double> f, std::span<double> g) = 0;

  virtual NewtonCost cost() const = 0;

  // A rough system is factorised in single precision, and leaves more to refinement. After
  // sharpen() it must be factorised again, and is never rough from then on.
  virtual bool is_rough() const { return false; }
  virtual void sharpen() {}
};

// The factor would not fit in memory, or take far longer than a first-order method is likely to.
struct FactorTooLarge : std::bad_alloc {};

}  // namespace linprog::core
