// linprog for C++20: handles that free themselves, spans and exceptions, over the C ABI.
// linprog.h describes each call; a member here has its name without the prefix.
//
//   const auto result = linprog::solve({-5, -4, -6}, {{1, -1, 1}, {3, 2, 4}, {3, 2, 0}},
//                                      {20, 42, 30}, {}, {}, {0, 0, 0});
//
// Eigen's vectors and its dense and sparse matrices are taken as they are. Eigen is not needed.
#ifndef LINPROG_HPP
#define LINPROG_HPP

#if (defined(_MSVC_LANG) ? _MSVC_LANG : __cplusplus) < 202002L
#error "linprog.hpp needs C++20, such as -std=c++20; linprog.h serves any C or C++"
#endif

#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "linprog.h"

namespace linprog {

inline constexpr double inf = std::numeric_limits<double>::infinity();

class Error : public std::runtime_error {
 public:
  Error(linprog_status status, const std::string& text)
      : std::runtime_error(text), status_(status) {}
  linprog_status status() const { return status_; }

 private:
  linprog_status status_;
};

namespace detail {

inline void check(linprog_status status) {
  if (status != LINPROG_OK) throw Error(status, linprog_last_error());
}

inline void check_size(const char* what, std::int64_t size, std::int64_t expected) {
  if (size == expected) return;
  throw Error(LINPROG_ERROR_ARGUMENT, std::string(what) + " is " + std::to_string(size) +
                                          "; expected " + std::to_string(expected));
}

template <auto Free>
struct Deleter {
  void operator()(auto* pointer) const { Free(pointer); }
};
template <class T, auto Free>
using Owner = std::unique_ptr<T, Deleter<Free>>;

// Calls a function whose last argument is `out`.
template <class Owned>
Owned make(auto function, auto... arguments) {
  typename Owned::pointer out = nullptr;
  check(function(arguments..., &out));
  return Owned(out);
}

std::string make_text(auto function, auto... arguments) {
  const auto buffer = make<Owner<linprog_buffer, linprog_buffer_free>>(function, arguments...);
  return {buffer->data, static_cast<std::size_t>(buffer->size)};
}

template <class T>
std::span<const T> span_of(const T* items, std::int64_t size) {
  return {items, items == nullptr ? 0 : static_cast<std::size_t>(size)};
}

inline std::string_view view_of(const char* text) { return text == nullptr ? "" : text; }

inline void collect(void* lines, const char* line) {
  static_cast<std::vector<std::string>*>(lines)->emplace_back(line);
}

template <class T>
concept EigenDense = requires(const T& a) {
  a.eval().data();
  a.sparseView();
};
template <class T>
concept EigenSparse = requires(const T& a) {
  a.eval().outerIndexPtr();
};

}  // namespace detail

// NOLINTBEGIN(google-explicit-constructor): arguments convert to Array and Matrix

// An argument that is a list of numbers; {} is an absent one. It borrows from a named container or
// a span, and owns anything else.
template <class T>
class Array {
 public:
  Array() = default;
  Array(std::initializer_list<T> items) : owned_(items) {}
  Array(std::vector<T>&& items) : owned_(std::move(items)) {}

  template <class Container>
  requires(std::is_convertible_v<const Container&, std::span<const T>> &&
           !detail::EigenDense<Container>) Array(const Container& items)
      : borrowed_(items) {}

  template <detail::EigenDense Dense>
  Array(const Dense& items) {
    const auto& plain = items.eval();
    owned_.reserve(plain.size());
    for (std::int64_t j = 0; j < plain.cols(); ++j) {
      for (std::int64_t i = 0; i < plain.rows(); ++i) owned_.push_back(plain(i, j));
    }
  }

  std::int64_t size() const { return std::ssize(items()); }
  const T* data() const { return items().empty() ? nullptr : items().data(); }

