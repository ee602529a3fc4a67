// linprog as a MEX file, for Octave and MATLAB. linprog.m holds its help text.
#include <mex.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <new>

#include <linprog.hpp>

namespace {

// In the order of the arguments, under their names in a problem struct.
enum Argument : std::int8_t { kF, kA, kB, kAeq, kBeq, kLb, kUb, kX0, kOptions, kArgumentCount };
constexpr std::array<const char*, kArgumentCount> kFieldNames{
    "f", "Aineq", "bineq", "Aeq", "beq", "lb", "ub", "x0", "options"};
using Arguments = std::array<const mxArray*, kArgumentCount>;

constexpr int kOutputCount = 5;
constexpr double kSecondsBetweenLooksForCtrlC = 0.1;

[[noreturn]] void refuse(const std::string& text) {
  throw linprog::Error(LINPROG_ERROR_ARGUMENT, text);
}

bool is_absent(const mxArray* array) { return array == nullptr || mxIsEmpty(array); }

std::int64_t rows_of(const mxArray* array) { return static_cast<std::int64_t>(mxGetM(array)); }
std::int64_t columns_of(const mxArray* array) { return static_cast<std::int64_t>(mxGetN(array)); }

// The host frees what its functions return when the MEX file ends.
const mxArray* call_host(const char* function, const mxArray* argument) {
  mxArray* result = nullptr;
  auto* input = const_cast<mxArray*>(argument);
  mexCallMATLAB(1, &result, 1, &input, function);
  return result;
}

std::string text_of(const mxArray* array) {
  char* characters = mxArrayToString(mxIsChar(array) ? array : call_host("char", array));
  std::string text = characters == nullptr ? "" : characters;
  mxFree(characters);
  return text;
}

// ---- Arguments

const mxArray* as_double(const mxArray* array, const std::string& name) {
  if (!(mxIsNumeric(array) || mxIsLogical(array)) || mxIsComplex(array)) {
    refuse(name + " must hold real numbers");
  }
  return mxIsDouble(array) ? array : call_host("double", array);
}

// The library checks too, but its messages count from 0.
template <class Place>
void check_numbers(std::span<const double> values, bool may_be_infinite, const std::string& name,
                   const Place& place) {
  for (std::int64_t k = 0; k < std::ssize(values); ++k) {
    if (std::isnan(values[k])) refuse(name + "(" + place(k) + ") is NaN");
    if (std::isinf(values[k]) && !may_be_infinite) refuse(name + "(" + place(k) + ") is infinite");
  }
}

std::vector<double> read_vector(const mxArray* array, const std::string& name,
                                bool may_be_infinite = false) {
  if (is_absent(array)) return {};
  array = as_double(array, name);
  if (mxIsSparse(array)) array = call_host("full", array);
  std::vector<double> values(mxGetPr(array), mxGetPr(array) + mxGetNumberOfElements(array));
  check_numbers(values, may_be_infinite, name,
                [](std::int64_t k) { return std::to_string(k + 1); });
  return values;
}

linprog::Matrix read_matrix(const mxArray* array, const std::string& name, std::int64_t n) {
  if (is_absent(array)) return {};
  array = as_double(array, name);
  const std::int64_t m = rows_of(array);
  if (mxGetNumberOfDimensions(array) != 2 || columns_of(array) != n) {
    refuse(name + " has " + std::to_string(columns_of(array)) + " columns, but f has " +
           std::to_string(n) + " entries");
  }
  const auto place = [](std::int64_t i, std::int64_t j) {
    return std::to_string(i + 1) + "," + std::to_string(j + 1);
  };
  if (!mxIsSparse(array)) {
    const std::span<const double> values(mxGetPr(array), m * n);
    check_numbers(values, false, name, [&](std::int64_t k) { return place(k % m, k / m); });
    return linprog::Matrix::dense(m, n, values, LINPROG_COLUMN_MAJOR);
  }
  std::vector<std::int64_t> starts(mxGetJc(array), mxGetJc(array) + n + 1);
  std::vector<std::int64_t> rows(mxGetIr(array), mxGetIr(array) + starts.back());
  const std::span<const double> values(mxGetPr(array), rows.size());
  check_numbers(values, false, name, [&](std::int64_t k) {
    return place(rows[k], std::upper_bound(starts.begin(), starts.end(), k) - starts.begin() - 1);
  });
  return linprog::Matrix::csc(m, std::move(starts), std::move(rows), values);
}

std::vector<double> read_bounds(const mxArray* array, const char* name, std::int64_t n,
                                double absent) {
  std::vector<double> bounds = read_vector(array, name, true);
  if (!bounds.empty() && std::ssize(bounds) != n) {
    mexWarnMsgIdAndTxt("linprog:boundsLength", "%s has %ld entries for %ld variables; %s", name,
                       std::ssize(bounds), n,
                       std::ssize(bounds) < n ? "the others get no bound" : "the rest is ignored");
  }
  bounds.resize(n, absent);
  return bounds;
}

linprog::Problem read_problem(const Arguments& given) {
  std::vector<double> f = read_vector(given[kF], "f");
  for (const Argument matrix : {kA, kAeq}) {
    if (f.empty() && !is_absent(given[matrix])) f.resize(columns_of(given[matrix]));
  }
  const std::int64_t n = std::ssize(f);
  linprog::Problem problem(f);
  problem.set_inequalities(read_matrix(given[kA], "A", n), read_vector(given[kB], "b", true));
  problem.set_equalities(read_matrix(given[kAeq], "Aeq", n), read_vector(given[kBeq], "beq"));
  problem.set_bounds(read_bounds(given[kLb], "lb", n, -linprog::inf),
                     read_bounds(given[kUb], "ub", n, linprog::inf));
  problem.set_x0(read_vector(given[kX0], "x0"));
  return problem;
}

void set_option(linprog::Options& options, const std::string& name, const mxArray* value) {
  if (is_absent(value)) return;
  try {
    options.get(name);
  } catch (const linprog::Error& unknown) {  // an optimset struct may serve other solvers too
    mexWarnMsgIdAndTxt("linprog:unknownOption", "%s It is ignored.", unknown.what());
    return;
  }
  if (mxIsLogicalScalar(value)) {
    options.set(name, mxIsLogicalScalarTrue(value) ? "on" : "off");
  } else if (mxIsNumeric(value)) {
    if (mxGetNumberOfElements(value) != 1) refuse("the option " + name + " must be one value");
    options.set(name, mxGetScalar(value));
  } else {
    options.set(name, text_of(value));
  }
}

bool is_one_struct(const mxArray* array) {
  return mxIsStruct(array) && mxGetNumberOfElements(array) == 1;
}

linprog::Options read_options(const mxArray* given) {
  linprog::Options options;
  options.on_log([](std::string_view line) { mexPrintf("%s\n", std::string(line).c_str()); });
  // Any statement lets the host notice Ctrl-C, and this one also shows the lines printed so far.
  options.on_progress([](const linprog_progress&) { return mexEvalString("drawnow;") != 0; },
                      kSecondsBetweenLooksForCtrlC);
  if (is_absent(given)) return options;
  if (!is_one_struct(given)) refuse("options must be a struct, such as optimset makes");
  for (int k = 0; k < mxGetNumberOfFields(given); ++k) {
    set_option(options, mxGetFieldNameByNumber(given, k), mxGetFieldByNumber(given, 0, k));
  }
  return options;
}

Arguments read_arguments(std::span<const mxArray*> inputs) {
  Arguments given{};
  if (inputs.size() == 1 && is_one_struct(inputs[0])) {
    std::transform(kFieldNames.begin(), kFieldNames.end(), given.begin(),
                   [&](const char* name) { return mxGetField(inputs[0], 0, name); });
    const mxArray* solver = mxGetField(inputs[0], 0, "solver");
    if (!is_absent(solver) && text_of(solver) != "linprog") {
      refuse("problem.solver is '" + text_of(solver) + "'; expected 'linprog'");
    }
    if (given[kF] == nullptr) refuse("the problem struct has no field f");
    for (const char* near_miss : {"A", "b"}) {
      if (mxGetField(inputs[0], 0, near_miss) == nullptr) continue;
      refuse("a problem struct calls its inequalities Aineq and bineq, not A and b");
    }
    return given;
  }
  if (inputs.size() < 3 || inputs.size() > given.size()) {
    refuse("expected linprog(f, A, b, Aeq, beq, lb, ub, x0, options), or linprog(problem)");
  }
  std::copy(inputs.begin(), inputs.end(), given.begin());
  if (inputs.size() == kX0 + 1 && mxIsStruct(given[kX0])) std::swap(given[kX0], given[kOptions]);
  return given;
}

// ---- Outputs

mxArray* empty_matrix() { return mxCreateDoubleMatrix(0, 0, mxREAL); }

mxArray* column(std::span<const double> values) {
  if (values.data() == nullptr) return empty_matrix();
  mxArray* array = mxCreateDoubleMatrix(static_cast<mwSize>(values.size()), 1, mxREAL);
  std::copy(values.begin(), values.end(), mxGetPr(array));
  return array;
}

mxArray* scalar(double value) {
  return std::isnan(value) ? empty_matrix() : mxCreateDoubleScalar(value);
}

mxArray* make_struct(const std::vector<std::pair<const char*, mxArray*>>& fields) {
  mxArray* result = mxCreateStructMatrix(1, 1, 0, nullptr);
  for (const auto& field : fields) {
    mxSetFieldByNumber(result, 0, mxAddField(result, field.first), field.second);
  }
  return result;
}

mxArray* lambda_struct(const linprog::Lambda& lambda) {
  return make_struct({{"lower", column(lambda.lower)},
                      {"upper", column(lambda.upper)},
                      {"ineqlin", column(lambda.ineqlin)},
                      {"eqlin", column(lambda.eqlin)}});
}

mxArray* output_struct(const linprog::Result& result) {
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

// What optimset('linprog') asks for. An option whose default depends on others is empty.
mxArray* default_options() {
  const linprog::Options defaults;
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

void run(std::span<mxArray*> outputs, std::span<const mxArray*> inputs) {
  if (outputs.size() > kOutputCount) refuse("the outputs are x, fval, exitflag, output and lambda");
  if (inputs.size() == 1 && mxIsChar(inputs[0]) && text_of(inputs[0]) == "defaults") {
    outputs[0] = default_options();
    return;
  }
  const Arguments given = read_arguments(inputs);
  const linprog::Result result = read_problem(given).solve(read_options(given[kOptions]));
  outputs[0] = column(result.x());
  if (outputs.size() > 1) outputs[1] = scalar(result.fval());
  if (outputs.size() > 2) outputs[2] = scalar(static_cast<int>(result.exitflag()));
  if (outputs.size() > 3) outputs[3] = output_struct(result);
  if (outputs.size() > 4) outputs[4] = lambda_struct(result.lambda().value_or(linprog::Lambda{}));
}

}  // namespace

void mexFunction(int nlhs, mxArray* plhs[], int nrhs, const mxArray* prhs[]) {
  // MATLAB may leave mexErrMsgIdAndTxt by a long jump, so nothing with a destructor is alive then.
  std::array<char, 1024> message{};
  const char* identifier = "linprog:failed";
  try {
    return run({plhs, static_cast<std::size_t>(std::max(nlhs, 1))},
               {prhs, static_cast<std::size_t>(nrhs)});
  } catch (const linprog::Error& error) {
    if (error.status() == LINPROG_ERROR_ARGUMENT) identifier = "linprog:argument";
    std::snprintf(message.data(), message.size(), "%s", error.what());
  } catch (const std::bad_alloc&) {
    std::snprintf(message.data(), message.size(), "out of memory");
  }
  mexErrMsgIdAndTxt(identifier, "%s", message.data());
}
