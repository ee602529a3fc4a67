#include "io/text/file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <system_error>
#include <utility>

#include "io/text/text.h"
#include "model/error.h"

namespace linprog::core {
namespace {

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor() {
    if (is_open()) ::close(number_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  bool is_open() const { return number_ >= 0; }
  int number() const { return number_; }
  bool close() { return ::close(std::exchange(number_, -1)) == 0; }

  bool write(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t written = ::write(number_, bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) return false;
      if (written > 0) bytes.remove_prefix(written);
    }
    return true;
  }

 private:
  int number_;
};

[[noreturn]] void fail_on_file(const char* action, const std::string& path, int code = errno) {
  throw Error(ErrorKind::file, fmt::format("cannot {} {}: {}", action, printable(path),
                                           std::generic_category().message(code)));
}

// The standard streams are used as they stand: opened anew they would lose their position, and a
// socket cannot be opened at all.
int open_in_place(const std::string& path, int mode) {
  if (path == "/dev/stdin") return ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
  if (path == "/dev/stdout") return ::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  return ::open(path.c_str(), mode | O_CLOEXEC);
}

std::string behind_links(const std::string& path) {
  const std::unique_ptr<char, void (*)(void*)> real(::realpath(path.c_str(), nullptr), std::free);
  if (!real) fail_on_file("write", path);
  return real.get();
}

// Creates a file of a new name in the folder of `target`.
int create_draft(const std::string& target, std::string& draft) {
  const std::string folder = target.substr(0, target.rfind('/') + 1);
  for (int attempt = 0;; ++attempt) {
    draft = fmt::format("{}.linprog-{}-{}.tmp", folder, ::getpid(), attempt);
    const int number = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (number >= 0 || errno != EEXIST) return number;
  }
}

}  // namespace

std::uint64_t expected_file_size(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

void read_file(const std::string& path, const ByteSink& sink) {
  constexpr std::size_t kPieceSize = 1U << 16U;
  const Descriptor file(open_in_place(path, O_RDONLY));
  if (!file.is_open()) fail_on_file("read", path);
  std::string piece(kPieceSize, '\0');
  while (const ssize_t count = ::read(file.number(), piece.data(), piece.size())) {
    if (count < 0 && errno != EINTR) fail_on_file("read", path);
    if (count > 0) sink(std::string_view(piece).substr(0, count));
  }
}

void replace_file(const std::string& path, std::string_view bytes) {
  struct stat earlier {};
  const bool exists = ::stat(path.c_str(), &earlier) == 0;
  if (path == "/dev/stdout" || (exists && !S_ISREG(earlier.st_mode))) {
    Descriptor device(open_in_place(path, O_WRONLY));
    if (!device.is_open() || !device.write(bytes) || !device.close()) fail_on_file("write", path);
    return;
  }
  if (exists && ::access(path.c_str(), W_OK) != 0) fail_on_file("write", path);

  const std::string target = exists ? behind_links(path) : path;
  std::string draft;
  Descriptor file(create_draft(target, draft));
  if (!file.is_open()) fail_on_file("write", path);
  // Some file systems have no permissions, so a refusal here is no failure.
  if (exists) ::fchmod(file.number(), earlier.st_mode & 0777U);
  if (!file.write(bytes) || ::fsync(file.number()) != 0 || !file.close() ||
      std::rename(draft.c_str(), target.c_str()) != 0) {
    const int code = errno;
    ::unlink(draft.c_str());
    fail_on_file("write", path, code);
  }
}

}  // namespace linprog::core