  // The items, which must be `expected` many. `what` is the subject of the complaint.
  const T* exactly(std::int64_t expected, const char* what) const {
    detail::check_size(what, size(), expected);
    return data();
  }
  // The same, but null if there are none.
  const T* if_given(std::int64_t expected, const char* what) const {
    return size() == 0 ? nullptr : exactly(expected, what);
  }

 private:
  std::span<const T> items() const { return owned_.empty() ? borrowed_ : owned_; }

  std::span<const T> borrowed_;
  std::vector<T> owned_;
};

using Values = Array<double>;
using Indices = Array<std::int64_t>;

// An argument that is a matrix; {} has no rows.
class Matrix {
 public:
  Matrix() = default;

  Matrix(std::initializer_list<std::initializer_list<double>> rows)
      : rows_(std::ssize(rows)), columns_(rows_ == 0 ? 0 : std::ssize(*rows.begin())) {
    std::vector<double> values;
    for (const auto& row : rows) {
      detail::check_size("the length of a row", std::ssize(row), columns_);
      values.insert(values.end(), row);
    }
    values_ = std::move(values);
  }

  template <detail::EigenDense Dense>
  Matrix(const Dense& a) : Matrix(dense(a.rows(), a.cols(), a, LINPROG_COLUMN_MAJOR)) {}

  template <detail::EigenSparse Sparse>
  Matrix(const Sparse& a) {
    const auto& plain = a.eval();
    std::vector<std::int64_t> rows, columns;
    std::vector<double> values;
    for (std::int64_t line = 0; line < plain.outerSize(); ++line) {
      using Entries = typename std::remove_cvref_t<decltype(plain)>::InnerIterator;
      for (Entries entry(plain, line); entry; ++entry) {
        rows.push_back(entry.row());
        columns.push_back(entry.col());
        values.push_back(entry.value());
      }
    }
    *this = triplets(a.rows(), a.cols(), std::move(rows), std::move(columns), std::move(values));
  }

  static Matrix dense(std::int64_t rows, std::int64_t columns, Values values,
                      std::int32_t layout = LINPROG_ROW_MAJOR) {
    values.exactly(rows * columns, "the number of values");
    Matrix a(Form::dense, rows, columns, {}, {}, std::move(values));
    a.layout_ = layout;
    return a;
  }

  static Matrix csc(std::int64_t rows, Indices column_starts, Indices row_indices, Values values) {
    const std::int64_t columns = column_starts.size() - 1;
    check_compressed(column_starts, columns, row_indices, values);
    return {Form::csc,        rows, columns, std::move(row_indices), std::move(column_starts),
            std::move(values)};
  }

  static Matrix triplets(std::int64_t rows, std::int64_t columns, Indices row_indices,
                         Indices column_indices, Values values) {
    row_indices.exactly(values.size(), "the size of row_indices");
    column_indices.exactly(values.size(), "the size of column_indices");
    return {Form::triplets,   rows, columns, std::move(row_indices), std::move(column_indices),
            std::move(values)};
  }

 private:
  friend class Problem;
  enum class Form : std::int8_t { dense, csc, triplets };

  Matrix(Form form, std::int64_t rows, std::int64_t columns, Indices in_rows, Indices in_columns,
         Values values)
      : form_(form),
        rows_(rows),
        columns_(columns),
        in_rows_(std::move(in_rows)),
        in_columns_(std::move(in_columns)),
        values_(std::move(values)) {}

  static void check_compressed(const Indices& starts, std::int64_t lines, const Indices& indices,
                               const Values& values) {
    if (starts.size() == 0) detail::check_size("the number of starts", 0, 1);
    const std::int64_t count = starts.exactly(lines + 1, "the number of starts")[lines];
    indices.exactly(count, "the number of indices");
    values.exactly(count, "the number of values");
  }

