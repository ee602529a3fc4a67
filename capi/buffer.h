#pragma once

#include <string>
#include <string_view>

#include "arguments.h"

namespace linprog::core {

// The caller gets the base, which points into the rest.
class OwnedBuffer : public linprog_buffer {
 public:
  explicit OwnedBuffer(std::string bytes) : linprog_buffer{}, bytes_(std::move(bytes)) {
    size = std::ssize(bytes_);
    data = bytes_.c_str();
  }

 private:
  std::string bytes_;
};

inline std::string_view checked_bytes(std::int64_t size, const void* data) {
  if (size < 0) refuse("size is {}; expected 0 or more", size);
  const auto bytes = checked_array(static_cast<const char*>(data), size, "data");
  return {bytes.data(), bytes.size()};
}

}  // namespace linprog::core
