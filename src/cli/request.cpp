#include "request.h"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <sstream>

#include "terminal.h"

namespace linprog::cli {
namespace {

constexpr const char* kIntroduction =
    R"(Solves a linear program, and verifies the answer on the model as it was given.

  linprog plan.mps                        solve it, and print the optimum
  linprog plan.lp.gz -o answer.txt        save every value and shadow price
  linprog plan.mps --json | jq .objective use the answer in a script
  generate | linprog --max-time 60        read standard input; stop in a minute
  linprog plan.mps --explain              find the rows that make it infeasible
  linprog plan.mps --convert plan.lp      write it in the other format
  linprog --check plan.mps answer.json    test an answer of --precision exact
)";

constexpr const char* kExitCodes = R"(Exit codes:
  0 optimal, or converted   3 infeasible      6 numerical trouble
  1 a file has a fault      4 unbounded       7 out of memory
  2 a flag is wrong         5 limit reached   130 stopped by Ctrl-C)";

// Puts each description under its flag, filled to the width of a terminal.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_option(const CLI::Option* option, bool positional) const override {
    constexpr std::size_t kWidth = 80;
    const std::string indent(5, ' ');
    std::string help = fmt::format("  {} {}", option->get_name(positional, !positional),
                                   option->get_option_text());
    if (help.back() == ' ') help.pop_back();
    std::string line = indent;
    std::istringstream words(option->get_description());
    for (std::string word; words >> word; line += ' ' + word) {
      if (line.size() + word.size() >= kWidth) help += '\n' + std::exchange(line, indent);
    }
    return help + '\n' + line + '\n';
  }
};

