#include "model/option_table.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>
#include <type_traits>
#include <vector>

#include <fmt/core.h>

#include "model/error.h"
#include "model/same_word.h"

namespace linprog::core {
namespace {

constexpr int kMaxThreadsOption = 1024;
constexpr std::int64_t kNoIterationLimit = std::numeric_limits<std::int64_t>::max();

// How a field of Options turns into the table's number, and back.
template <class Field>
struct AsNumber {
  static double get(Field field) {
    if constexpr (std::is_enum_v<Field>) {
      return static_cast<int>(field);
    } else if constexpr (std::is_same_v<Field, std::int64_t>) {
      return field == kNoIterationLimit ? kInfinity : static_cast<double>(field);
    } else {
      return field;
    }
  }
  static Field make(double number) {
    if constexpr (std::is_enum_v<Field>) {
      return static_cast<Field>(static_cast<int>(number));
    } else if constexpr (std::is_same_v<Field, std::int64_t>) {
      return number >= 0x1p63 ? kNoIterationLimit : static_cast<Field>(number);
    } else {
      return static_cast<Field>(number);
    }
  }
};

template <class Field>
struct AsNumber<std::optional<Field>> {
  static double get(std::optional<Field> field) {
    return field ? AsNumber<Field>::get(*field) : kNaN;
  }
  static std::optional<Field> make(double number) {
    if (std::isnan(number)) return std::nullopt;
    return AsNumber<Field>::make(number);
  }
};

template <auto Member>
double get_field(const Options& options) {
  return AsNumber<std::remove_cvref_t<decltype(options.*Member)>>::get(options.*Member);
}

template <auto Member>
void set_field(Options& options, double number) {
  options.*Member = AsNumber<std::remove_cvref_t<decltype(options.*Member)>>::make(number);
}

constexpr bool is_tolerance(double value) { return value > 0 && value < kInfinity; }
constexpr bool is_finite_number(double value) { return value > -kInfinity && value < kInfinity; }
constexpr bool is_not_negative(double value) { return value >= 0; }
constexpr bool is_thread_count(double value) { return value >= 0 && value <= kMaxThreadsOption; }

// Choices stand in the order of their enumeration.
constexpr std::array<OptionEntry, kOptionCount> kOptionTable{{
    {"Algorithm", "", OptionType::choice,
     "interior-point, interior-point-legacy, dual-simplex, simplex, active-set, auto, first-order",
     "interior-point",
     "The method. Each gives the same bits on every run; auto chooses by the model's "
     "structure, and may run two methods side by side.",
     get_field<&Options::algorithm>, set_field<&Options::algorithm>},
    {"Display", "", OptionType::choice, "off, final, iter", "final",
     "What to print: nothing (also called none), the exit message, or a line for each iteration "
     "too.",
     get_field<&Options::display>, set_field<&Options::display>},
    {"Diagnostics", "", OptionType::choice, "off, on", "off",
     "Print the model's sizes and coefficient ranges, what presolve removed, and the method "
     "chosen.",
     get_field<&Options::diagnostics>, set_field<&Options::diagnostics>},
    {"MaxIter", "MaxIterations", OptionType::integer, "an integer >= 0, or inf",
     "interior-point 200; interior-point-legacy 85; simplex 10 n; active-set 10 max(n, "
     "inequalities + bounds); dual-simplex and first-order inf",
     "The most iterations. Reaching it gives the exitflag 0.", get_field<&Options::max_iterations>,
     set_field<&Options::max_iterations>, is_not_negative},
    {"MaxTime", "", OptionType::real, "seconds >= 0, or inf", "inf",
     "The most time by the clock. Reaching it gives the exitflag 0.", get_field<&Options::max_time>,
     set_field<&Options::max_time>, is_not_negative},
    {"TolFun", "OptimalityTolerance", OptionType::real, "a finite number > 0",
     "interior points 1e-8; dual-simplex and first-order 1e-7; simplex 1e-6",
     "The tolerance on dual feasibility and on the duality gap.",
     get_field<&Options::optimality_tolerance>, set_field<&Options::optimality_tolerance>,
     is_tolerance},
    {"TolCon", "ConstraintTolerance", OptionType::real, "a finite number > 0",
     "interior points 1e-6; the others 1e-7", "The tolerance on rows and bounds.",
     get_field<&Options::constraint_tolerance>, set_field<&Options::constraint_tolerance>,
     is_tolerance},
    {"LargeScale", "", OptionType::choice, "off, on", "on",
     "The old way to choose, used while Algorithm is not set: on is interior-point, and off leaves "
     "the choice to Simplex.",
     get_field<&Options::large_scale>, set_field<&Options::large_scale>},
    {"Simplex", "", OptionType::choice, "off, on", "off",
     "With LargeScale off: on is simplex, and off is active-set.", get_field<&Options::simplex>,
     set_field<&Options::simplex>},
    {"Presolve", "Preprocess", OptionType::choice, "off, basic, on", "on",
     "Reductions before the solve: none (off or none), seven simple checks, or all.",
     get_field<&Options::presolve>, set_field<&Options::presolve>},
    {"Crossover", "", OptionType::choice, "auto, on, off", "auto",
     "Go from the point of an interior-point or first-order method to a vertex and its basis. With "
     "auto, only when that method cannot finish; with off, only to refine an answer in doubt.",
     get_field<&Options::crossover>, set_field<&Options::crossover>},
    {"Multipliers", "", OptionType::choice, "off, on", "on", "With off, lambda is not returned.",
     get_field<&Options::multipliers>, set_field<&Options::multipliers>},
    {"Threads", "", OptionType::integer, "an integer from 0 to 1024", "0",
     "The most threads of one solve; 0 is every core that the process may use.",
     get_field<&Options::threads>, set_field<&Options::threads>, is_thread_count},
    {"Cutoff", "ObjectiveCutoff", OptionType::real, "a finite number", "none",
     "The dual simplex stops, with the exitflag 0, once it has proved that no feasible point has "
     "an objective as good as this. It then does not presolve.",
     get_field<&Options::cutoff>, set_field<&Options::cutoff>, is_finite_number},
    {"Precision", "", OptionType::choice, "auto, double, exact, exact-decimal", "auto",
     "auto refines an answer that is in doubt, and double gives it the exitflag -7. exact solves "
     "in fractions, with no tolerance; exact-decimal also reads each number as the shortest "
     "decimal that gives it, so that 0.1 is 1/10.",
     get_field<&Options::precision>, set_field<&Options::precision>},
}};

// Other spellings of a choice, from MATLAB's releases and from languages with booleans.
struct Synonym {
  std::string_view word, meaning;
};
constexpr std::array<Synonym, 7> kSynonyms{{{"none", "off"},
                                            {"false", "off"},
                                            {"true", "on"},
                                            {"final-detailed", "final"},
                                            {"iter-detailed", "iter"},
                                            {"dual-simplex-highs", "dual-simplex"},
                                            {"dual-simplex-legacy", "dual-simplex"}}};

using Words = std::vector<std::string_view>;

// Levenshtein's distance, one row of the table at a time.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (same_letter(letter, b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

// A word that begins with what was typed is nearer than any that needs a letter changed.
std::string_view nearest_word(std::string_view typed, const Words& words) {
  const auto distance = [&](std::string_view word) {
    return same_word(typed, word.substr(0, typed.size())) ? 0 : edit_distance(typed, word);
  };
  return *std::min_element(words.begin(), words.end(),
                           [&](auto a, auto b) { return distance(a) < distance(b); });
}

Words choices_of(const OptionEntry& entry) {
  constexpr std::string_view kSeparator = ", ";
  Words choices;
  for (std::string_view rest = entry.values;;) {
    const std::size_t end = rest.find(kSeparator);
    choices.push_back(rest.substr(0, end));
    if (end == std::string_view::npos) return choices;
    rest.remove_prefix(end + kSeparator.size());
  }
}

const OptionEntry& find_option(std::string_view name) {
  for (const OptionEntry& entry : kOptionTable) {
    if (same_word(name, entry.name) || (!name.empty() && same_word(name, entry.other_name))) {
      return entry;
    }
  }
  Words names;
  for (const OptionEntry& entry : kOptionTable) {
    names.emplace_back(entry.name);
    if (*entry.other_name != '\0') names.emplace_back(entry.other_name);
  }
  throw Error(ErrorKind::argument, fmt::format("there is no option '{:.80}'; did you mean '{}'?",
                                               name, nearest_word(name, names)));
}

const OptionEntry& find_numeric_option(std::string_view name) {
  const OptionEntry& entry = find_option(name);
  if (entry.type != OptionType::choice) return entry;
  throw Error(ErrorKind::argument,
              fmt::format("{} is not a number; expected one of {}", entry.name, entry.values));
}

double parse_choice(const OptionEntry& entry, std::string_view value) {
  std::string_view meaning = value;
  for (const Synonym& synonym : kSynonyms) {
    if (same_word(value, synonym.word)) meaning = synonym.meaning;
  }
  const Words choices = choices_of(entry);
  for (Index k = 0; k < size_of(choices); ++k) {
    if (same_word(meaning, choices[k])) return k;
  }
  throw Error(ErrorKind::argument,
              fmt::format("{} cannot be '{:.80}'; did you mean '{}'? Expected one of {}",
                          entry.name, value, nearest_word(value, choices), entry.values));
}

// NaN for what is no number.
double parse_option_number(std::string_view value) {
  if (same_word(value, "none")) return kInfinity;
  if (value.starts_with('+')) value.remove_prefix(1);
  double number = kNaN;
  const char* const end = value.data() + value.size();
  return std::from_chars(value.data(), end, number).ptr == end ? number : kNaN;
}

double checked_number(const OptionEntry& entry, double number, std::string_view as_given) {
  if (entry.in_range(number) && (entry.type == OptionType::real || number == std::floor(number))) {
    return number;
  }
  throw Error(ErrorKind::argument, fmt::format("{} cannot be '{:.80}'; expected {}", entry.name,
                                               as_given, entry.values));
}

}  // namespace

std::span<const OptionEntry, kOptionCount> option_table() { return kOptionTable; }

void set_option(Options& options, std::string_view name, std::string_view value) {
  const OptionEntry& entry = find_option(name);
  if (same_word(value, "default")) {
    entry.set(options, entry.get(Options{}));
  } else if (entry.type == OptionType::choice) {
    entry.set(options, parse_choice(entry, value));
  } else {
    entry.set(options, checked_number(entry, parse_option_number(value), value));
  }
}

void set_option_number(Options& options, std::string_view name, double value) {
  const OptionEntry& entry = find_numeric_option(name);
  entry.set(options, checked_number(entry, value, fmt::format("{}", value)));
}

std::string option_text(const Options& options, std::string_view name) {
  const OptionEntry& entry = find_option(name);
  const double number = entry.get(options);
  if (std::isnan(number)) return "default";
  if (entry.type != OptionType::choice) return fmt::format("{}", number);
  return std::string(choices_of(entry)[static_cast<std::size_t>(number)]);
}

double option_number(const Options& options, std::string_view name) {
  return find_numeric_option(name).get(options);
}

}  // namespace linprog::core
