// What the command needs of the system. It sees only include/, so this is its own src/system.
#pragma once

#include <cstddef>
#include <cstdio>

namespace linprog::cli {

bool is_terminal(std::FILE* stream);

// The columns of standard error, or 0 if no line can be redrawn there.
std::size_t live_terminal_width();

// Has the first Ctrl-C call `handler`, and the second end the process.
void catch_one_interrupt(void (*handler)(int));

// The library reports a pipe without a reader. A command ends by the signal, without a word.
void end_if_pipe_broke(int error_number);

}  // namespace linprog::cli
