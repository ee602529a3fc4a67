#include "io/mps/mps_comments.h"

#include "io/text/text.h"

namespace linprog::core {
namespace {

std::string_view above_rows(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    std::string_view line = take_line(rest);
    const std::string_view first = take_word(line);
    if (same_word(first, "ROWS")) return {text.data(), first.data()};
  }
  return text;
}

}  // namespace

MpsComments::MpsComments(std::string_view text)
    : head_(above_rows(text)), program_(signed_by(head_)) {}

void MpsComments::complete_objective(ModelBuilder& builder, bool has_sense) const {
  Model& model = builder.model();
  Problem& problem = builder.problem();
  // lp_solve's constant belongs to the minimisation, even under OBJSENSE MAX.
  const bool adds_side =
      program_ == Program::glpk || (program_ == Program::lp_solve && !model.maximize);
  if (adds_side && problem.offset != 0) {
    problem.offset = -problem.offset;
    builder.notice(head_,
                   "the objective's right side is its constant, not minus that, as GLPK and "
                   "lp_solve write it");
  }
  if (has_sense) return;
  if (const auto comment = comment_after(head_, "*SENSE:Max")) {
    model.maximize = true;
    builder.notice(*comment, "the objective is maximised, as PuLP's comment says");
  } else if (const auto meta = comment_after(head_, "*<meta origsense='MAX'>")) {
    model.maximize = true;
    for (double& cost : problem.cost) cost = 0.0 - cost;
    problem.offset = 0.0 - problem.offset;
    builder.notice(*meta, "the objective is negated and maximised, as lp_solve's comment says");
  }
}

}  // namespace linprog::core
