#pragma once

#include <string>

#include "io/shared/portable_form.h"

namespace linprog::core {

std::string format_lp(const PortableForm& form);

}  // namespace linprog::core
