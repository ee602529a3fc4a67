// linprog.h: reading and writing files.
#include "buffer.h"
#include "handles.h"
#include "io/mps/basis_file.h"
#include "io/read_model.h"
#include "io/result/write_result.h"
#include "io/write_model.h"

namespace linprog::core {
namespace {

ModelFormat model_format(std::int32_t format) {
  if ((format & ~LINPROG_FORMAT_PLAIN) == LINPROG_FORMAT_MPS) return ModelFormat::mps;
  if ((format & ~LINPROG_FORMAT_PLAIN) == LINPROG_FORMAT_LP) return ModelFormat::lp;
  refuse("format is {}; expected LINPROG_FORMAT_MPS or LINPROG_FORMAT_LP", format);
}

ModelStyle model_style(std::int32_t format) {
  return (format & LINPROG_FORMAT_PLAIN) != 0 ? ModelStyle::plain : ModelStyle::portable;
}

ResultFormat result_format(std::int32_t format) {
  if (format == LINPROG_FORMAT_TEXT) return ResultFormat::text;
  if (format == LINPROG_FORMAT_JSON) return ResultFormat::json;
  refuse("format is {}; expected LINPROG_FORMAT_TEXT or LINPROG_FORMAT_JSON", format);
}

void pass_on(const std::vector<std::string>& notices, linprog_log_callback notice, void* data) {
  if (notice == nullptr) return;
  for (const std::string& line : notices) call_back([&] { notice(data, line.c_str()); });
}

}  // namespace

extern "C" {

void linprog_buffer_free(linprog_buffer* buffer) { delete static_cast<OwnedBuffer*>(buffer); }

linprog_status linprog_problem_read(const char* path, linprog_problem** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    EditableModel content{read_model(required(path, "path"))};
    *out = new linprog_problem(std::move(content));
  });
}

linprog_status linprog_problem_read_memory(int64_t size, const void* data, const char* label,
                                           linprog_problem** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    EditableModel content{
        parse_model(checked_bytes(size, data), label == nullptr ? "the data" : label)};
    *out = new linprog_problem(std::move(content));
  });
}

linprog_status linprog_problem_write(const linprog_problem* problem, const char* path,
                                     int32_t format, linprog_log_callback notice, void* user_data) {
  return guarded_arithmetic([&] {
    std::optional<ModelFormat> chosen;
    if ((format & ~LINPROG_FORMAT_PLAIN) != LINPROG_FORMAT_AUTO) chosen = model_format(format);
    pass_on(write_model(model_of(problem), required(path, "path"), chosen, model_style(format)),
            notice, user_data);
  });
}

linprog_status linprog_problem_write_memory(const linprog_problem* problem, int32_t format,
                                            linprog_log_callback notice, void* user_data,
                                            linprog_buffer** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    ModelText written = format_model(model_of(problem), model_format(format), model_style(format));
    pass_on(written.notices, notice, user_data);
    *out = new OwnedBuffer(std::move(written.text));
  });
}

linprog_status linprog_result_write(const linprog_result* result, const linprog_problem* problem,
                                    const char* path, int32_t format) {
  return guarded_arithmetic([&] {
    std::optional<ResultFormat> chosen;
    if (format != LINPROG_FORMAT_AUTO) chosen = result_format(format);
    write_result(model_of(problem), required(result, "result")->result, required(path, "path"),
                 chosen);
  });
}

linprog_status linprog_result_write_memory(const linprog_result* result,
                                           const linprog_problem* problem, int32_t format,
                                           linprog_buffer** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    std::string text =
        format_result(model_of(problem), required(result, "result")->result, result_format(format));
    *out = new OwnedBuffer(std::move(text));
  });
}

linprog_status linprog_problem_read_basis(linprog_problem* problem, const char* path) {
  return guarded_arithmetic([&] {
    Model& model = editable(problem).model;
    model.start_basis = read_basis(model, required(path, "path"));
  });
}

linprog_status linprog_result_write_basis(const linprog_result* result,
                                          const linprog_problem* problem, const char* path) {
  return guarded_arithmetic([&] {
    const std::optional<Basis>& basis = required(result, "result")->result.basis;
    if (!basis) refuse("the result has no basis; solve with a simplex method or Crossover=on");
    write_basis(model_of(problem), *basis, required(path, "path"));
  });
}

}  // extern "C"
}  // namespace linprog::core
