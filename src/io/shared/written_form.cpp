#include "io/shared/written_form.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/shared/safe_names.h"
#include "io/text/input_limits.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

constexpr std::string_view kVersionComment = "Written by linprog, format version 1";
constexpr std::string_view kNameComment = "Problem name:";

}  // namespace

WrittenForm::WrittenForm(const Model& stated, ModelFormat format, ModelStyle chosen_style)
    : style(chosen_style), comments{std::string(kVersionComment)} {
  constexpr std::size_t kLongestModelName = 64;
  SafeNames names(stated, format);
  model.problem = stated.problem;
  model.maximize = stated.maximize;
  model.integer_marks = stated.integer_marks;
  model.objective_name = std::move(names.objective);
  model.column_names = std::move(names.columns);
  model.row_names = std::move(names.rows);
  model.notices = std::move(names.notices);

  // LP has no place for the name, and MPS needs exactly one word.
  const std::string name =
      printable(trim(std::string_view(stated.name).substr(0, kLongestModelName)));
  if (format == ModelFormat::mps) model.name = name.empty() ? "unnamed" : name;
  std::replace(model.name.begin(), model.name.end(), ' ', '_');
  if (model.name != name) comments.emplace_back(trim(fmt::format("{} {}", kNameComment, name)));
}

std::vector<std::string_view> leading_comments(std::string_view text) {
  std::vector<std::string_view> comments;
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (line.empty()) continue;
    if (line.front() != '*' && line.front() != '\\') break;
    comments.push_back(trim(line.substr(1)));
  }
  return comments;
}

void restore_name(Model& model, std::string_view text) {
  for (const std::string_view comment : leading_comments(text)) {
    if (comment.starts_with(kNameComment) && comment.size() <= kMaxNameLength) {
      model.name = trim(comment.substr(kNameComment.size()));
    }
  }
}

std::optional<MpsSides> mps_sides(double lower, double upper) {
  if (std::isfinite(lower) && lower == upper) return MpsSides{'E', lower};
  if (upper == kInfinity) return MpsSides{'G', lower};
  if (lower == -kInfinity) return MpsSides{'L', upper};
  const double range = upper - lower;
  if (!(range > 0 && range < kInfiniteBound)) return std::nullopt;
  if (lower + range == upper) return MpsSides{'G', lower, range};
  if (upper - range == lower) return MpsSides{'L', upper, range};
  // The larger side takes the rounding, where it counts for less.
  if (std::abs(lower) <= std::abs(upper)) return MpsSides{'G', lower, range, false};
  return MpsSides{'L', upper, range, false};
}

}  // namespace linprog::core