  // Calls the one of three C functions that takes this form.
  void give_to(linprog_problem* problem, auto set_dense, auto set_csc, auto set_triplets,
               auto... sides) const {
    if (rows_ != 0) {
      detail::check_size("the number of columns", columns_, linprog_problem_num_variables(problem));
    }
    if (form_ == Form::dense || rows_ == 0) {
      detail::check(set_dense(problem, rows_, layout_, values_.data(), sides...));
    } else if (form_ == Form::csc) {
      detail::check(
          set_csc(problem, rows_, in_columns_.data(), in_rows_.data(), values_.data(), sides...));
    } else {
      detail::check(set_triplets(problem, rows_, values_.size(), in_rows_.data(),
                                 in_columns_.data(), values_.data(), sides...));
    }
  }

  Form form_ = Form::dense;
  std::int32_t layout_ = LINPROG_ROW_MAJOR;
  std::int64_t rows_ = 0, columns_ = 0;
  Indices in_rows_, in_columns_;
  Values values_;
};

// NOLINTEND(google-explicit-constructor)

class Options {
 public:
  using Log = std::function<void(std::string_view line)>;
  using Progress = std::function<bool(const linprog_progress&)>;  // true stops the solve

  Options() = default;
  Options(std::initializer_list<std::pair<std::string, std::string>> settings) {
    for (const auto& setting : settings) set(setting.first, setting.second);
  }
  Options(const Options& other)
      : handle_(other.copy_handle()), log_(other.log_), progress_(other.progress_) {}
  Options& operator=(const Options& other) { return *this = Options(other); }
  Options(Options&&) = default;
  Options& operator=(Options&&) = default;

  Options& set(const std::string& name, const std::string& value) {
    detail::check(linprog_options_set(handle_.get(), name.c_str(), value.c_str()));
    return *this;
  }
  Options& set(const std::string& name, double value) {
    detail::check(linprog_options_set_number(handle_.get(), name.c_str(), value));
    return *this;
  }
  std::string get(const std::string& name) const {
    std::string value(32, '\0');
    detail::check(linprog_options_get(handle(), name.c_str(), std::ssize(value), value.data()));
    return value.erase(value.find('\0'));
  }

  // What a callback throws ends the solve, and comes out of the call that started it.
  Options& on_log(Log log) {
    log_ = std::move(log);
    return *this;
  }
  Options& on_progress(Progress progress, double interval_seconds = 0) {
    detail::check(linprog_options_set_progress_interval(handle_.get(), interval_seconds));
    progress_ = std::move(progress);
    return *this;
  }

  // Without the callbacks.
  const linprog_options* handle() const { return handle_.get(); }

 private:
  friend class Problem;
  using Handle = detail::Owner<linprog_options, linprog_options_free>;

  // One call's callbacks, and what they threw.
  struct Relay {
    const Options& options;
    std::exception_ptr thrown;

    auto run(const auto& callback, const auto& argument) {
      try {
        return callback(argument);
      } catch (...) {
        thrown = std::current_exception();
        throw;
      }
    }
    static void log(void* self, const char* line) {
      auto* relay = static_cast<Relay*>(self);
      relay->run(relay->options.log_, line);
    }
    static std::int32_t progress(void* self, const linprog_progress* now) {
      auto* relay = static_cast<Relay*>(self);
      return relay->run(relay->options.progress_, *now) ? 1 : 0;
    }
  };

  Handle copy_handle() const { return detail::make<Handle>(linprog_options_copy, handle()); }

  // Calls function(problem, these options, arguments..., out).
  template <class Owned>
  Owned call(auto function, const linprog_problem* problem, auto... arguments) const {
    if (!log_ && !progress_) return detail::make<Owned>(function, problem, handle(), arguments...);
    Relay relay{*this, nullptr};
    const Handle wired = copy_handle();
    if (log_) linprog_options_set_log_callback(wired.get(), Relay::log, &relay);
    if (progress_) linprog_options_set_progress_callback(wired.get(), Relay::progress, &relay);
    try {
      return detail::make<Owned>(function, problem, wired.get(), arguments...);
    } catch (const Error&) {
      if (relay.thrown) std::rethrow_exception(relay.thrown);
      throw;
    }
  }

