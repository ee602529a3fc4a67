#include "terminal.h"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <string_view>

#ifndef _WIN32
#include <sys/ioctl.h>
#endif

namespace linprog::cli {

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

#ifdef _WIN32

std::size_t live_terminal_width() { return 0; }

// Windows resets the handler as it calls it.
void catch_one_interrupt(void (*handler)(int)) { std::signal(SIGINT, handler); }

void end_if_pipe_broke(int /*error_number*/) {}

#else

std::size_t live_terminal_width() {
  const char* const kind = std::getenv("TERM");
  if (!is_terminal(stderr) || (kind != nullptr && std::string_view(kind) == "dumb")) return 0;
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void catch_one_interrupt(void (*handler)(int)) {
  struct sigaction action {};
  // A shell starts its background jobs with the signal ignored.
  if (sigaction(SIGINT, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) return;
  action.sa_handler = handler;
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
}

void end_if_pipe_broke(int error_number) {
  if (error_number == EPIPE) std::raise(SIGPIPE);
}

#endif

}  // namespace linprog::cli
