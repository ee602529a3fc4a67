#include "system/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "system/descriptor.h"
#include "system/paths.h"

namespace linprog::core {
namespace {

// Standard input is read where it stands. Other descriptors are opened anew where that can be
// done, as any tool opens them, so that a file which the host has just written is read whole.
Descriptor open_to_read(const std::string& path) {
  const Destination source = destination_of(path);
  if (source.descriptor && source.is_ours) {
    const int number = *source.descriptor;
    const bool reopens = number != STDIN_FILENO && Descriptor::duplicate(number).is_regular_file();
    if (!reopens) return Descriptor::duplicate(number);
  }
  return Descriptor::open(path, O_RDONLY);
}

void write_stream(Descriptor stream, std::string_view bytes) {
  check_call(stream.number());
  stream.write(bytes);
  stream.close();
}

#ifdef _WIN32

// A renamed draft would not have the old file's access rights.
bool replace_by_draft(const Descriptor&, const std::string&, std::string_view) { return false; }

void create_file(const std::string& path, std::string_view bytes) {
  const std::filesystem::path name = native_path(path);
  bool is_created = false;
  try {
    Descriptor file = Descriptor::open(path, O_WRONLY | O_CREAT);
    check_call(file.number());
    is_created = true;
    file.overwrite(bytes);
    file.close();
  } catch (...) {
    if (is_created) _wunlink(name.c_str());
    throw;
  }
}

#else

// A hidden file in the folder of its target. It goes unless it takes the target's place.
class Draft {
 public:
  Draft(const std::string& target, int mode) : target_(target), file_(create(mode)) {}
  ~Draft() {
    if (!path_.empty()) unlink(path_.c_str());
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  const Descriptor& file() const { return file_; }

  // Returns false, with errno set, if only the renaming fails.
  bool publish(std::string_view bytes) {
    file_.overwrite(bytes);
    file_.close();
    if (std::rename(path_.c_str(), target_.c_str()) != 0) return false;
    path_.clear();
    return true;
  }

 private:
  Descriptor create(int mode) {
    const std::string stem =
        target_.substr(0, target_.rfind('/') + 1) + ".linprog-" + std::to_string(getpid()) + '-';
    for (int attempt = 0;; ++attempt) {
      path_ = stem + std::to_string(attempt) + ".tmp";
      Descriptor file = Descriptor::open(path_, O_WRONLY | O_CREAT | O_EXCL, mode);
      if (!file.is_open() && errno == EEXIST) continue;
      if (!file.is_open()) path_.clear();
      return file;
    }
  }

  const std::string& target_;
  std::string path_;
  Descriptor file_;
};

// Whether another descriptor is open on the file, or it has attributes such as an access list.
bool is_shared_or_special([[maybe_unused]] const Descriptor& file) {
#ifdef __linux__
  // A lease is granted only on a file that nobody else has open. Should someone open it in the
  // instant that we hold one, we get a signal, so that is made one which does nothing.
  if (fcntl(file.number(), F_SETSIG, SIGURG) == 0) {
    if (fcntl(file.number(), F_SETLEASE, F_WRLCK) == 0) {
      fcntl(file.number(), F_SETLEASE, F_UNLCK);
    } else if (errno == EAGAIN) {
      return true;
    }
  }
  // A draft gets the label of its folder, as the old file will have.
  const bool has_label = fgetxattr(file.number(), "security.selinux", nullptr, 0) >= 0;
  const ssize_t label_size = has_label ? sizeof "security.selinux" : 0;
  return flistxattr(file.number(), nullptr, 0) > label_size;
#else
  return false;
#endif
}

// A rename leaves the old file whole even if the process is killed, but it puts another file in its
// place. Returns false if that would show, or cannot be done.
bool replace_by_draft(const Descriptor& old, const std::string& target, std::string_view bytes) {
  struct stat status {};
  check_call(fstat(old.number(), &status));
  if (status.st_nlink != 1 || is_shared_or_special(old)) return false;
  Draft draft(target, 0600);
  const int number = draft.file().number();
  return draft.file().is_open() && fchmod(number, status.st_mode & 0777U) == 0 &&
         fchown(number, status.st_uid, status.st_gid) == 0 && draft.publish(bytes);
}

void create_file(const std::string& path, std::string_view bytes) {
  Draft draft(path, 0666);
  if (!draft.file().is_open() || !draft.publish(bytes)) check_call(-1);
}

#endif

}  // namespace

void read_pieces(const std::string& path, const std::function<void(std::string_view)>& sink) {
  constexpr std::size_t kPieceSize = 1U << 16U;
  const Descriptor file = open_to_read(path);
  check_call(file.number());
  std::string piece(kPieceSize, '\0');
  while (const std::size_t count = file.read(piece)) sink(std::string_view(piece).substr(0, count));
}

void write_whole(const std::string& path, std::string_view bytes) {
  const Destination target = destination_of(path);
  if (target.descriptor) {
    return write_stream(target.is_ours ? Descriptor::duplicate(*target.descriptor)
                                       : Descriptor::open(path, O_WRONLY | O_APPEND),
                        bytes);
  }
  // By the caller's own path, so that the system decides which links may be followed.
  Descriptor old = Descriptor::open(path, O_WRONLY);
  if (!old.is_open() && errno == ENOENT) return create_file(target.path, bytes);
  check_call(old.number());
  if (!old.is_regular_file()) return write_stream(std::move(old), bytes);
  if (replace_by_draft(old, target.path, bytes)) return;
  old.overwrite(bytes);
  old.close();
}

}  // namespace linprog::core
