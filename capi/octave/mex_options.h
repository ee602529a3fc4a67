// From optimset's structs and optimoptions' objects to the library's options, and back.
#pragma once

#include <cctype>

#include "mex_arrays.h"

namespace linprog::mex {

// The library's options, and what MATLAB's mean beyond them.
struct Settings {
  Options options;
  bool notifies = false;  // Display is 'notify': the exit message is printed unless all went well

  bool uses_x0() const {
    const std::string algorithm = options.get("Algorithm");
    return algorithm == "active-set" ||
           (algorithm == "default" && options.get("LargeScale") == "off" &&
            options.get("Simplex") == "off");
  }
};

inline std::string in_lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

inline void set_option(Settings& settings, const std::string& name, const mxArray* value) {
  Options& options = settings.options;
  if (mxIsLogicalScalar(value)) {
    options.set(name, mxIsLogicalScalarTrue(value) ? "on" : "off");
  } else if (mxIsNumeric(value)) {
    if (mxGetNumberOfElements(value) != 1) refuse("the option " + name + " must be one value");
    options.set(name, mxGetScalar(value));
  } else if (in_lower_case(name) == "display") {
    const std::string level = text_of(value);
    settings.notifies =
        in_lower_case(level) == "notify" || in_lower_case(level) == "notify-detailed";
    options.set(name, settings.notifies ? "off" : level);
  } else {
    options.set(name, text_of(value));
  }
}

// An optimset struct may serve other solvers too, so only what none of them knows draws a warning.
inline bool is_ours(const Options& options, const char* name) {
  try {
    options.get(name);
    return true;
  } catch (const Error& unknown) {
    if (mxGetFieldNumber(call_host("optimset"), name) < 0) {
      mexWarnMsgIdAndTxt("linprog:unknownOption", "%s It is ignored.", unknown.what());
    }
    return false;
  }
}

inline void set_options(Settings& settings, const mxArray* given) {
  if (is_options_object(given)) given = call_host("chosen_options", given);
  if (!is_one_struct(given)) refuse("options must come from optimoptions or optimset");
  for (int k = 0; k < mxGetNumberOfFields(given); ++k) {
    const char* name = mxGetFieldNameByNumber(given, k);
    const mxArray* value = mxGetFieldByNumber(given, 0, k);
    if (!is_absent(value) && is_ours(settings.options, name)) set_option(settings, name, value);
  }
}

inline Settings read_settings(const mxArray* given) {
  constexpr double kSecondsBetweenLooksForCtrlC = 0.1;
  Settings settings;
  Options& options = settings.options;
  options.on_log([](std::string_view line) { mexPrintf("%s\n", std::string(line).c_str()); });
  // Any statement lets the host notice Ctrl-C, and this one also shows the lines printed so far.
  options.on_progress([](const linprog_progress&) { return mexEvalString("drawnow;") != 0; },
                      kSecondsBetweenLooksForCtrlC);
  if (!is_absent(given)) set_options(settings, given);
  // MATLAB's default is a simplex method, so a script that names none counts on a vertex.
  const std::string algorithm = options.get("Algorithm");
  if ((algorithm == "default" || algorithm == "auto") && options.get("Crossover") == "auto") {
    options.set("Crossover", "on");
  }
  return settings;
}

// What optimset('linprog') asks for. An option whose default depends on others is empty.
inline mxArray* default_options() {
  const Options defaults;
  std::vector<std::pair<const char*, mxArray*>> fields;
  for (std::int64_t k = 0; const linprog_option_info* option = linprog_option_at(k); ++k) {
    const std::string text = defaults.get(option->name);
    double number = NAN;
    const bool is_number =
        linprog_options_get_number(defaults.handle(), option->name, &number) == LINPROG_OK;
    fields.emplace_back(option->name, is_number || text == "default"
                                          ? scalar(number)
                                          : mxCreateString(text.c_str()));
    if (*option->other_name != '\0') fields.emplace_back(option->other_name, empty_matrix());
  }
  return make_struct(fields);
}

// A struct for each row of the library's table.
inline mxArray* option_table() {
  std::int64_t count = 0;
  while (linprog_option_at(count) != nullptr) ++count;
  return make_cells(count, [](std::int64_t k) {
    const linprog_option_info& option = *linprog_option_at(k);
    return make_struct({{"name", mxCreateString(option.name)},
                        {"other_name", mxCreateString(option.other_name)},
                        {"is_number", mxCreateLogicalScalar(option.type != LINPROG_OPTION_CHOICE)},
                        {"default", mxCreateString(option.default_value)}});
  });
}

}  // namespace linprog::mex
