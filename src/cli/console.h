#pragma once

#include <cstdio>
#include <string_view>

#include "linprog.hpp"

namespace linprog::cli {

// The terminal while the library works: the log, a live progress line on standard error, and
// Ctrl-C. The first Ctrl-C stops the work in good order, and a second one ends the process.
class Console {
 public:
  // Takes over the callbacks of `options`.
  Console(Options& options, std::FILE* log);
  ~Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;

  static bool was_interrupted();
  void erase_progress();

 private:
  void draw_progress(const linprog_progress& progress);

  bool is_live_;
  bool is_drawn_ = false;
  double next_drawing_;  // in seconds since the start
};

// To standard error, after the name of the command.
void complain(std::string_view line);

}  // namespace linprog::cli
