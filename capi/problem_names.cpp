// linprog.h: names, and the reader's notices.
#include "arguments.h"
#include "handles.h"
#include "model/model_edit.h"

namespace linprog::core {
namespace {

void set_names(std::vector<std::string>& names, NameIndex& index, Index size, char prefix,
               const Selection& selection, const char* const* given_names) {
  const auto given = checked_array(given_names, selection.size(), "names");
  std::vector<std::string> copies;
  copies.reserve(given.size());
  for (const char* name : given) {
    if (name == nullptr || *name == '\0') {
      refuse("names[{}] is {}; expected a name", copies.size(), name == nullptr ? "NULL" : "empty");
    }
    index.expect(selection[size_of(copies)], name);
    copies.emplace_back(name);
  }
  if (names.empty() && !copies.empty()) names = numbered_names(prefix, 0, size);
  for (Index k = 0; k < selection.size(); ++k) names[selection[k]] = std::move(copies[k]);
}

const char* text_or_null(const std::string& text) { return text.empty() ? nullptr : text.c_str(); }

const char* text_at(const std::vector<std::string>& texts, std::int64_t index) {
  return index >= 0 && index < std::ssize(texts) ? texts[index].c_str() : nullptr;
}

}  // namespace

extern "C" {

linprog_status linprog_problem_set_name(linprog_problem* problem, const char* name) {
  return guarded([&] { editable(problem).model.name = required(name, "name"); });
}

linprog_status linprog_problem_set_objective_name(linprog_problem* problem, const char* name) {
  return guarded([&] { editable(problem).model.objective_name = required(name, "name"); });
}

linprog_status linprog_problem_set_variable_names(linprog_problem* problem, int64_t count,
                                                  const int64_t* indices,
                                                  const char* const* names) {
  return guarded([&] {
    Model& model = editable(problem).model;
    set_names(model.column_names, problem->column_index, model.problem.columns(), kColumnNamePrefix,
              select_variables(model.problem, count, indices), names);
  });
}

linprog_status linprog_problem_set_row_names(linprog_problem* problem, int64_t count,
                                             const int64_t* indices, const char* const* names) {
  return guarded([&] {
    Model& model = editable(problem).model;
    set_names(model.row_names, problem->row_index, model.problem.rows(), kRowNamePrefix,
              select_rows(model.problem, count, indices), names);
  });
}

const char* linprog_problem_name(const linprog_problem* problem) {
  return problem == nullptr ? nullptr : text_or_null(problem->model.name);
}

const char* linprog_problem_objective_name(const linprog_problem* problem) {
  return problem == nullptr ? nullptr : text_or_null(problem->model.objective_name);
}

const char* linprog_problem_variable_name(const linprog_problem* problem, int64_t index) {
  return problem == nullptr ? nullptr : text_at(problem->model.column_names, index);
}

const char* linprog_problem_row_name(const linprog_problem* problem, int64_t index) {
  return problem == nullptr ? nullptr : text_at(problem->model.row_names, index);
}

int64_t linprog_problem_find_variable(const linprog_problem* problem, const char* name) {
  if (problem == nullptr || name == nullptr) return -1;
  return look_at(problem, [&](EditableModel& content) {
    return content.column_index.find(content.model.column_names, name);
  });
}

int64_t linprog_problem_find_row(const linprog_problem* problem, const char* name) {
  if (problem == nullptr || name == nullptr) return -1;
  return look_at(problem, [&](EditableModel& content) {
    return content.row_index.find(content.model.row_names, name);
  });
}

const char* linprog_problem_notice(const linprog_problem* problem, int64_t index) {
  return problem == nullptr ? nullptr : text_at(problem->model.notices, index);
}

}  // extern "C"
}  // namespace linprog::core
