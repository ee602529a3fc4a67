// What stands between a C caller and the core: exceptions become statuses here.
#pragma once

#include <cfenv>
#include <exception>
#include <utility>

#include <fmt/core.h>

#include "linprog.h"
#include "model/error.h"

namespace linprog::core {

// Takes the place of whatever a caller's callback threw, so that the core mistakes it for nothing
// of its own.
struct CallbackFailure {
  std::exception_ptr cause;
};

// In a catch block: throws the exception on if it is the cancellation of the thread.
void pass_on_cancellation();

// In a catch block: leaves the exception's text for linprog_last_error. Allocates nothing.
linprog_status status_of_exception();

template <class Work>
linprog_status guarded(const Work& work) {
  try {
    work();
    return LINPROG_OK;
  } catch (...) {
    pass_on_cancellation();
    return status_of_exception();
  }
}

template <class Callback>
auto call_back(const Callback& callback) {
  try {
    return callback();
  } catch (...) {
    pass_on_cancellation();
    throw CallbackFailure{std::current_exception()};
  }
}

// Rounds to nearest and traps nothing, until it gives the thread its mode and its flags back.
class DefaultFloatingPoint {
 public:
  DefaultFloatingPoint() {
    std::fegetenv(&host_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultFloatingPoint() { std::fesetenv(&host_); }
  DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
  DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;

 private:
  std::fenv_t host_{};
};

// `guarded` for work that computes: its bits must not depend on the host's floating-point mode.
template <class Work>
linprog_status guarded_arithmetic(const Work& work) {
  const DefaultFloatingPoint mode;
  return guarded(work);
}

template <class... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> text, Arguments&&... arguments) {
  throw Error(ErrorKind::argument, fmt::format(text, std::forward<Arguments>(arguments)...));
}

template <class T>
T* required(T* pointer, const char* name) {
  if (pointer == nullptr) refuse("{} is NULL", name);
  return pointer;
}

}  // namespace linprog::core
