// The bytes of files. Failures are an Error of kind file with the path and the system's reason.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace linprog::core {

// Receives bytes, a piece at a time.
using ByteSink = std::function<void(std::string_view piece)>;

// Zero where the size is not known beforehand, as for a pipe.
std::uint64_t expected_file_size(const std::string& path);

void read_file(const std::string& path, const ByteSink& sink);

// Lack of room leaves an earlier file whole. The file keeps its owner, permissions and links.
void replace_file(const std::string& path, std::string_view bytes);

}  // namespace linprog::core