  Handle handle_ = detail::make<Handle>(linprog_options_create);
  Log log_;
  Progress progress_;
};

enum class ExitFlag : std::int32_t {
  optimal = LINPROG_EXIT_OPTIMAL,
  limit = LINPROG_EXIT_LIMIT,
  interrupted = LINPROG_EXIT_INTERRUPTED,
  infeasible = LINPROG_EXIT_INFEASIBLE,
  unbounded = LINPROG_EXIT_UNBOUNDED,
  not_a_number = LINPROG_EXIT_NAN,
  both_infeasible = LINPROG_EXIT_BOTH_INFEASIBLE,
  stalled = LINPROG_EXIT_STALLED,
};

struct Lambda {
  std::span<const double> lower, upper, ineqlin, eqlin;
};

struct Basis {
  std::span<const std::int8_t> variables, rows;  // LINPROG_BASIC, LINPROG_AT_LOWER, ...
};

// Copies share one answer. A span is empty where the result has no such thing, and is valid while
// any copy lives.
enum class ExactPart : std::int32_t {
  objective,
  x,
  shadow_prices,
  reduced_costs,
  farkas_rows,
  farkas_variables,
  ray
};

class Result {
 public:
  using Handle = detail::Owner<linprog_result, linprog_result_free>;
  explicit Result(Handle handle) : handle_(std::move(handle)) {}

  ExitFlag exitflag() const { return static_cast<ExitFlag>(linprog_result_exitflag(handle())); }
  bool is_optimal() const { return exitflag() == ExitFlag::optimal; }
  double fval() const { return linprog_result_fval(handle()); }
  const linprog_output& output() const { return *linprog_result_output(handle()); }
  double dual_bound() const { return linprog_result_dual_bound(handle()); }
  double seconds() const { return linprog_result_seconds(handle()); }
  std::int64_t crossover_iterations() const {
    return linprog_result_crossover_iterations(handle());
  }

  std::span<const double> x() const { return by_variable(linprog_result_x); }
  std::span<const double> ray() const { return by_variable(linprog_result_ray); }
  std::span<const double> reduced_costs() const {
    return by_variable(linprog_result_reduced_costs);
  }
  std::span<const double> shadow_prices() const { return by_row(linprog_result_shadow_prices); }
  std::span<const double> row_activities() const { return by_row(linprog_result_row_activities); }
  std::span<const double> farkas_rows() const { return by_row(linprog_result_farkas_rows); }
  std::optional<Lambda> lambda() const { return spans_of(linprog_result_lambda(handle())); }
  std::optional<Lambda> farkas() const { return spans_of(linprog_result_farkas(handle())); }

  std::optional<Basis> basis() const {
    const linprog_basis* found = linprog_result_basis(handle());
    if (found == nullptr) return std::nullopt;
    return Basis{detail::span_of(found->variables, found->num_variables),
                 detail::span_of(found->rows, found->num_rows)};
  }

  double objective_error() const { return linprog_result_objective_error(handle()); }
  std::string_view precision() const { return linprog_result_precision(handle()); }
  // Such as "-22/7", with Precision=exact or exact-decimal.
  std::vector<std::string_view> fractions(ExactPart part) const {
    std::vector<std::string_view> texts;
    const char* const* next = linprog_result_fractions(handle(), static_cast<std::int32_t>(part));
    while (next != nullptr && *next != nullptr) texts.emplace_back(*next++);
    return texts;
  }

  const linprog_result* handle() const { return handle_.get(); }

 private:
  using Getter = const double* (*)(const linprog_result*);

