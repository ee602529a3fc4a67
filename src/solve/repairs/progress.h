#pragma once

#include "solve/line.h"

namespace linprog::core {

// Makes what a repair found the search's answer. `method` continues "was finished by".
void adopt(Search& search, Answer later, const char* method);

// Ends with the outcome stalled or not_a_number, and the best point seen.
void give_up(Search& search);

}  // namespace linprog::core
