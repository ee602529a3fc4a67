#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace linprog::core {

// Throws errno as a std::system_error if `result` is negative, as that of a failed system call is.
void check_call(std::int64_t result);

// Owns a file descriptor, which child processes do not inherit. Failures are a std::system_error.
class Descriptor {
 public:
  // These two do not throw: the result is not open, and errno says why. On Windows too, `path` is
  // UTF-8 and the file is binary.
  static Descriptor open(const std::string& path, int flags, int mode = 0666);
  static Descriptor duplicate(int number);

  ~Descriptor();
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&&) = delete;

  bool is_open() const { return number_ >= 0; }
  int number() const { return number_; }
  bool is_regular_file() const;

  // These wait even if the descriptor is non-blocking. `read` returns 0 at the end. `write` raises
  // no signal: a pipe without a reader and a file beyond `ulimit -f` are failures like others.
  std::size_t read(std::span<char> buffer) const;
  void write(std::string_view bytes) const;
  // Makes `bytes` the content of a regular file, on the disk. Lack of room changes nothing.
  void overwrite(std::string_view bytes) const;
  void close();

 private:
  explicit Descriptor(int number) : number_(number) {}

  int number_;
};

}  // namespace linprog::core
