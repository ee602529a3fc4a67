// Whole files. A path is UTF-8 on Windows, and a failure is a std::system_error with an errno.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace linprog::core {

void read_pieces(const std::string& path, const std::function<void(std::string_view)>& sink);

// Has the effect of a shell's `>`, except that a descriptor is written where it stands, and that
// lack of room leaves an earlier file whole.
void write_whole(const std::string& path, std::string_view bytes);

}  // namespace linprog::core
