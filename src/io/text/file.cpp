#include "io/text/file.h"

#include <system_error>

#include <fmt/core.h>

#include "io/text/text.h"
#include "model/error.h"
#include "system/files.h"
#include "system/paths.h"

namespace linprog::core {
namespace {

[[noreturn]] void fail_on_file(const char* action, const std::string& path,
                               const std::system_error& cause) {
  throw Error(ErrorKind::file,
              fmt::format("cannot {} {}: {}", action, printable(path), cause.code().message()),
              cause.code().value());
}

}  // namespace

std::uint64_t expected_file_size(const std::string& path) try {
  std::error_code unknown;
  const std::uint64_t size = std::filesystem::file_size(native_path(path), unknown);
  return unknown ? 0 : size;
} catch (const std::system_error& cause) {
  fail_on_file("read", path, cause);
}

void read_file(const std::string& path, const ByteSink& sink) try {
  read_pieces(path, sink);
} catch (const std::system_error& cause) {
  fail_on_file("read", path, cause);
}

void replace_file(const std::string& path, std::string_view bytes) try {
  write_whole(path, bytes);
} catch (const std::system_error& cause) {
  fail_on_file("write", path, cause);
}

}  // namespace linprog::core
