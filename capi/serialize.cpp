// linprog.h: problems and results as bytes.
#include "buffer.h"
#include "handles.h"
#include "io/bytes/serialization.h"

namespace linprog::core {

extern "C" {

linprog_status linprog_problem_serialize(const linprog_problem* problem, linprog_buffer** out) {
  return guarded([&] {
    required(out, "out");
    *out = new OwnedBuffer(look_at(problem, [](EditableModel& content) {
      content.whole();
      return problem_to_bytes(content);
    }));
  });
}

linprog_status linprog_problem_deserialize(int64_t size, const void* data, linprog_problem** out) {
  return guarded([&] {
    required(out, "out");
    *out = new linprog_problem(problem_from_bytes(checked_bytes(size, data)));
  });
}

linprog_status linprog_result_serialize(const linprog_result* result, linprog_buffer** out) {
  return guarded([&] {
    required(out, "out");
    *out = new OwnedBuffer(result_to_bytes(required(result, "result")->result));
  });
}

linprog_status linprog_result_deserialize(int64_t size, const void* data, linprog_result** out) {
  return guarded([&] {
    required(out, "out");
    *out = new linprog_result(result_from_bytes(checked_bytes(size, data)));
  });
}

}  // extern "C"
}  // namespace linprog::core
