#include "solve/repairs.h"

#include <array>
#include "solve/repairs/as_meant.h"
#include "solve/repairs/basis.h"
#include "solve/repairs/progress.h"
#include "solve/repairs/wider_numbers.h"
#include "solve/repairs/without_basis.h"

namespace linprog::core {
namespace {

constexpr std::array kUsualRepairs{complete_ray,
                                   seek_farkas_vector,
                                   seek_ray,
                                   solve_without_presolve,
                                   complete_ray,  //
                                   find_basis,
                                   refine_doubtful_answer,
                                   forgive_small_conflict,  //
                                   settle_in_fractions,
                                   forgive_small_conflict,
                                   forgive_flat_ray,
                                   accept_unrefuted,  //
                                   give_up};

constexpr std::array kRepairsInDoubles{
    complete_ray, seek_farkas_vector, seek_ray, solve_without_presolve, complete_ray,  //
    find_basis,   clean_up,           give_up};

constexpr std::array kExactRepairs{find_basis, prove_exactly, give_up};

}  // namespace

std::span<const Repair> repairs_for(const Plan& plan) {
  if (plan.is_exact()) return kExactRepairs;
  if (plan.precision == Precision::doubles) return kRepairsInDoubles;
  return kUsualRepairs;
}

}  // namespace linprog::core
