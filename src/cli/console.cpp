#include "console.h"

#include <fmt/core.h>

#include <atomic>
#include <cmath>

#include "terminal.h"

namespace linprog::cli {
namespace {

constexpr double kSecondsBetweenDrawings = 0.2;
constexpr const char* kEraseLine = "\r\x1b[K";

std::atomic<bool> got_interrupt{false};

}  // namespace

Console::Console(Options& options, std::FILE* log)
    : is_live_(live_terminal_width() > 0 && options.get("Display") != "iter"),
      next_drawing_(kSecondsBetweenDrawings) {
  catch_one_interrupt([](int /*signal*/) { got_interrupt = true; });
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
  fmt::print(stderr, "{}{}", kEraseLine, line.substr(0, live_terminal_width() - 1));
  is_drawn_ = true;
  next_drawing_ = progress.seconds + kSecondsBetweenDrawings;
}

void complain(std::string_view line) {
  std::fprintf(stderr, "linprog: %.*s\n", static_cast<int>(line.size()), line.data());
}

}  // namespace linprog::cli
