// Writes an answer with the names of its rows and columns. docs/files.md describes both formats.
#pragma once

#include <optional>
#include <string>

#include "model/result.h"

namespace linprog::core {

enum class ResultFormat { text, json };

// A result of another shape than the model is an argument error.
std::string format_result(const Model& model, const Result& result, ResultFormat format);

// Without a format, a path that ends in .json gets JSON and any other gets text. A further .gz,
// .bz2 or .xz packs the file. A write that fails leaves an earlier file whole.
void write_result(const Model& model, const Result& result, const std::string& path,
                  std::optional<ResultFormat> format = std::nullopt);

}  // namespace linprog::core
