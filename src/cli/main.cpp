// The linprog command. Like any other client, it sees only the public headers.
#include <fmt/core.h>

#include <cerrno>
#include <chrono>
#include <cmath>
#include <csignal>
#include <system_error>

#include "analyses.h"
#include "console.h"
#include "request.h"
#include "terminal.h"

namespace linprog::cli {
namespace {

enum class ExitCode {
  success = 0,
  failure = 1,
  usage = 2,
  infeasible = 3,
  unbounded = 4,
  limit = 5,
  numerical_trouble = 6,
  out_of_memory = 7,
  interrupted = 128 + SIGINT,
};

ExitCode exit_code_of(ExitFlag flag) {
  switch (flag) {
    case ExitFlag::optimal: return ExitCode::success;
    case ExitFlag::infeasible:
    case ExitFlag::both_infeasible: return ExitCode::infeasible;
    case ExitFlag::unbounded: return ExitCode::unbounded;
    case ExitFlag::limit: return ExitCode::limit;
    case ExitFlag::interrupted: return ExitCode::interrupted;
    default: return ExitCode::numerical_trouble;
  }
}

ExitCode exit_code_of(const Error& error) {
  if (Console::was_interrupted()) return ExitCode::interrupted;
  return error.status() == LINPROG_ERROR_MEMORY ? ExitCode::out_of_memory : ExitCode::failure;
}

Problem load(const Request& request) {
  Problem problem = Problem::read(request.model == "-" ? "/dev/stdin" : request.model);
  for (const std::string& notice : problem.notices()) complain("note: " + notice);
  if (request.maximize) problem.set_maximize(*request.maximize);
  if (!request.basis_in.empty()) problem.read_basis(request.basis_in);
  return problem;
}

void convert(const Problem& problem, const Request& request) {
  const std::string path = request.convert == "-" ? "/dev/stdout" : request.convert;
  const std::int32_t format = request.convert_format + (request.plain ? LINPROG_FORMAT_PLAIN : 0);
  for (const std::string& notice : problem.write(path, format)) {
    complain("note: " + notice);
  }
}

std::vector<Table> analyse(const Problem& problem, const Result& result, const Request& request) {
  if (request.ranging && result.is_optimal()) {
    return {ranging_table(problem, *problem.ranging(result, request.options))};
  }
  if (request.explain && exit_code_of(result.exitflag()) == ExitCode::infeasible) {
    return {conflict_table(problem, *problem.conflict(result, request.options))};
  }
  if (request.explain && result.exitflag() == ExitFlag::unbounded) {
    return {nonzero_table(problem, result.ray(), 0, "direction",
                          "Along this direction the objective improves without end:")};
  }
  if (request.ranging) complain("note: there is no ranging without an optimum");
  return {};
}

std::string summary(const Problem& problem, const Result& result, double seconds) {
  constexpr std::int64_t kMostListedVariables = 20;
  constexpr std::size_t kLongestShownFraction = 200;
  constexpr double kNearZero = 1e-8;  // an interior point stops just short of its bounds
  std::string text;
  if (!std::isnan(result.fval()) && exit_code_of(result.exitflag()) != ExitCode::infeasible) {
    text += fmt::format("{}   {:.10g}\n", result.is_optimal() ? "Objective" : "Last value",
                        result.fval() + 0.0);
  }
  for (const std::string_view exact : result.fractions(ExactPart::objective)) {
    if (result.is_optimal() && exact.size() <= kLongestShownFraction)
      text += fmt::format("Exactly     {}\n", exact);
  }
  text += fmt::format("Algorithm   {}, {} iterations, {:.3f} s\n", result.output().algorithm,
                      result.output().iterations, seconds);
  if (result.is_optimal() && problem.num_variables() <= kMostListedVariables) {
    text += nonzero_table(problem, result.x(), kNearZero, "",
                          "Variables, without those at or near zero:")
                .as_text();
  }
  return text;
}

std::string document(const Problem& problem, const Result& result, std::int32_t format) {
  return detail::make_text(linprog_result_write_memory, result.handle(), problem.handle(), format);
}

// The tables become further members of the answer's object.
std::string with_json_tables(std::string answer, const std::vector<Table>& tables) {
  answer.erase(answer.rfind("\n}"));
  for (const Table& table : tables) answer += ",\n  " + table.as_json();
  return answer + "\n}\n";
}

// A part that fails is reported and sets the exit code, but does not cost the user the others.
ExitCode report(const Problem& problem, const Result& result, const Request& request,
                double seconds, Console& console) {
  ExitCode code = exit_code_of(result.exitflag());
  const auto attempt = [&](const auto& part) {
    try {
      part();
    } catch (const Error& error) {
      console.erase_progress();
      complain(error.what());
      code = exit_code_of(error);
    }
  };
  if (!request.solution.empty() && request.solution != "-") {
    attempt([&] { problem.write_result(result, request.solution); });
  }
  if (!request.basis_out.empty() && (result.basis() || result.is_optimal())) {
    attempt([&] { problem.write_basis(result, request.basis_out); });
  } else if (!request.basis_out.empty()) {
    complain("note: the solve ended without a basis, so none is written");
  }
  std::vector<Table> tables;
  attempt([&] { tables = analyse(problem, result, request); });
  console.erase_progress();

  if (request.json) {
    fmt::print("{}", with_json_tables(document(problem, result, LINPROG_FORMAT_JSON), tables));
    return code;
  }
  if (request.solution == "-") {
    fmt::print("{}", document(problem, result, LINPROG_FORMAT_TEXT));
  } else if (request.options.get("Display") != "off") {
    fmt::print("{}", summary(problem, result, seconds));
  }
  for (const Table& table : tables) fmt::print("{}", table.as_text());
  return code;
}

ExitCode solve(const Problem& problem, Request& request) {
  std::FILE* const log = request.prints_document() ? stderr : stdout;
  if (request.options.get("Display") != "off") {
    fmt::print(log, "{} over {} variables and {} rows, with {} nonzeros.\n",
               problem.maximize() ? "Maximising" : "Minimising", problem.num_variables(),
               problem.num_rows(), problem.num_nonzeros());
  }
  Console console(request.options, log);
  const auto start = std::chrono::steady_clock::now();
  const Result result = problem.solve(request.options);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  console.erase_progress();
  return report(problem, result, request, elapsed.count(), console);
}

ExitCode run(int count, const char* const* arguments) try {
  ExitCode code = ExitCode::success;
  if (std::optional<Request> request = parse_command_line(count, arguments)) {
    const Problem problem = load(*request);
    if (request->checks) {
      problem.check_result(request->stored_result == "-" ? "/dev/stdin" : request->stored_result);
      fmt::print("The result holds exactly.\n");
    } else if (request->convert.empty()) {
      code = solve(problem, *request);
    } else {
      convert(problem, *request);
    }
  }
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write the output");
  }
  return code;
} catch (const UsageError& error) {
  complain(error.what());
  complain("see linprog --help");
  return ExitCode::usage;
} catch (const Error& error) {
  if (error.status() == LINPROG_ERROR_FILE) end_if_pipe_broke(linprog_last_errno());
  complain(error.what());
  return exit_code_of(error);
} catch (const std::bad_alloc&) {
  complain("out of memory");
  return ExitCode::out_of_memory;
} catch (const std::exception& error) {
  complain(error.what());
  return ExitCode::failure;
}

}  // namespace
}  // namespace linprog::cli

int main(int count, char** arguments) {
  return static_cast<int>(linprog::cli::run(count, arguments));
}
