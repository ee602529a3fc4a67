// What the opaque handles of linprog.h hold.
#pragma once

#include <atomic>
#include <mutex>
#include <utility>

#include "boundary.h"
#include "model/editable_model.h"
#include "model/options.h"
#include "model/result.h"
#include "system/fork.h"

namespace linprog::core {

// Counts the caller and each running call that may call back, so that a callback which frees the
// handle does not pull it from under that call.
struct Shared {
  mutable std::atomic<int> users{1};
  mutable RunningCalls calls;
};

template <class Handle>
void release(const Handle* handle) {
  if (handle != nullptr && handle->users.fetch_sub(1) == 1) delete handle;
}

template <class Handle>
class InUse {
 public:
  InUse(const Handle* handle, const char* name) : handle_(required(handle, name)) {
    ++handle_->users;
    handle_->calls.begin();
  }
  ~InUse() {
    handle_->calls.end();
    release(handle_);
  }
  InUse(const InUse&) = delete;
  InUse& operator=(const InUse&) = delete;

  const Handle* operator->() const { return handle_; }

 private:
  const Handle* handle_;
};

}  // namespace linprog::core

struct linprog_problem : linprog::core::Shared, linprog::core::EditableModel {
  explicit linprog_problem(EditableModel content) : EditableModel(std::move(content)) {}

  mutable std::mutex upkeep;  // see `look_at`
};

struct linprog_options {
  linprog::core::Options choices;  // without callbacks
  linprog_log_callback log = nullptr;
  void* log_data = nullptr;
  linprog_progress_callback progress = nullptr;
  void* progress_data = nullptr;
  double progress_interval = 0;
};

// A Result, and the C structs that point into it.
struct linprog_result : linprog::core::Shared {
  explicit linprog_result(linprog::core::Result content);

  const linprog::core::Result result;
  linprog_output output{};
  linprog_lambda lambda{}, farkas{};
  linprog_basis basis{};
  std::vector<std::vector<const char*>> fractions;
};

namespace linprog::core {

// Calls look(EditableModel&). A look may apply pending entries or build an index, which no caller
// can tell, and so is done under a lock: other threads may be looking too.
template <class Look>
decltype(auto) look_at(const linprog_problem* problem, const Look& look) {
  const std::scoped_lock lock(required(problem, "problem")->upkeep);
  return look(*const_cast<linprog_problem*>(problem));
}

inline const Model& model_of(const linprog_problem* problem) {
  return look_at(problem, [](EditableModel& content) -> const Model& { return content.whole(); });
}

// For a caller that reads nothing of the matrix but its dimensions.
inline const Model& outline_of(const linprog_problem* problem) {
  return required(problem, "problem")->model;
}

inline linprog_problem& editable(linprog_problem* problem) {
  if (required(problem, "problem")->calls.any()) {
    refuse("the problem cannot change while a call is working on it; change a copy");
  }
  return *problem;
}

// The result that a call goes on from, which may be NULL.
class EarlierResult {
 public:
  explicit EarlierResult(const linprog_result* earlier) {
    if (earlier != nullptr) held_.emplace(earlier, "earlier");
  }
  const Result& get() const { return held_ ? (*held_)->result : nothing_; }

 private:
  std::optional<InUse<linprog_result>> held_;
  Result nothing_;
};

// A copy for one call, which a callback that changes or frees `options` cannot disturb.
Options options_for_call(const linprog_options* options);

linprog_basis view_of(const Basis& basis);

// Never NULL, which stands for "none", even when there are no entries.
template <class T>
const T* entries_of(const std::vector<T>& items) {
  static constexpr T kNothing{};
  return items.empty() ? &kNothing : items.data();
}

inline const double* entries_or_null(const std::optional<Vector>& items) {
  return items ? entries_of(*items) : nullptr;
}

// Statuses and sides are enumerations of one byte, with the values that linprog.h gives them.
template <class Enumeration>
const std::int8_t* codes_of(const std::vector<Enumeration>& items) {
  static_assert(sizeof(Enumeration) == 1);
  return reinterpret_cast<const std::int8_t*>(entries_of(items));
}

}  // namespace linprog::core
