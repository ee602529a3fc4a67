#pragma once

#include <string>
#include <string_view>

#include "io/shared/written_form.h"

namespace linprog::core {

std::string format_mps(const WrittenForm& form);

// Appends a line with its fields in the fixed columns, as far as their lengths allow.
void append_mps_record(std::string& text, std::string_view type, std::string_view first,
                       std::string_view second = {}, std::string_view number = {});

}  // namespace linprog::core
