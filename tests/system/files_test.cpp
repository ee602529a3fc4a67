#include "system/files.h"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "support/scratch_folder.h"
#include "system/descriptor.h"

namespace linprog::core {
namespace {

namespace fs = std::filesystem;

constexpr uid_t kOtherUser = 1234;
constexpr gid_t kOtherGroup = 4321;

std::string descriptor_path(int number) { return "/dev/fd/" + std::to_string(number); }

std::string read_whole(const std::string& path) {
  std::string content;
  read_pieces(path, [&](std::string_view piece) { content += piece; });
  return content;
}

// The errno of the failure, or 0.
int failure_of_writing(const std::string& path, const std::string& bytes) {
  try {
    write_whole(path, bytes);
    return 0;
  } catch (const std::system_error& error) {
    return error.code().value();
  }
}

struct stat status_of(const std::string& path) {
  struct stat status {};
  EXPECT_EQ(stat(path.c_str(), &status), 0);
  return status;
}

std::ptrdiff_t entries_in(const std::string& folder) {
  return std::distance(fs::directory_iterator(folder), {});
}

// Returns what `work` returned in a child process, or -1 if a signal ended that.
int in_child(const std::function<int()>& work) {
  const pid_t child = fork();
  if (child == 0) _exit(work());
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

TEST(Files, ADescriptorIsWrittenWhereItStandsUnderEachOfItsNames) {
  const ScratchFolder folder;
  const Descriptor log = Descriptor::open(folder / "log", O_WRONLY | O_CREAT);
  const std::string number = std::to_string(log.number());
  fs::create_symlink(descriptor_path(log.number()), folder / "link");
  fs::create_directory_symlink("/dev/fd", folder / "all");
  log.write("earlier ");
  for (const std::string& name :
       {"/dev/fd/" + number, "/proc/self/fd/" + number, "/proc/thread-self/fd/" + number,
        "/proc/" + std::to_string(getpid()) + "//fd/./" + number, folder / "link",
        folder / "all/" + number}) {
    write_whole(name, "x");
  }
  in_child([&] { return dup2(log.number(), 2) + failure_of_writing("/dev//stderr", "y"); });
  log.write(" later");
  EXPECT_EQ(file_content(folder / "log"), "earlier xxxxxxy later");

  const std::string parents = "/proc/" + std::to_string(getpid()) + "/fd/" + number;
  EXPECT_EQ(in_child([&] { return close(log.number()) + failure_of_writing(parents, "!"); }), 0);
  EXPECT_EQ(file_content(folder / "log"), "earlier xxxxxxy later!");
  EXPECT_EQ(failure_of_writing("/dev/fd/987", "x"), EBADF);
}

TEST(Files, ADescriptorNeedsNoFileWithAName) {
  const ScratchFolder folder;
  const Descriptor file = Descriptor::open(folder / "gone", O_RDWR | O_CREAT);
  fs::remove(folder / "gone");
  write_whole(descriptor_path(file.number()), "text");
  EXPECT_EQ(read_whole(descriptor_path(file.number())), "text");

  std::array<int, 2> ends{};
  ASSERT_EQ(socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()), 0);
  write_whole(descriptor_path(ends[0]), "text");
  close(ends[0]);
  EXPECT_EQ(read_whole(descriptor_path(ends[1])), "text");
  close(ends[1]);
}

TEST(Files, NonBlockingPipesAreWaitedFor) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe2(ends.data(), O_NONBLOCK), 0);
  const std::string bytes(3'000'000, 'x');
  std::thread writer([&] {
    EXPECT_EQ(failure_of_writing(descriptor_path(ends[1]), bytes), 0);
    close(ends[1]);
  });
  EXPECT_TRUE(read_whole(descriptor_path(ends[0])) == bytes);
  writer.join();
  close(ends[0]);
}

TEST(Files, APipeWithoutAReaderIsAFailureAndNoSignal) {
  const int failure = in_child([] {
    std::signal(SIGPIPE, SIG_DFL);
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0 || close(ends[0]) != 0) return 0;
    return failure_of_writing(descriptor_path(ends[1]), "x");
  });
  EXPECT_EQ(failure, EPIPE);
}

