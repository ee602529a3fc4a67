#include "solve/live_tableau.h"

#include <utility>

#include "sparse/same_bits.h"

namespace linprog::core {

void LiveTableau::restate(const Problem& problem) {
  if (!have_same_bits(scaled_for_, problem.cost)) {
    scaled_for_ = problem.cost;
    scaling_.objective = objective_factor(problem.cost, scaling_.column);
  }
  tableau_.restate(problem, scaling_);
}

void LiveTableau::go_to(const std::shared_ptr<const Checkpoint>& checkpoint) {
  if (std::exchange(standing_at_, {}).lock() == checkpoint) {
    tableau_.stay_at(*checkpoint);
  } else {
    tableau_.return_to(*checkpoint);
  }
}

std::shared_ptr<const Checkpoint> LiveTableau::checkpoint() {
  auto made = std::make_shared<const Checkpoint>(tableau_.checkpoint());
  standing_at_ = made;
  return made;
}

bool ScaledMatrix::stands_for(const CscMatrix& unscaled) const {
  return unscaled.rows == unscaled_.rows && unscaled.start == unscaled_.start &&
         unscaled.index == unscaled_.index && have_same_bits(unscaled.value, unscaled_.value);
}

std::unique_ptr<LiveTableau> ScaledMatrix::make_tableau() const {
  return std::make_unique<LiveTableau>(scaled_, scaling_);
}

std::unique_ptr<LiveTableau> ScaledMatrix::lend_tableau() const {
  std::unique_ptr<LiveTableau> idle = take_idle();
  return idle ? std::move(idle) : make_tableau();
}

void ScaledMatrix::take_back(std::unique_ptr<LiveTableau> tableau) const {
  const std::scoped_lock lock(mutex_);
  idle_.push_back(std::move(tableau));
}

std::unique_ptr<LiveTableau> ScaledMatrix::take_idle() const {
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) return nullptr;
  std::unique_ptr<LiveTableau> last = std::move(idle_.back());
  idle_.pop_back();
  return last;
}

}  // namespace linprog::core
