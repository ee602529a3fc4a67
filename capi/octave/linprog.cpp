// linprog as a MEX file, for Octave and MATLAB. linprog.m holds its help text.
#include <cstdio>
#include <new>

#include "mex_file.h"
#include "mex_options.h"
#include "mex_problem.h"

namespace linprog::mex {
namespace {

constexpr int kOutputCount = 5;

mxArray* lambda_struct(const Lambda& lambda) {
  return make_struct({{"lower", column(lambda.lower)},
                      {"upper", column(lambda.upper)},
                      {"ineqlin", column(lambda.ineqlin)},
                      {"eqlin", column(lambda.eqlin)}});
}

mxArray* output_struct(const Result& result) {
  const linprog_output& output = result.output();
  const auto farkas = result.farkas();
  return make_struct({{"iterations", scalar(static_cast<double>(output.iterations))},
                      {"algorithm", mxCreateString(output.algorithm)},
                      {"cgiterations", scalar(static_cast<double>(output.cgiterations))},
                      {"message", mxCreateString(output.message)},
                      {"constrviolation", scalar(output.constrviolation)},
                      {"firstorderopt", scalar(output.firstorderopt)},
                      {"farkas", farkas ? lambda_struct(*farkas) : empty_matrix()},
                      {"ray", column(result.ray())}});
}

// What optimset, optimoptions and mpsread ask of the library, by a word in place of f.
mxArray* answer_request(std::span<const mxArray*> inputs) {
  const std::string request = text_of(inputs[0]);
  if (request == "defaults" && inputs.size() == 1) return default_options();
  if (request == "option table" && inputs.size() == 1) return option_table();
  if (request == "read file" && inputs.size() == 2) return read_file(text_of(inputs[1]));
  if (request != "check option" || inputs.size() != 3) refuse("f must hold real numbers");
  Settings trial;
  set_option(trial, text_of(inputs[1]), inputs[2]);
  return empty_matrix();
}

void run(std::span<mxArray*> outputs, std::span<const mxArray*> inputs) {
  if (outputs.size() > kOutputCount) refuse("the outputs are x, fval, exitflag, output and lambda");
  if (!inputs.empty() && mxIsChar(inputs[0]) && !is_absent(inputs[0])) {
    outputs[0] = answer_request(inputs);
    return;
  }
  const Arguments given = read_arguments(inputs);
  const Settings settings = read_settings(given[kOptions]);
  Problem problem = read_problem(given);
  read_start(problem, given[kX0], settings.uses_x0());
  const Result result = problem.solve(settings.options);
  if (settings.notifies && !result.is_optimal()) mexPrintf("%s\n", result.output().message);
  outputs[0] = column(result.x());
  if (outputs.size() > 1) outputs[1] = scalar(result.fval());
  if (outputs.size() > 2) outputs[2] = scalar(static_cast<int>(result.exitflag()));
  if (outputs.size() > 3) outputs[3] = output_struct(result);
  if (outputs.size() > 4) outputs[4] = lambda_struct(result.lambda().value_or(Lambda{}));
}

}  // namespace
}  // namespace linprog::mex

void mexFunction(int nlhs, mxArray* plhs[], int nrhs, const mxArray* prhs[]) {
  // MATLAB may leave mexErrMsgIdAndTxt by a long jump, so nothing with a destructor is alive then.
  std::array<char, 1024> message{};
  const char* identifier = "linprog:failed";
  try {
    return linprog::mex::run({plhs, static_cast<std::size_t>(std::max(nlhs, 1))},
                             {prhs, static_cast<std::size_t>(nrhs)});
  } catch (const linprog::Error& error) {
    if (error.status() == LINPROG_ERROR_ARGUMENT) identifier = "linprog:argument";
    if (error.status() == LINPROG_ERROR_FILE || error.status() == LINPROG_ERROR_SYNTAX) {
      identifier = "linprog:file";
    }
    std::snprintf(message.data(), message.size(), "%s", error.what());
  } catch (const std::bad_alloc&) {
    std::snprintf(message.data(), message.size(), "out of memory");
  }
  mexErrMsgIdAndTxt(identifier, "%s", message.data());
}
