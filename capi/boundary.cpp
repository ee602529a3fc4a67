#include "boundary.h"

#include <array>
#include <cstdio>
#include <new>
#include <system_error>

#ifdef __GLIBCXX__
#include <cxxabi.h>
#include "system/resources.h"
#endif

namespace linprog::core {
namespace {

// Room for a path of PATH_MAX bytes and a sentence. A fixed array needs no memory at the moment of
// failure, and no destructor that would keep dlclose from unloading the library.
constexpr std::size_t kLastErrorSize = 5000;
thread_local std::array<char, kLastErrorSize> last_error{};
thread_local int last_system_code = 0;

linprog_status fail(linprog_status status, const char* text, const char* detail = "") {
  std::snprintf(last_error.data(), last_error.size(), "%s%s", text, detail);
  last_system_code = 0;
  return status;
}

linprog_status status_of(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::argument: return LINPROG_ERROR_ARGUMENT;
    case ErrorKind::file: return LINPROG_ERROR_FILE;
    case ErrorKind::syntax: return LINPROG_ERROR_SYNTAX;
    case ErrorKind::limit: return LINPROG_ERROR_LIMIT;
    case ErrorKind::internal: break;
  }
  return LINPROG_ERROR_INTERNAL;
}

linprog_status status_of(const CallbackFailure& failure) {
  try {
    if (failure.cause) std::rethrow_exception(failure.cause);
  } catch (const std::exception& cause) {
    return fail(LINPROG_ERROR_CALLBACK, "a callback threw an exception: ", cause.what());
  } catch (...) {  // it has no text to add
  }
  return fail(LINPROG_ERROR_CALLBACK, "a callback threw an exception");
}

}  // namespace

// That unwinding has no exception object, so the reference that catches it is null.
__attribute__((no_sanitize("null"))) void pass_on_cancellation() {
#ifdef __GLIBCXX__
  // glibc ends a thread by unwinding it, and aborts the process if that is caught for good.
  try {
    throw;
  } catch (const abi::__forced_unwind&) {
    throw;
  } catch (...) {  // the caller still holds the exception
  }
#endif
}

linprog_status status_of_exception() {
  try {
    throw;
  } catch (const Error& error) {
    const linprog_status status = fail(status_of(error.kind()), error.what());
    last_system_code = error.system_code();
    return status;
  } catch (const CallbackFailure& failure) {
    return status_of(failure);
  } catch (const std::bad_alloc&) {
    return fail(LINPROG_ERROR_MEMORY, "out of memory");
  } catch (const std::length_error&) {
    return fail(LINPROG_ERROR_MEMORY, "out of memory");
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::resource_unavailable_try_again) {
      return fail(LINPROG_ERROR_MEMORY, "a thread could not start; Threads=1 needs none");
    }
    return fail(LINPROG_ERROR_INTERNAL, "internal error: ", error.what());
  } catch (const std::exception& error) {
    return fail(LINPROG_ERROR_INTERNAL, "internal error: ", error.what());
  } catch (...) {
    return fail(LINPROG_ERROR_INTERNAL, "internal error: an unknown exception");
  }
}

extern "C" {

const char* linprog_version() { return LINPROG_VERSION_TEXT; }

const char* linprog_last_error() { return last_error.data(); }

int32_t linprog_last_errno() { return last_system_code; }
int32_t linprog_available_cores() {
  try {
    return available_cores();
  } catch (const std::bad_alloc&) {
    return 1;
  }
}

}  // extern "C"
}  // namespace linprog::core
