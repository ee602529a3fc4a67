#pragma once

#include "solve/line.h"

namespace linprog::core {

inline constexpr const char* kByRefinement = "iterative refinement";
inline constexpr const char* kByFractions = "the simplex in fractions";

// Each goes on from the basis of `start` to the true answer of `problem`, which is the search's or
// one near it. Either may fail, and then has a basis to go on from. A conflict that is certain has
// the outcome infeasible, even if it is so small that the judge doubts it.
Answer answer_by_refinement(const Problem& problem, const Solution& start, const Search& search);
Answer answer_by_fractions(const Problem& problem, const Solution& start, const Search& search);

// The repairs that use them, for Precision=auto.
void refine_doubtful_answer(Search& search);
void settle_in_fractions(Search& search);

// A suspicion that neither could confirm, within its share of work, does not cost the answer.
void accept_unrefuted(Search& search);

// The repair of the exact modes.
void prove_exactly(Search& search);

}  // namespace linprog::core
