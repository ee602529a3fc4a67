#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/text/file.h"

namespace linprog::core {

enum class Packing { gzip, bzip2, xz };

std::optional<Packing> packing_of_content(std::string_view bytes);

// False if the data is damaged or cut short. Streams that follow one another are joined.
[[nodiscard]] bool unpack(Packing packing, std::string_view bytes, const ByteSink& sink);

std::string pack(Packing packing, std::string_view bytes);

// Whether the path ends in `extension`, in any letter case, before any .gz, .bz2 or .xz.
bool has_extension(std::string_view path, std::string_view extension);

// Replaces the file, packed if its path ends in .gz, .bz2 or .xz.
void save_text(const std::string& path, std::string_view text);

}  // namespace linprog::core
