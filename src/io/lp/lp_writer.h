#pragma once

#include <string>

#include "io/shared/written_form.h"

namespace linprog::core {

std::string format_lp(const WrittenForm& form);

}  // namespace linprog::core