  std::span<const double> by_variable(Getter get) const {
    return detail::span_of(get(handle()), linprog_result_num_variables(handle()));
  }
  std::span<const double> by_row(Getter get) const {
    return detail::span_of(get(handle()), linprog_result_num_rows(handle()));
  }
  static std::optional<Lambda> spans_of(const linprog_lambda* m) {
    if (m == nullptr) return std::nullopt;
    return Lambda{detail::span_of(m->lower, m->num_variables),
                  detail::span_of(m->upper, m->num_variables),
                  detail::span_of(m->ineqlin, m->num_inequalities),
                  detail::span_of(m->eqlin, m->num_equalities)};
  }

  std::shared_ptr<const linprog_result> handle_;
};

using Ranging = detail::Owner<linprog_ranging, linprog_ranging_free>;
using Conflict = detail::Owner<linprog_conflict, linprog_conflict_free>;
using Batch = detail::Owner<linprog_batch, linprog_batch_free>;

class Tableau {
 public:
  using Handle = detail::Owner<linprog_tableau, linprog_tableau_free>;
  explicit Tableau(Handle handle) : handle_(std::move(handle)) {}

  std::int64_t num_variables() const { return linprog_tableau_num_variables(handle_.get()); }
  std::int64_t num_rows() const { return linprog_tableau_num_rows(handle_.get()); }
  std::vector<std::int64_t> basic() const {
    std::vector<std::int64_t> variables(num_rows());
    detail::check(linprog_tableau_get_basic(handle_.get(), variables.data()));
    return variables;
  }
  // The entries of the variables, and then those of the slacks.
  std::vector<double> row(std::int64_t position) {
    std::vector<double> entries(num_variables() + num_rows());
    detail::check(linprog_tableau_get_row(handle(), position, entries.data(),
                                          entries.data() + num_variables()));
    return entries;
  }
  std::vector<double> column(std::int64_t variable) {
    return by_row(linprog_tableau_get_column, variable);
  }
  std::vector<double> solve(const Values& b) {
    return by_row(linprog_tableau_solve, b.exactly(num_rows(), "the size of b"));
  }
  std::vector<double> solve_transposed(const Values& c) {
    return by_row(linprog_tableau_solve_transposed, c.exactly(num_rows(), "the size of c"));
  }

  linprog_tableau* handle() { return handle_.get(); }

 private:
  std::vector<double> by_row(auto function, auto argument) {
    std::vector<double> values(num_rows());
    detail::check(function(handle(), argument, values.data()));
    return values;
  }

  Handle handle_;
};

struct Interval {
  double lower, upper;
};

// Rows or columns of a matrix. Line k has the entries starts[k] to starts[k + 1] - 1.
struct Lines {
  std::vector<std::int64_t> starts, indices;
  std::vector<double> values;
};

class Problem {
 public:
  explicit Problem(const Values& f)
      : handle_(detail::make<Handle>(linprog_problem_create, f.size(), f.data())) {}
  Problem(std::initializer_list<double> f) : Problem(Values(f)) {}
  Problem(const Problem& other)
      : handle_(detail::make<Handle>(linprog_problem_copy, other.handle())) {}
  Problem& operator=(const Problem& other) { return *this = Problem(other); }
  Problem(Problem&&) = default;
  Problem& operator=(Problem&&) = default;

  static Problem read(const std::string& path) {
    return Problem(Adopt{}, detail::make<Handle>(linprog_problem_read, path.c_str()));
  }
  static Problem read_memory(std::string_view bytes) {
    return Problem(Adopt{}, detail::make<Handle>(linprog_problem_read_memory, std::ssize(bytes),
                                                 bytes.data(), nullptr));
  }

  // Stating the problem.

