#include "console.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <cmath>
#include <csignal>
#include <cstdlib>

namespace linprog::cli {
namespace {

constexpr double kSecondsBetweenDrawings = 0.2;
constexpr const char* kEraseLine = "\r\x1b[K";

std::atomic<bool> got_interrupt{false};

void catch_one_interrupt() {
  struct sigaction action {};
  // A shell starts its background jobs with the signal ignored.
  if (sigaction(SIGINT, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) return;
  action.sa_handler = [](int /*signal*/) { got_interrupt = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
}

bool has_terminal() {
  const char* const kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

Console::Console(Options& options, std::FILE* log)
    : is_live_(has_terminal() && options.get("Display") != "iter"),
      next_drawing_(kSecondsBetweenDrawings) {
  catch_one_interrupt();
  options.on_log([this, log](std::string_view line) {
    erase_progress();
    fmt::print(log, "{}\n", line);
    std::fflush(log);
  });
  options.on_progress([this](const linprog_progress& progress) {
    if (is_live_ && progress.seconds >= next_drawing_) draw_progress(progress);
    return was_interrupted();
  });
}

Console::~Console() { erase_progress(); }

bool Console::was_interrupted() { return got_interrupt; }

void Console::erase_progress() {
  if (std::exchange(is_drawn_, false)) std::fputs(kEraseLine, stderr);
  next_drawing_ = kSecondsBetweenDrawings;
}

void Console::draw_progress(const linprog_progress& progress) {
  std::string line = fmt::format("{:.1f} s  {}", progress.seconds, progress.phase);
  if (progress.iterations > 0) line += fmt::format("  iteration {}", progress.iterations);
  if (!std::isnan(progress.objective)) line += fmt::format("  {:.8g}", progress.objective);
  const double error = std::fmax(progress.primal_infeasibility, progress.dual_infeasibility);
  if (!std::isnan(error)) line += fmt::format("  infeasibility {:.1e}", error);
  fmt::print(stderr, "{}{}", kEraseLine, line.substr(0, terminal_width() - 1));
  is_drawn_ = true;
  next_drawing_ = progress.seconds + kSecondsBetweenDrawings;
}

void complain(std::string_view line) {
  std::fprintf(stderr, "linprog: %.*s\n", static_cast<int>(line.size()), line.data());
}

}  // namespace linprog::cli
