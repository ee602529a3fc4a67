#pragma once

#include "simplex/shared/tableau.h"

namespace linprog::core {

// Sifting for the dual simplex. In a wide problem most reduced costs are too far from zero to get
// there before the next factorisation, so their columns rest and cost nothing in the pivot rows.
// One that gets there all the same is woken, and mended like any other dual violation.
class Sifter {
 public:
  explicit Sifter(Tableau& tableau) : tableau_(tableau) {}

  // Call it when the reduced costs have just been computed.
  void review();
  // Returns whether any column was resting. The reduced costs must be as computed.
  bool wake_all();

 private:
  Tableau& tableau_;
  Vector last_reduced_costs_;
};

}  // namespace linprog::core