  Problem& set_inequalities(const Matrix& a, const Values& b) {
    a.give_to(handle(), linprog_problem_set_inequalities_dense,
              linprog_problem_set_inequalities_csc, linprog_problem_set_inequalities_triplets,
              b.exactly(a.rows_, "the size of b"));
    return *this;
  }
  Problem& set_equalities(const Matrix& aeq, const Values& beq) {
    aeq.give_to(handle(), linprog_problem_set_equalities_dense, linprog_problem_set_equalities_csc,
                linprog_problem_set_equalities_triplets, beq.exactly(aeq.rows_, "the size of beq"));
    return *this;
  }
  Problem& set_rows(const Matrix& a, const Values& lower, const Values& upper) {
    a.give_to(handle(), linprog_problem_set_rows_dense, linprog_problem_set_rows_csc,
              linprog_problem_set_rows_triplets, lower.if_given(a.rows_, "the size of lower"),
              upper.if_given(a.rows_, "the size of upper"));
    return *this;
  }
  Problem& set_bounds(const Values& lb, const Values& ub = {}) {
    return apply(linprog_problem_set_bounds, lb.if_given(num_variables(), "the size of lb"),
                 ub.if_given(num_variables(), "the size of ub"));
  }
  Problem& set_x0(const Values& x0) {
    return apply(linprog_problem_set_x0, x0.if_given(num_variables(), "the size of x0"));
  }
  Problem& set_maximize(bool on = true) { return apply(linprog_problem_set_maximize, on ? 1 : 0); }
  Problem& set_constant(double value) { return apply(linprog_problem_set_constant, value); }
  Problem& set_basis(const Basis& basis) {
    check_fit(basis);
    return apply(linprog_problem_set_basis, basis.variables.data(), basis.rows.data());
  }
  Problem& set_variable_name(std::int64_t j, const std::string& name) {
    const char* const text = name.c_str();
    return apply(linprog_problem_set_variable_names, 1, &j, &text);
  }
  Problem& set_row_name(std::int64_t i, const std::string& name) {
    const char* const text = name.c_str();
    return apply(linprog_problem_set_row_names, 1, &i, &text);
  }

  // Changing it. To change many places in one call, give handle() to the C function.

  Problem& change_cost(std::int64_t j, double cost) {
    return apply(linprog_problem_change_costs, 1, &j, &cost);
  }
  Problem& change_bounds(std::int64_t j, double lb, double ub) {
    return apply(linprog_problem_change_bounds, 1, &j, &lb, &ub);
  }
  Problem& change_row_sides(std::int64_t i, double lower, double upper) {
    return apply(linprog_problem_change_row_sides, 1, &i, &lower, &upper);
  }
  Problem& set_integer(std::int64_t j, bool on = true) {
    const std::int8_t mark = on ? 1 : 0;
    return apply(linprog_problem_set_integer_marks, 1, &j, &mark);
  }
  Problem& change_entry(std::int64_t i, std::int64_t j, double value) {
    return apply(linprog_problem_change_entries, 1, &i, &j, &value);
  }
  Problem& add_variable(double cost, const Indices& rows, const Values& values, double lb = -inf,
                        double ub = inf) {
    const Indices starts{0, rows.size()};
    return apply(linprog_problem_add_variables, 1, &cost, starts.data(), rows.data(),
                 values.exactly(rows.size(), "the number of values"), &lb, &ub);
  }
  Problem& add_row(const Indices& variables, const Values& values, double lower, double upper) {
    const Indices starts{0, variables.size()};
    return apply(linprog_problem_add_rows, 1, starts.data(), variables.data(),
                 values.exactly(variables.size(), "the number of values"), &lower, &upper);
  }
  Problem& delete_variables(const Indices& indices) {
    return apply(linprog_problem_delete_variables, indices.size(), indices.data());
  }
  Problem& delete_rows(const Indices& indices) {
    return apply(linprog_problem_delete_rows, indices.size(), indices.data());
  }

  // Looking at it. A name is empty where there is none.

