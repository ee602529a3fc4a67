#include "system/descriptor.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>

#ifdef _WIN32
#include <io.h>

#include "system/windows.h"
#else
#include <poll.h>
#include <pthread.h>
#include <sys/resource.h>
#endif

namespace linprog::core {
namespace {

#ifdef _WIN32

struct [[maybe_unused]] WriteSignalsHeld {};

int open_file(const std::string& path, int flags, int mode) {
  std::wstring wide(path.size() + 1, L'\0');
  const auto room = static_cast<int>(wide.size());
  if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path.c_str(), -1, wide.data(), room) > 0) {
    return _wopen(wide.c_str(), flags | O_BINARY | O_NOINHERIT, mode & (S_IREAD | S_IWRITE));
  }
  errno = EILSEQ;
  return -1;
}

int duplicate_file(int number) {
  const int copy = _dup(number);
  if (copy >= 0) _setmode(copy, O_BINARY);
  return copy;
}

void prepare_to_repeat(int /*number*/, bool /*reads*/) { check_call(-1); }
void check_size_limit(std::size_t /*size*/) {}
int flush_to_disk(int number) { return _commit(number); }

#else

// Keeps the signals of a failed write from this thread, and leaves the host's handlers alone.
class WriteSignalsHeld {
 public:
  WriteSignalsHeld() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGPIPE, SIGXFSZ}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &host_mask_);
    sigpending(&pending_before_);
  }
  ~WriteSignalsHeld() {
    sigset_t pending;
    sigpending(&pending);
    for (int signal : {SIGPIPE, SIGXFSZ}) {
      if (sigismember(&pending, signal) == sigismember(&pending_before_, signal)) continue;
      sigset_t ours;
      sigemptyset(&ours);
      sigaddset(&ours, signal);
      if (sigismember(&pending, signal) == 1) sigwait(&ours, &signal);
    }
    pthread_sigmask(SIG_SETMASK, &host_mask_, nullptr);
  }
  WriteSignalsHeld(const WriteSignalsHeld&) = delete;
  WriteSignalsHeld& operator=(const WriteSignalsHeld&) = delete;

 private:
  sigset_t host_mask_{}, pending_before_{};
};

int open_file(const std::string& path, int flags, int mode) {
  for (;;) {
    const int number = ::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode);
    if (number >= 0 || errno != EINTR) return number;
  }
}

int duplicate_file(int number) { return fcntl(number, F_DUPFD_CLOEXEC, 0); }

// After a read or a write that failed: returns when it is worth another try, or throws.
void prepare_to_repeat(int number, bool reads) {
  if (errno == EAGAIN) {
    pollfd awaited{number, static_cast<short>(reads ? POLLIN : POLLOUT), 0};
    if (poll(&awaited, 1, -1) >= 0) return;
  }
  if (errno != EINTR) check_call(-1);
}

// The limit would stop a write half-way, even within the old length of the file.
void check_size_limit(std::size_t size) {
  rlimit limit{};
  if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur) {
    throw std::system_error(EFBIG, std::generic_category());
  }
}

// Some file systems have nothing to flush.
int flush_to_disk(int number) { return fsync(number) == 0 || errno == EINVAL ? 0 : -1; }

#endif

}  // namespace

void check_call(std::int64_t result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
}

Descriptor Descriptor::open(const std::string& path, int flags, int mode) {
  return Descriptor(open_file(path, flags, mode));
}

Descriptor Descriptor::duplicate(int number) { return Descriptor(duplicate_file(number)); }

Descriptor::~Descriptor() {
  if (is_open()) ::close(number_);
}

bool Descriptor::is_regular_file() const {
  struct stat status {};
  return fstat(number_, &status) == 0 && S_ISREG(status.st_mode);
}

std::size_t Descriptor::read(std::span<char> buffer) const {
  for (;;) {
    const auto count = ::read(number_, buffer.data(), static_cast<unsigned>(buffer.size()));
    if (count >= 0) return count;
    prepare_to_repeat(number_, true);
  }
}

void Descriptor::write(std::string_view bytes) const {
  constexpr std::size_t kMostAtOnce = std::size_t{1} << 30U;
  const WriteSignalsHeld held;
  while (!bytes.empty()) {
    const auto asked = static_cast<unsigned>(std::min(bytes.size(), kMostAtOnce));
    const auto count = ::write(number_, bytes.data(), asked);
    if (count < 0) prepare_to_repeat(number_, false);
    if (count > 0) bytes.remove_prefix(count);
  }
}

// What lies beyond the old end goes first, because only that needs room, and it can be taken back.
void Descriptor::overwrite(std::string_view bytes) const {
  check_size_limit(bytes.size());
  const off_t old_size = lseek(number_, 0, SEEK_END);
  check_call(old_size);
  const std::string_view head = bytes.substr(0, old_size);
  try {
    write(bytes.substr(head.size()));
  } catch (const std::system_error&) {
    check_call(ftruncate(number_, old_size));
    throw;
  }
  check_call(lseek(number_, 0, SEEK_SET));
  write(head);
  if (std::ssize(bytes) < old_size) check_call(ftruncate(number_, std::ssize(bytes)));
  check_call(flush_to_disk(number_));
}

void Descriptor::close() { check_call(::close(std::exchange(number_, -1))); }

}  // namespace linprog::core
