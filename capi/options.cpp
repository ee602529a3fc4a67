// linprog.h: options and callbacks.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "handles.h"
#include "model/option_table.h"

namespace linprog::core {
namespace {

std::array<linprog_option_info, kOptionCount> describe_options() {
  std::array<linprog_option_info, kOptionCount> infos{};
  std::transform(option_table().begin(), option_table().end(), infos.begin(),
                 [](const OptionEntry& entry) -> linprog_option_info {
                   return {entry.name,   entry.other_name,    static_cast<std::int32_t>(entry.type),
                           entry.values, entry.default_value, entry.help};
                 });
  return infos;
}

class ProgressRelay {
 public:
  explicit ProgressRelay(const linprog_options& options)
      : callback_(options.progress),
        data_(options.progress_data),
        interval_(options.progress_interval) {}

  bool operator()(const Progress& now) {
    if (interval_.count() > 0) {
      if (Clock::now() - last_call_ < interval_) return false;
      last_call_ = Clock::now();
    }
    const linprog_progress view{
        now.phase,  now.iterations, now.objective, now.primal_infeasibility, now.dual_infeasibility,
        now.seconds};
    return call_back([&] { return callback_(data_, &view) != 0; });
  }

 private:
  using Clock = std::chrono::steady_clock;

  linprog_progress_callback callback_;
  void* data_;
  std::chrono::duration<double> interval_;
  Clock::time_point last_call_ = Clock::now();
};

}  // namespace

Options options_for_call(const linprog_options* options) {
  if (options == nullptr) return {};
  Options copy = options->choices;
  if (options->log != nullptr) {
    copy.log = [callback = options->log, data = options->log_data](const std::string& line) {
      call_back([&] { callback(data, line.c_str()); });
    };
  }
  if (options->progress != nullptr) copy.progress = ProgressRelay(*options);
  return copy;
}

extern "C" {

linprog_status linprog_options_create(linprog_options** out) {
  return guarded([&] {
    required(out, "out");
    *out = new linprog_options;
  });
}

linprog_status linprog_options_copy(const linprog_options* options, linprog_options** out) {
  return guarded([&] {
    required(out, "out");
    *out = new linprog_options(*required(options, "options"));
  });
}

void linprog_options_free(linprog_options* options) { delete options; }

linprog_status linprog_options_set(linprog_options* options, const char* name, const char* value) {
  return guarded_arithmetic([&] {
    set_option(required(options, "options")->choices, required(name, "name"),
               required(value, "value"));
  });
}

linprog_status linprog_options_set_number(linprog_options* options, const char* name,
                                          double value) {
  return guarded_arithmetic([&] {
    set_option_number(required(options, "options")->choices, required(name, "name"), value);
  });
}

linprog_status linprog_options_set_integer(linprog_options* options, const char* name,
                                           int64_t value) {
  return linprog_options_set_number(options, name, static_cast<double>(value));
}

linprog_status linprog_options_get(const linprog_options* options, const char* name, int64_t size,
                                   char* value) {
  return guarded([&] {
    const std::string text =
        option_text(required(options, "options")->choices, required(name, "name"));
    if (size <= std::ssize(text)) refuse("size is {}; expected {} or more", size, text.size() + 1);
    std::copy_n(text.c_str(), text.size() + 1, required(value, "value"));
  });
}

linprog_status linprog_options_get_number(const linprog_options* options, const char* name,
                                          double* value) {
  return guarded([&] {
    *required(value, "value") =
        option_number(required(options, "options")->choices, required(name, "name"));
  });
}

const linprog_option_info* linprog_option_at(int64_t index) {
  static const auto kInfos = describe_options();
  return index >= 0 && index < std::ssize(kInfos) ? &kInfos[index] : nullptr;
}

linprog_status linprog_options_set_log_callback(linprog_options* options,
                                                linprog_log_callback callback, void* user_data) {
  return guarded([&] {
    required(options, "options")->log = callback;
    options->log_data = user_data;
  });
}

linprog_status linprog_options_set_progress_callback(linprog_options* options,
                                                     linprog_progress_callback callback,
                                                     void* user_data) {
  return guarded([&] {
    required(options, "options")->progress = callback;
    options->progress_data = user_data;
  });
}

linprog_status linprog_options_set_progress_interval(linprog_options* options, double seconds) {
  return guarded([&] {
    if (std::isnan(seconds) || seconds < 0) refuse("seconds is {}; expected 0 or more", seconds);
    required(options, "options")->progress_interval = seconds;
  });
}

double linprog_options_progress_interval(const linprog_options* options) {
  return options == nullptr ? kNaN : options->progress_interval;
}

linprog_status linprog_options_get_log_callback(const linprog_options* options,
                                                linprog_log_callback* callback, void** user_data) {
  return guarded([&] {
    required(options, "options");
    if (callback != nullptr) *callback = options->log;
    if (user_data != nullptr) *user_data = options->log_data;
  });
}

linprog_status linprog_options_get_progress_callback(const linprog_options* options,
                                                     linprog_progress_callback* callback,
                                                     void** user_data) {
  return guarded([&] {
    required(options, "options");
    if (callback != nullptr) *callback = options->progress;
    if (user_data != nullptr) *user_data = options->progress_data;
  });
}

}  // extern "C"
}  // namespace linprog::core