  std::int64_t num_variables() const { return linprog_problem_num_variables(handle()); }
  std::int64_t num_rows() const { return linprog_problem_num_rows(handle()); }
  std::int64_t num_nonzeros() const { return linprog_problem_num_nonzeros(handle()); }
  bool maximize() const { return linprog_problem_maximize(handle()) != 0; }
  double constant() const { return linprog_problem_constant(handle()); }
  double cost(std::int64_t j) const {
    double value = 0;
    detail::check(linprog_problem_get_costs(handle(), 1, &j, &value));
    return value;
  }
  double entry(std::int64_t i, std::int64_t j) const {
    double value = 0;
    detail::check(linprog_problem_get_entries(handle(), 1, &i, &j, &value));
    return value;
  }
  bool is_integer(std::int64_t j) const {
    std::int8_t mark = 0;
    detail::check(linprog_problem_get_integer_marks(handle(), 1, &j, &mark));
    return mark != 0;
  }
  Lines columns(const Indices& which) const { return lines(linprog_problem_get_columns, which); }
  Lines rows(const Indices& which) const { return lines(linprog_problem_get_rows, which); }
  Interval bounds(std::int64_t j) const { return interval(linprog_problem_get_bounds, j); }
  Interval row_sides(std::int64_t i) const { return interval(linprog_problem_get_row_sides, i); }
  std::string_view variable_name(std::int64_t j) const {
    return detail::view_of(linprog_problem_variable_name(handle(), j));
  }
  std::string_view row_name(std::int64_t i) const {
    return detail::view_of(linprog_problem_row_name(handle(), i));
  }
  std::int64_t find_variable(const std::string& name) const {
    return linprog_problem_find_variable(handle(), name.c_str());
  }
  std::int64_t find_row(const std::string& name) const {
    return linprog_problem_find_row(handle(), name.c_str());
  }
  std::vector<std::string> notices() const {
    std::vector<std::string> lines;
    while (const char* line = linprog_problem_notice(handle(), std::ssize(lines))) {
      lines.emplace_back(line);
    }
    return lines;
  }

  // Solving and analysing it.

  Result solve(const Options& options = {}) const {
    return Result(options.call<Result::Handle>(linprog_solve, handle()));
  }
  Result solve_again(const Result& earlier, const Options& options = {}) const {
    return Result(options.call<Result::Handle>(linprog_solve_again, handle(), earlier.handle()));
  }
  Result solve_from_basis(const Basis& basis, const Result* earlier = nullptr,
                          const Options& options = {}) const {
    check_fit(basis);
    return Result(options.call<Result::Handle>(linprog_solve_from_basis, handle(),
                                               handle_of(earlier), basis.variables.data(),
                                               basis.rows.data()));
  }
  Result solve_from_point(const Values& x, const Values& shadow_prices = {},
                          const Options& options = {}) const {
    return Result(options.call<Result::Handle>(
        linprog_solve_from_point, handle(), x.exactly(num_variables(), "the size of x"),
        shadow_prices.if_given(num_rows(), "the size of shadow_prices")));
  }
  // With {} for `starts`, each scenario has one entry.
  Batch solve_objectives(const Indices& starts, const Indices& variables, const Values& f,
                         const Result* earlier = nullptr, const Options& options = {},
                         bool keep_x = false) const {
    return options.call<Batch>(linprog_solve_objectives, handle(), handle_of(earlier),
                               count_scenarios(starts, variables), starts.data(), variables.data(),
                               f.exactly(variables.size(), "the size of f"), keep_x ? 1 : 0);
  }
  Batch solve_bound_changes(const Indices& starts, const Indices& variables, const Values& lb,
                            const Values& ub, const Result* earlier = nullptr,
                            const Options& options = {}, bool keep_x = false) const {
    return options.call<Batch>(linprog_solve_bound_changes, handle(), handle_of(earlier),
                               count_scenarios(starts, variables), starts.data(), variables.data(),
                               lb.if_given(variables.size(), "the size of lb"),
                               ub.if_given(variables.size(), "the size of ub"), keep_x ? 1 : 0);
  }
  Tableau tableau(const Result& result) const {
    return Tableau(
        detail::make<Tableau::Handle>(linprog_tableau_create, handle(), result.handle()));
  }
  // At the start basis.
  Tableau tableau() const {
    return Tableau(detail::make<Tableau::Handle>(linprog_tableau_create, handle(), nullptr));
  }
  Ranging ranging(const Result& result, const Options& options = {}) const {
    return options.call<Ranging>(linprog_ranging_compute, handle(), result.handle());
  }
  Conflict conflict(const Result& result, const Options& options = {}) const {
    return options.call<Conflict>(linprog_conflict_find, handle(), result.handle());
  }