TEST(Files, HardLinksAndOpenHandlesSeeTheNewContent) {
  const ScratchFolder folder;
  fs::create_hard_link(folder.write("a", "old"), folder / "b");
  for (const char* content : {"longer than before", "short", ""}) {
    write_whole(folder / "a", content);
    EXPECT_EQ(file_content(folder / "b"), content);
  }
  std::ifstream handle(folder.write("held", ""));
  write_whole(folder / "held", "new");
  std::string seen;
  handle >> seen;
  EXPECT_EQ(seen, "new");
}

TEST(Files, AFileThatNobodyElseSeesIsReplacedInOneStep) {
  const ScratchFolder folder;
  const std::string path = folder.write("a", "old");
  const ino_t before = status_of(path).st_ino;
  write_whole(path, "new");
  EXPECT_NE(status_of(path).st_ino, before);
  EXPECT_EQ(file_content(path), "new");
  EXPECT_EQ(entries_in(folder.path()), 1);
}

TEST(Files, ExtendedAttributesStay) {
  const ScratchFolder folder;
  const std::string path = folder.write("a", "old");
  if (setxattr(path.c_str(), "user.note", "kept", 4, 0) != 0) GTEST_SKIP() << "none to be had here";
  write_whole(path, "new");
  EXPECT_EQ(getxattr(path.c_str(), "user.note", nullptr, 0), 4);
}

TEST(Files, LinksAreFollowedToAFileThatDoesNotExistYet) {
  const ScratchFolder folder;
  fs::create_directory(folder / "results");
  fs::create_symlink("results/second", folder / "first");
  fs::create_symlink("new", folder / "results/second");
  write_whole(folder / "first", "text");
  EXPECT_EQ(file_content(folder / "results/new"), "text");
  EXPECT_TRUE(fs::is_symlink(folder / "first"));
  fs::create_symlink("circle", folder / "circle");
  EXPECT_EQ(failure_of_writing(folder / "circle", "x"), ELOOP);
  EXPECT_EQ(failure_of_writing(folder / "results", "x"), EISDIR);
}

TEST(Files, TheSizeLimitLeavesEveryOldFileWhole) {
  const ScratchFolder folder;
  const std::string old(200, 'o');
  folder.write("alone", old);
  fs::create_hard_link(folder.write("linked", old), folder / "twin");
  for (const char* name : {"alone", "linked", "new"}) {
    const int failure = in_child([&] {
      const rlimit limit{100, 100};
      return setrlimit(RLIMIT_FSIZE, &limit) + failure_of_writing(folder / name, old.substr(50));
    });
    EXPECT_EQ(failure, EFBIG);
  }
  EXPECT_EQ(file_content(folder / "alone"), old);
  EXPECT_EQ(file_content(folder / "linked"), old);
  EXPECT_EQ(entries_in(folder.path()), 3);
}

TEST(Files, TheOwnerStays) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can give a file away";
  const ScratchFolder folder;
  const std::string path = folder.write("a", "old");
  ASSERT_EQ(chown(path.c_str(), kOtherUser, kOtherGroup) + chmod(path.c_str(), 0640), 0);
  write_whole(path, "new");
  EXPECT_EQ(status_of(path).st_uid, kOtherUser);
  EXPECT_EQ(status_of(path).st_gid, kOtherGroup);
  EXPECT_EQ(status_of(path).st_mode & 0777U, 0640U);
}

TEST(Files, OnlyTheFilesOwnPermissionCounts) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can act as another user";
  for (const mode_t folder_mode : {0755, 0777, 01777}) {
    const ScratchFolder folder;
    chmod(folder.write("open", "old").c_str(), 0666);
    chmod(folder.write("closed", "old").c_str(), 0644);
    chmod(folder.path().c_str(), folder_mode);
    const auto as_other_user = [&](const char* name) {
      return in_child(
          [&] { return setuid(kOtherUser) + failure_of_writing(folder / name, "new"); });
    };
    EXPECT_EQ(as_other_user("open"), 0);
    EXPECT_EQ(file_content(folder / "open"), "new");
    EXPECT_EQ(status_of(folder / "open").st_uid, 0U);
    EXPECT_EQ(as_other_user("closed"), EACCES);
    EXPECT_EQ(file_content(folder / "closed"), "old");
    EXPECT_EQ(entries_in(folder.path()), 2);
  }
}

}  // namespace
}  // namespace linprog::core
