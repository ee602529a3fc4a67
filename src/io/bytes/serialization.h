#pragma once

#include <string>
#include <string_view>
#include "model/editable_model.h"
#include "model/result.h"

namespace linprog::core {

std::string problem_to_bytes(const EditableModel& content);
std::string result_to_bytes(const Result& result);

// Each throws an Error if the bytes are damaged or of another kind.
EditableModel problem_from_bytes(std::string_view bytes);
Result result_from_bytes(std::string_view bytes);

}  // namespace linprog::core