  // Files.

  // Returns the writer's notices.
  std::vector<std::string> write(const std::string& path,
                                 std::int32_t format = LINPROG_FORMAT_AUTO) const {
    std::vector<std::string> lines;
    detail::check(linprog_problem_write(handle(), path.c_str(), format, detail::collect, &lines));
    return lines;
  }
  std::string write_memory(std::int32_t format) const {
    return detail::make_text(linprog_problem_write_memory, handle(), format, nullptr, nullptr);
  }
  void write_result(const Result& result, const std::string& path,
                    std::int32_t format = LINPROG_FORMAT_AUTO) const {
    detail::check(linprog_result_write(result.handle(), handle(), path.c_str(), format));
  }
  // Throws, with the reason, unless the JSON result in the file holds exactly.
  void check_result(const std::string& path) const {
    detail::check(linprog_problem_check_result(handle(), path.c_str()));
  }
  void write_basis(const Result& result, const std::string& path) const {
    detail::check(linprog_result_write_basis(result.handle(), handle(), path.c_str()));
  }
  Problem& read_basis(const std::string& path) {
    return apply(linprog_problem_read_basis, path.c_str());
  }

  linprog_problem* handle() { return handle_.get(); }
  const linprog_problem* handle() const { return handle_.get(); }

 private:
  using Handle = detail::Owner<linprog_problem, linprog_problem_free>;
  struct Adopt {};
  Problem(Adopt /*tag*/, Handle handle) : handle_(std::move(handle)) {}

  Problem& apply(auto function, auto... arguments) {
    detail::check(function(handle(), arguments...));
    return *this;
  }
  void check_fit(const Basis& basis) const {
    detail::check_size("the number of variables", std::ssize(basis.variables), num_variables());
    detail::check_size("the number of rows", std::ssize(basis.rows), num_rows());
  }
  static const linprog_result* handle_of(const Result* result) {
    return result == nullptr ? nullptr : result->handle();
  }
  static std::int64_t count_scenarios(const Indices& starts, const Indices& variables) {
    if (starts.size() == 0) return variables.size();
    variables.exactly(starts.data()[starts.size() - 1], "the number of variables");
    return starts.size() - 1;
  }
  Interval interval(decltype(&linprog_problem_get_bounds) get, std::int64_t index) const {
    Interval sides{};
    detail::check(get(handle(), 1, &index, &sides.lower, &sides.upper));
    return sides;
  }
  Lines lines(decltype(&linprog_problem_get_rows) get, const Indices& which) const {
    Lines found{std::vector<std::int64_t>(which.size() + 1), {}, {}};
    detail::check(get(handle(), which.size(), which.data(), found.starts.data(), nullptr, nullptr));
    found.indices.resize(found.starts.back());
    found.values.resize(found.starts.back());
    detail::check(get(handle(), which.size(), which.data(), nullptr, found.indices.data(),
                      found.values.data()));
    return found;
  }

  Handle handle_;
};

// Minimises f'x subject to a x <= b, aeq x = beq and lb <= x <= ub. Give {} for what is absent.
inline Result solve(const Values& f, const Matrix& a, const Values& b, const Matrix& aeq = {},
                    const Values& beq = {}, const Values& lb = {}, const Values& ub = {},
                    const Options& options = {}) {
  return Problem(f).set_inequalities(a, b).set_equalities(aeq, beq).set_bounds(lb, ub).solve(
      options);
}

}  // namespace linprog

#endif  // LINPROG_HPP