// MaxIter becomes --max-iter.
std::string flag_of(std::string_view option_name) {
  std::string flag = "-";
  for (const char c : option_name) {
    const bool starts_word = c >= 'A' && c <= 'Z';
    if (starts_word) flag += '-';
    flag += starts_word ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return flag;
}

void add_solver_options(CLI::App& app, Options& options) {
  for (std::int64_t k = 0; const linprog_option_info* info = linprog_option_at(k); ++k) {
    std::string flags = flag_of(info->name);
    if (*info->other_name != '\0') flags += ',' + flag_of(info->other_name);
    const auto set = [&options, info](const std::string& value) { options.set(info->name, value); };
    app.add_option_function<std::string>(flags, set)
        ->description(fmt::format("{} Values: {}. Default: {}.", info->help, info->values,
                                  info->default_value))
        ->option_text(info->type == LINPROG_OPTION_CHOICE ? "WORD" : "NUMBER")
        ->group("Solver options");
  }
}

void add_model_flags(CLI::App& app, Request& request) {
  app.add_option("MODEL", request.model,
                 "An MPS or LP file, as it is or packed with gzip, bzip2 or xz. Without one, or "
                 "with -, standard input.");
  app.add_flag_callback(
      "--maximize", [&request] { request.maximize = true; }, "Maximise, whatever the file says.");
  app.add_flag_callback(
         "--minimize", [&request] { request.maximize = false; },
         "Minimise, whatever the file says.")
      ->excludes("--maximize");
}

void add_answer_flags(CLI::App& app, Request& request) {
  const auto file = [&](const char* flags, std::string& path, const char* help) {
    app.add_option(flags, path, help)->option_text("FILE")->group("The answer");
  };
  const auto flag = [&](const char* flags, bool& chosen, const char* help) {
    app.add_flag(flags, chosen, help)->group("The answer");
  };
  file(
      "-o,--solution", request.solution,
      "Write the whole answer: as JSON if FILE ends in .json, else as text. - is standard output.");
  flag("--json", request.json, "Print the whole answer as JSON, and nothing else.");
  flag("--explain", request.explain,
       "For an infeasible model, list rows and bounds that cannot hold together. For an unbounded "
       "one, list the variables that move without end.");
  flag("--ranging", request.ranging,
       "List how far each cost, bound and side may move before the optimal basis changes.");
  file("--read-basis", request.basis_in, "Start the simplex from an MPS basis file.");
  file("--write-basis", request.basis_out, "Write the final basis as an MPS basis file.");
}

void add_conversion_flags(CLI::App& app, Request& request) {
  CLI::Option* convert =
      app.add_option("--convert", request.convert,
                     "Write the model instead of solving it. FILE ends in .mps or .lp, and then "
                     "perhaps in .gz, .bz2 or .xz. - is standard output.")
          ->option_text("FILE")
          ->group("Converting");
  for (const CLI::Option* flag : app.get_options()) {
    if (flag->get_group() == "The answer") convert->excludes(flag->get_name());
  }
  const auto set_format = [&request](const std::string& format) {
    if (format != "mps" && format != "lp") throw UsageError("--format: expected mps or lp");
    request.convert_format = format == "mps" ? LINPROG_FORMAT_MPS : LINPROG_FORMAT_LP;
  };
  app.add_option_function<std::string>("--format", set_format,
                                       "The format for --convert, where FILE does not tell it.")
      ->option_text("mps|lp")
      ->needs(convert)
      ->group("Converting");
  app.add_flag("--plain", request.plain,
               "Write as HiGHS, CPLEX and Gurobi do: a maximum stays one, and no helper variable "
               "is added. Clp and GLPK misread some such files.")
      ->needs(convert)
      ->group("Converting");
}

void add_check_flags(CLI::App& app, Request& request) {
  CLI::Option* check = app.add_flag("--check", request.checks,
                                    "Test RESULT against MODEL in rational arithmetic, instead of "
                                    "solving. The exit code is 0 only if it holds.")
                           ->group("Checking");
  for (const CLI::Option* flag : app.get_options()) {
    if (flag->get_group() == "The answer" || flag->get_group() == "Converting")
      check->excludes(flag->get_name());
  }
  app.add_option("RESULT", request.stored_result,
                 "For --check: a JSON result, as from --precision exact -o RESULT.json.");
}

// What follows from the flags, unless another flag says otherwise.
void complete(Request& request, const CLI::App& app) {
  const auto given = [&](const char* flag) { return app.count(flag) > 0; };
  if (request.checks && !given("RESULT")) throw UsageError("--check needs a model and a result");
  if (!request.checks && given("RESULT"))
    throw UsageError("expected one model, but also got " + request.stored_result);
  if (!given("MODEL")) {
    if (is_terminal(stdin)) throw UsageError("expected a model file");
    request.model = "-";
  }
  if (request.convert == "-" && !given("--format")) throw UsageError("--convert - needs --format");
  if (request.prints_document() && !given("--display")) request.options.set("Display", "off");
  if (given("--write-basis") && !given("--crossover")) request.options.set("Crossover", "on");
  if (given("--read-basis") && !given("--algorithm") && !given("--large-scale")) {
    request.options.set("Algorithm", "dual-simplex");
  }
}

}  // namespace

std::optional<Request> parse_command_line(int count, const char* const* arguments) {
  Request request;
  CLI::App app(kIntroduction, "linprog");
  app.formatter(std::make_shared<HelpFormatter>());
  app.footer(kExitCodes);
  app.option_defaults()->take_last()->ignore_case();
  app.set_version_flag("--version", fmt::format("linprog {}", linprog_version()));
  add_model_flags(app, request);
  add_answer_flags(app, request);
  add_conversion_flags(app, request);
  add_check_flags(app, request);
  add_solver_options(app, request.options);
  try {
    app.parse(count, arguments);
  } catch (const CLI::Success& help_or_version) {
    app.exit(help_or_version);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  } catch (const Error& error) {
    if (error.status() != LINPROG_ERROR_ARGUMENT) throw;
    throw UsageError(error.what());
  }
  complete(request, app);
  return request;
}

}  // namespace linprog::cli
